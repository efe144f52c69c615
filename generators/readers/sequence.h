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
typedef struct sequence_record {
    bytes *letters, *name;
    bytes *qualities; /* optional */
    const char *format;
    int64_t length; /* with the letters that `prefix` cuts off */
    bool starred;   /* it ended in PIR's '*', which is no letter */
    bool stands_in; /* it is empty, and stands for all the records of its file */
} sequence_record;

tt_status read_sequence(const char *path, sequence_choice choice, sequence_record *into,
                        reporter report);
/* Gives each record in turn, in the same buffers, which the visitor may take over. A
 * failure of the file after its first record names the record. */
typedef tt_status record_visitor(void *context, sequence_record *record, const byte_source *file);
tt_status read_each_sequence(const char *path, sequence_choice choice, record_visitor *visit,
                             void *context, reporter report);
/* Hands a record over to `into`, which has no letters yet, as if it were read there. */
tt_status move_sequence(sequence_record *from, sequence_record *into, tt_error *error);
/* For tell_reading. */
void describe_sequence(const sequence_record *record, char *words, size_t size);
/* read_sequence, from an open text that has looked ahead. */
tt_status read_sequence_from(text_reader *text, sequence_choice choice, sequence_record *into);
/* Whether the text is GenBank or EMBL. */
bool has_sequence_signature(const text_reader *text);

#endif
