/* Reads what is said in a recording, and a model's vocabulary. */
#ifndef THINTRACE_TRANSCRIPT_H
#define THINTRACE_TRANSCRIPT_H

#include "family.h"
#include "readers/names.h"

/* It starts as zero, but for `size`. */
struct vocabulary {
    int64_t size; /* the tokens that the emissions have */
    name_set names;
    bytes numbers; /* an int64_t for each name */
};

tt_status add_token(vocabulary *tokens, const char *name, int64_t number, tt_error *error);
/* Reads a token a line, perhaps with its number after it; or JSON. */
tt_status read_vocabulary(const request *job, vocabulary *tokens);
void free_vocabulary(vocabulary *tokens);

/* Gives the text of a transcript, line for line. */
tt_status read_transcript(const char *path, bytes *words, reporter report);

#endif
