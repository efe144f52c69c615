/* Scores for pairs of letters and for gaps, as the problems that align sequences store them. */
#ifndef THINTRACE_SCORES_H
#define THINTRACE_SCORES_H

#include "core/model.h"

enum { MATRIX_SIDE = 32, MAX_SCORE = 1000000000 };

/* With a matrix, the sequences hold indices into it. */
typedef struct {
    char letters[MATRIX_SIDE];
    int32_t scores[MATRIX_SIDE][MATRIX_SIDE]; /* [letter of a][letter of b] */
} score_matrix;

typedef struct {
    int64_t mode, affine, is_distance;
    int64_t match, mismatch, gap_open, gap_extend;
    int64_t has_matrix;
} stored_scores;

/* A matrix as tt_scores takes it. */
typedef struct {
    char letters[MATRIX_SIDE + 1];
    double scores[MATRIX_SIDE * MATRIX_SIDE];
} letter_scores;

/* `name` is in any case. `matrix` may be NULL, to ask only whether the name is known. */
tt_status matrix_named(const char *name, letter_scores *matrix, tt_error *error);
bool is_for_nucleotides(const char *matrix_name);

/* Checks a caller's scores, and makes whole numbers of them. */
tt_status store_scores(const tt_scores *given, tt_mode mode, stored_scores *scores,
                       score_matrix *matrix, int64_t *divisor, tt_error *error);
bool scores_are_sound(const stored_scores *scores);

/* Whatever the locale. */
static inline char upper(char letter) {
    return (char)(letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter);
}

#endif
