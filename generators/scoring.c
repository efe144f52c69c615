#include "scoring.h"

#include "readers/matrix.h"

static tt_status read_scores(const settings *keys, tt_scores *scores, tt_error *error) {
    static const tt_scoring choices[] = {TT_LCS, TT_EDIT, TT_LINEAR, TT_AFFINE};
    static const double one[] = {1}; /* any matrix will do, until its file is read */
    bool in_file = is_file(keys, "matrix");
    *scores =
        (tt_scores){is_given(keys, "scoring") ? choices[integer_of(keys, "scoring")] : TT_IMPLIED,
                    real_or(keys, "match", NAN),
                    real_or(keys, "mismatch", NAN),
                    real_or(keys, "gap_open", NAN),
                    real_or(keys, "gap_extend", NAN),
                    in_file ? "A" : NULL,
                    in_file ? one : NULL,
                    in_file ? NULL : text_of(keys, "matrix")};
    return tt_complete_scores(scores, (tt_mode)integer_of(keys, "mode"), error);
}

tt_scores scores_of(const settings *keys) {
    tt_scores scores;
    read_scores(keys, &scores, NULL);
    return scores;
}

tt_status check_scores(const settings *keys, tt_error *error) {
    tt_scores scores;
    stored_scores stored;
    score_matrix matrix;
    int64_t divisor;
    TRY(read_scores(keys, &scores, error));
    if (scores.matrix_name && matrix_named(scores.matrix_name, NULL, error) != TT_OK) {
        prefix_error(error, "matrix: no such file");
        return TT_INVALID;
    }
    tt_mode mode = (tt_mode)integer_of(keys, "mode");
    return store_scores(&scores, mode == TT_OVERLAP ? TT_SEMIGLOBAL : mode, &stored, &matrix,
                        &divisor, error);
}

tt_status load_matrix(const request *job, tt_scores *scores, letter_scores *matrix) {
    if (!is_given(job->keys, "matrix"))
        return TT_OK;
    TRY(scores->matrix_name ? matrix_named(scores->matrix_name, matrix, job->report.error)
                            : read_matrix(text_of(job->keys, "matrix"), matrix, job->report));
    scores->matrix_name = NULL;
    scores->alphabet = matrix->letters;
    scores->matrix = matrix->scores;
    return TT_OK;
}

tt_strand strand_of(const settings *keys) {
    if (is_given(keys, "strand"))
        return integer_of(keys, "strand") ? TT_BOTH_STRANDS : TT_FORWARD_STRAND;
    return !is_given(keys, "a")         ? TT_FORWARD_STRAND
           : integer_of(keys, "strand") ? TT_ANY_STRAND
                                        : TT_GIVEN_STRAND;
}
