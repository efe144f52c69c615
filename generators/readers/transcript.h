/* What is said in a recording, as the tokens of a model's vocabulary. */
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

/* Appends the targets, as int64_t. For each word it appends a string to `words`: its first target,
 * the end of its targets and its text, with tabs between. */
tt_status read_transcript(const request *job, const vocabulary *tokens, bytes *targets,
                          bytes *words);

#endif
