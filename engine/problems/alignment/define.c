#include "problems/alignment/alignment.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Leaves a mode of the first three, and gives the free ends unless that says them. */
static tt_status settle_ends(tt_alignment *problem, int64_t *ends, tt_error *error) {
    const tt_scores *scores = &problem->scores;
    *ends = problem->free_ends | (problem->mode == TT_OVERLAP      ? ALL_ENDS
                                  : problem->mode == TT_SEMIGLOBAL ? TT_B_START | TT_B_END
                                                                   : 0);
    if ((uint64_t)*ends > ALL_ENDS ||
        (*ends && (problem->mode == TT_LOCAL || (unsigned)problem->mode > TT_OVERLAP)))
        return FAIL(error, TT_INVALID,
                    "free_ends takes the four ends, and cannot go with mode=local");
    bool may_be_empty =
        (*ends & TT_A_START && *ends & TT_B_END) || (*ends & TT_B_START && *ends & TT_A_END);
    if (may_be_empty && !scores->matrix && !scores->matrix_name && scores->scoring != TT_LCS &&
        scores->match <= 0)
        return FAIL(error, TT_INVALID,
                    "these free ends need a positive match score, or the best alignment is empty");
    problem->mode = *ends ? TT_SEMIGLOBAL : problem->mode;
    *ends = *ends == (TT_B_START | TT_B_END) ? 0 : *ends;
    return TT_OK;
}

tt_status tt_define_alignment(const tt_alignment *given, tt_dag **dag, tt_error *error) {
    tt_alignment problem;
    TRY(READ_PROBLEM(problem, given, "TT_ALIGNMENT_INIT", dag, error));
    if (problem.a_length < 0 || problem.b_length < 0 || (problem.a_length && !problem.a) ||
        (problem.b_length && !problem.b))
        return FAIL(error, TT_INVALID, "an alignment needs a and b, and their lengths");
    if (max64(problem.a_length, problem.b_length) > MAX_LENGTH)
        return FAIL(error, TT_LIMIT, "a sequence may have at most 2.5e8 letters");
    alignment_header header = {.a_length = problem.a_length,
                               .b_length = problem.b_length,
                               .half_band = problem.banded ? problem.band / 2 : -1};
    score_matrix matrix;
    int64_t divisor, ends;
    TRY(settle_ends(&problem, &ends, error));
    TRY(store_scores(&problem.scores, problem.mode, &header.scores, &matrix, &divisor, error));
    TRY(check_band(&problem, error));
    header.scores.mode = ends ? ends : header.scores.mode;
    const score_matrix *used = header.scores.has_matrix ? &matrix : NULL;
    int64_t letters = SIZE_OF(header) + (used ? SIZE_OF(matrix) : 0),
            size = letters + problem.a_length + problem.b_length;
    uint8_t *bytes;
    TRY(begin_model(size, (void **)&bytes, error));
    memcpy(bytes, &header, sizeof header);
    memcpy(bytes + sizeof header, &matrix, (size_t)letters - sizeof header);
    if (store_letters(problem.a, problem.a_length, problem.reverse_complement, used, "a",
                      bytes + letters, error) != TT_OK ||
        store_letters(problem.b, problem.b_length, false, used, "b",
                      bytes + letters + problem.a_length, error) != TT_OK) {
        free(bytes);
        return TT_INVALID;
    }
    TRY(finish_model(ends ? &free_alignment_type : &alignment_type, bytes, size, dag, error));
    (*dag)->divisor = divisor;
    return keep_model(
        dag, offer_strands(*dag, problem.a, problem.reverse_complement, problem.strand, error));
}
