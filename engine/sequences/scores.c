#include "sequences/scores.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Whatever the locale. */
static char upper(char letter) {
    return (char)(letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter);
}

static tt_status check_meaning(const tt_scores *given, tt_mode mode, tt_error *error) {
    bool any = given->match != 0 || given->mismatch != 0 || given->gap_open != 0 ||
               given->gap_extend != 0 || given->matrix;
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

/* RNA stays RNA. */
static tt_status turn_strand(uint8_t *letters, int64_t length, const char *what, tt_error *error) {
    static const char codes[] = "ACGTURYKMBVDHSWN", complements[] = "TGCAAYRMKVBHDSWN";
    bool rna = memchr(letters, 'U', (size_t)length) && !memchr(letters, 'T', (size_t)length);
    for (int64_t k = 0; k < length; k++) {
        const char *code = letters[k] ? strchr(codes, letters[k]) : NULL;
        if (!code)
            return FAIL(error, TT_INVALID,
                        "letter %" PRId64 " of %s is no nucleotide, so it has no other strand",
                        k + 1, what);
        letters[k] = (uint8_t)(rna && *code == 'A' ? 'U' : complements[code - codes]);
    }
    for (int64_t low = 0, high = length - 1; low < high; low++, high--) {
        uint8_t held = letters[low];
        letters[low] = letters[high];
        letters[high] = held;
    }
    return TT_OK;
}

tt_status store_letters(const char *letters, int64_t length, bool other_strand,
                        const score_matrix *matrix, const char *what, uint8_t *stored,
                        tt_error *error) {
    for (int64_t k = 0; k < length; k++)
        stored[k] = (uint8_t)upper(letters[k]);
    TRY(other_strand ? turn_strand(stored, length, what, error) : TT_OK);
    for (int64_t k = 0; matrix && k < length; k++) {
        const char *found = stored[k] ? memchr(matrix->letters, stored[k], MATRIX_SIDE) : NULL;
        if (!found)
            return FAIL(error, TT_INVALID,
                        "letter %" PRId64 " of %s is %c, which the matrix does not score", k + 1,
                        what, stored[k] > ' ' && stored[k] <= '~' ? stored[k] : '?');
        stored[k] = (uint8_t)(found - matrix->letters);
    }
    return TT_OK;
}

tt_status open_run(path_tracker *at, int64_t operation, record_sink *out) {
    if (at->open[RUN_LENGTH] > 0)
        TRY(out->put(out, at->open));
    memcpy(at->open, (const int64_t[]){operation, 0, at->a, at->b}, sizeof at->open);
    return TT_OK;
}

tt_status end_runs(const tt_dag *dag, path_tracker *at, record_sink *out) {
    (void)dag;
    TRY(open_run(at, 0, out));
    return out->put(out, at->open);
}

tt_status publish_runs(const int64_t *records, tt_answer *answer, tt_error *error) {
    enum { LONGEST_RUN = 12 }; /* in characters */
    const int64_t *last = records + RECORD_NUMBERS * --answer->count;
    char *at = answer->cigar = malloc((size_t)(LONGEST_RUN * answer->count + 1));
    if (!at)
        return OUT_OF_MEMORY(error);
    *at = 0;
    for (const int64_t *run = records; run < last; run += RECORD_NUMBERS)
        at += snprintf(at, LONGEST_RUN + 1, "%d%c", (int)run[RUN_LENGTH], (char)run[RUN_OPERATION]);
    answer->a_begin = records[RUN_A];
    answer->b_begin = records[RUN_B];
    answer->a_end = last[RUN_A];
    answer->b_end = last[RUN_B];
    return TT_OK;
}
