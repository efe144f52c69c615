/* Sequences as models store them, and what their letters say of them. */
#ifndef THINTRACE_LETTERS_H
#define THINTRACE_LETTERS_H

#include "sequences/scores.h"

/* Stores letters in upper case, or as indices if `matrix` is not NULL. `what` names them. */
tt_status store_letters(const char *letters, int64_t length, bool other_strand,
                        const score_matrix *matrix, const char *what, uint8_t *stored,
                        tt_error *error);

/* Stored letters, which lie `stride` bytes apart. A 0 without a matrix is no letter. */
typedef struct {
    const uint8_t *stored;
    int64_t length, stride;
    const score_matrix *matrix;
} sequence;

static inline char letter_at(const sequence *self, int64_t index) {
    uint8_t stored = self->stored[index * self->stride];
    return (char)(self->matrix ? self->matrix->letters[stored % MATRIX_SIDE] : stored);
}

/* Of the first few thousand letters. N and X, which say nothing, are not counted. */
typedef struct {
    int64_t letters, bases, thymines, uracils;
    int64_t foreign; /* those that are no code for nucleotides */
} census;

census take_census(const sequence *self);
/* The amino acids A, C, G and T are about a quarter of a protein. */
static inline bool is_mostly_bases(census counted) {
    return 2 * counted.bases >= counted.letters;
}

#endif
