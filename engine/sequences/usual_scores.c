#include "sequences/scores.h"

/* With a named matrix the gaps are those of BLAST for proteins, and of EMBOSS for nucleotides. */
tt_scores tt_usual_scores(tt_scoring scoring, tt_mode mode, const char *matrix_name) {
    if (scoring != TT_LINEAR && scoring != TT_AFFINE)
        return (tt_scores){.scoring = scoring, .matrix_name = matrix_name};
    if (scoring == TT_LINEAR)
        return (tt_scores){.scoring = scoring,
                           .match = 1,
                           .mismatch = -1,
                           .gap_extend = matrix_name ? -4 : -1,
                           .matrix_name = matrix_name};
    if (!matrix_name)
        return (tt_scores){.scoring = scoring,
                           .match = mode >= TT_LOCAL ? 2 : 0,
                           .mismatch = -4,
                           .gap_open = -6,
                           .gap_extend = -2};
    bool nucleotides = is_for_nucleotides(matrix_name);
    return (tt_scores){.scoring = scoring,
                       .gap_open = nucleotides ? -9.5 : -11,
                       .gap_extend = nucleotides ? -0.5 : -1,
                       .matrix_name = matrix_name};
}

static tt_scoring implied_scoring(const tt_scores *given, tt_mode mode, bool any) {
    return !isnan(given->gap_open) || (given->matrix_name && isnan(given->gap_extend)) ? TT_AFFINE
           : any                                                                       ? TT_LINEAR
           : mode >= TT_LOCAL                                                          ? TT_AFFINE
                                                                                       : TT_EDIT;
}

tt_status tt_complete_scores(tt_scores *scores, tt_mode mode, tt_error *error) {
    if (!scores || (unsigned)scores->scoring > TT_IMPLIED)
        return FAIL(error, TT_INVALID, "tt_complete_scores needs scores with a known scoring");
    bool has_matrix = scores->matrix || scores->matrix_name,
         has_pairs = !isnan(scores->match) || !isnan(scores->mismatch);
    bool any = has_matrix || has_pairs || !isnan(scores->gap_open) || !isnan(scores->gap_extend);
    if (scores->scoring == TT_IMPLIED)
        scores->scoring = implied_scoring(scores, mode, any);
    tt_scores usual =
        tt_usual_scores(scores->scoring, has_matrix ? TT_GLOBAL : mode, scores->matrix_name);
    scores->match = isnan(scores->match) ? usual.match : scores->match;
    scores->mismatch = isnan(scores->mismatch) ? usual.mismatch : scores->mismatch;
    scores->gap_open = isnan(scores->gap_open) ? usual.gap_open : scores->gap_open;
    scores->gap_extend = isnan(scores->gap_extend) ? usual.gap_extend : scores->gap_extend;
    if (scores->scoring <= TT_LCS && any)
        return FAIL(error, TT_INVALID,
                    "scoring=%s has fixed scores: to choose them, use scoring=linear or affine",
                    scores->scoring == TT_EDIT ? "edit" : "lcs");
    return has_matrix && has_pairs
               ? FAIL(error, TT_INVALID, "give either matrix, or match and mismatch")
               : TT_OK;
}
