/* Reads one sequence from FASTA, FASTQ, PIR, GenBank, EMBL or bare letters. */
#ifndef THINTRACE_SEQUENCE_H
#define THINTRACE_SEQUENCE_H

#include "readers/text.h"

typedef struct {
    const char *record;     /* the name to look for, or NULL if the file must have only one */
    const char *record_key; /* how the user would choose, for a message */
    int64_t prefix, limit;  /* keep only the first `prefix` letters, and refuse more than `limit` */
    const char *extra;      /* characters that are letters too */
} sequence_choice;

/* The letters are appended in upper case, and the name as a string. */
typedef struct {
    bytes *letters, *name;
    bytes *qualities; /* optional */
    const char *format;
    int64_t length; /* with the letters that `prefix` cuts off */
    bool starred;   /* it ended in PIR's '*', which is no letter */
} sequence_record;

tt_status read_sequence(const char *path, sequence_choice choice, sequence_record *into,
                        reporter report);
/* The same, from an open text that has looked ahead. */
tt_status read_sequence_from(text_reader *text, sequence_choice choice, sequence_record *into);
/* Whether the text is GenBank or EMBL. */
bool has_sequence_signature(const text_reader *text);

#endif
