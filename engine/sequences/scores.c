#include "sequences/scores.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static tt_status check_meaning(const tt_scores *given, tt_mode mode, tt_error *error) {
    bool any = given->match != 0 || given->mismatch != 0 || given->gap_open != 0 ||
               given->gap_extend != 0 || given->matrix;
    if (mode == TT_OVERLAP)
        return FAIL(error, TT_INVALID, "mode=overlap is only for two sequences");
    if ((unsigned)given->scoring > TT_AFFINE || (unsigned)mode > TT_LOCAL)
        return FAIL(error, TT_INVALID, "unknown scoring or mode");
    if (given->scoring <= TT_LCS && any)
        return FAIL(error, TT_INVALID,
                    "edit distance and LCS have fixed scores: to choose them, use linear or affine "
                    "scoring");
    if (given->gap_open > 0 || given->gap_extend > 0)
        return FAIL(error, TT_INVALID,
                    "%s is positive, which would reward gaps: scores are added, so a "
                    "penalty takes a minus sign, as in gap_open=-6 gap_extend=-2",
                    given->gap_open > 0 ? "gap_open" : "gap_extend");
    if (given->mismatch > given->match && !given->matrix)
        return FAIL(
            error, TT_INVALID,
            "mismatch scores more than match: scores are added, so a penalty takes a minus sign");
    if (given->scoring != TT_AFFINE && given->gap_open != 0)
        return FAIL(error, TT_INVALID, "gap_open needs scoring=affine");
    if (mode == TT_LOCAL && !given->matrix && given->scoring != TT_LCS && given->match <= 0)
        return FAIL(error, TT_INVALID,
                    "mode=local needs a positive match score, or the best alignment is empty");
    if (!given->matrix != !given->alphabet ||
        (given->alphabet && strlen(given->alphabet) - 1 >= MATRIX_SIDE))
        return FAIL(error, TT_INVALID, "a matrix needs an alphabet of 1 to %d letters",
                    MATRIX_SIDE);
    return TT_OK;
}

static tt_status whole_score(double score, int64_t divisor, int64_t *whole, tt_error *error) {
    if (fabs(score) * (double)divisor > MAX_SCORE)
        return FAIL(error, TT_INVALID, "a score may be at most %g in size",
                    (double)MAX_SCORE / (double)divisor);
    *whole = in_units(score, divisor);
    return TT_OK;
}

tt_status store_scores(const tt_scores *given, tt_mode mode, stored_scores *scores,
                       score_matrix *matrix, int64_t *divisor, tt_error *error) {
    tt_scores spelt = *given;
    letter_scores named;
    if (given->matrix_name && given->matrix)
        return FAIL(error, TT_INVALID, "give either a matrix or the name of one");
    if (given->matrix_name) {
        TRY(matrix_named(given->matrix_name, &named, error));
        spelt.alphabet = named.letters;
        spelt.matrix = named.scores;
    }
    given = &spelt;
    TRY(check_meaning(given, mode, error));
    *scores = (stored_scores){.mode = mode,
                              .affine = given->scoring == TT_AFFINE,
                              .is_distance = given->scoring == TT_EDIT,
                              .has_matrix = given->matrix != NULL};
    const double plain[] = {given->match + (given->scoring == TT_LCS),
                            given->mismatch - (given->scoring == TT_EDIT), given->gap_open,
                            given->gap_extend - (given->scoring == TT_EDIT)};
    int64_t *const whole[] = {&scores->match, &scores->mismatch, &scores->gap_open,
                              &scores->gap_extend};
    int64_t side = given->matrix ? (int64_t)strlen(given->alphabet) : 0, score;
    *divisor = 1;
    for (int64_t k = -COUNT_OF(plain); k < side * side; k++)
        TRY(cover_decimals(k < 0 ? plain[-1 - k] : given->matrix[k], "a score", divisor, error));
    for (int64_t k = 0; k < COUNT_OF(plain); k++)
        TRY(whole_score(plain[k], *divisor, whole[k], error));
    memset(matrix, 0, side ? sizeof *matrix : 0);
    for (int64_t k = 0; k < side; k++) {
        if (memchr(matrix->letters, upper(given->alphabet[k]), (size_t)k))
            return FAIL(error, TT_INVALID, "the alphabet has %c twice", upper(given->alphabet[k]));
        matrix->letters[k] = upper(given->alphabet[k]);
    }
    for (int64_t k = 0; k < side * side; k++) {
        TRY(whole_score(given->matrix[k], *divisor, &score, error));
        matrix->scores[k / side][k % side] = (int32_t)score;
    }
    return TT_OK;
}

static bool is_score(int64_t score, int64_t most) {
    return score >= -MAX_SCORE && score <= most;
}

bool scores_are_sound(const stored_scores *scores) {
    return (uint64_t)scores->mode <= TT_LOCAL && is_score(scores->match, MAX_SCORE) &&
           is_score(scores->mismatch, MAX_SCORE) && is_score(scores->gap_open, 0) &&
           is_score(scores->gap_extend, 0) && (scores->affine || scores->gap_open == 0);
}
