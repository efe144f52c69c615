/* An alignment lattice in terms of a and b, whichever of them is the inner one. */
#ifndef THINTRACE_ALIGNMENT_ANSWER_H
#define THINTRACE_ALIGNMENT_ANSWER_H

#include "problems/alignment/alignment.h"

static inline int64_t side_length(const lattice *grid, bool of_a) {
    return of_a == grid->a_outer ? grid->last_row : grid->last_column;
}

static inline char side_letter(const lattice *grid, bool of_a, int64_t index) {
    const alignment *pair = alignment_of(grid);
    uint8_t stored = (of_a == grid->a_outer ? pair->outer : pair->inner)[index];
    return (char)(pair->matrix ? pair->matrix->letters[stored] : stored);
}

/* Reads the CIGAR of a global alignment as a path. */
typedef struct {
    const lattice *grid;
    const char *next;
    int64_t a, b, left; /* letters used, and what remains of the current operation */
    char operation;
    bool begun, in_gap;
} cigar_path;

/* A path_reader. Start with `grid` and `next` set. */
tt_status next_cigar_vertex(void *path, int64_t *vertex, tt_error *error);

#endif
