#include "problems/alignment/alignment.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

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
    int64_t divisor;
    TRY(store_scores(&problem.scores, problem.mode, &header.scores, &matrix, &divisor, error));
    TRY(check_band(&problem, error));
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
    TRY(finish_model(&alignment_type, bytes, size, dag, error));
    (*dag)->divisor = divisor;
    return keep_model(
        dag, offer_strands(*dag, problem.a, problem.reverse_complement, problem.strand, error));
}
