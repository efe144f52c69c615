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
                           .match = mode == TT_LOCAL ? 2 : 0,
                           .mismatch = -4,
                           .gap_open = -6,
                           .gap_extend = -2};
    bool nucleotides = is_for_nucleotides(matrix_name);
    return (tt_scores){.scoring = scoring,
                       .gap_open = nucleotides ? -9.5 : -11,
                       .gap_extend = nucleotides ? -0.5 : -1,
                       .matrix_name = matrix_name};
}
