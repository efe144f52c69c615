/* Turns a path, as it streams by, into the answer in its problem's own terms. */
#ifndef THINTRACE_ANSWER_H
#define THINTRACE_ANSWER_H

#include "api/open.h"

#include <stdio.h>

typedef struct answer_type answer_type;

typedef struct {
    const answer_type *type;
    FILE *file;
    tt_error *error;
    int64_t format; /* its place in the type's list */
    tt_dag *model;  /* the compact DAG, also when the file's body is explicit */
    const char *notes;
    int64_t notes_size;
    int64_t previous; /* the vertex before, or -1 */
    void *state;      /* the type's own, at first zero */
} answer;

struct answer_type {
    const char *formats;     /* separated by spaces; the first is the default */
    const model_type *model; /* that it needs, or NULL */
    size_t state_size;
    tt_status (*vertex)(answer *out, int64_t vertex);
    void (*end)(answer *out, tt_value value); /* optional */
};

extern const answer_type alignment_answer;

/* `format` may be NULL. Set `file` before the first vertex. End with answer_close, whatever the
 * status. */
tt_status answer_open(answer *out, const answer_type *type, const tt_dag *dag, const char *format,
                      tt_error *error);
tt_status answer_vertex(answer *out, int64_t vertex);
void answer_end(answer *out, tt_value value);
void answer_close(answer *out);

/* A string of the notes, or "" if there are too few. */
const char *note_at(const answer *out, int64_t index);

#endif
