#include "core/limits.h"

#include <inttypes.h>
#include <stdlib.h>

tt_status check_band(const tt_alignment *problem, tt_error *error) {
    int64_t least = max64(llabs(problem->a_length - problem->b_length),
                          problem->mode != TT_GLOBAL || problem->free_ends);
    if (!problem->banded || (problem->band >= 0 && problem->band / 2 >= least))
        return TT_OK;
    return FAIL(error, TT_INVALID,
                "the end cell of %" PRId64 " by %" PRId64 " letters lies outside the band: "
                "the least that works is band=%" PRId64,
                problem->a_length, problem->b_length, 2 * least);
}

tt_status check_window(const tt_warping *problem, tt_error *error) {
    if (problem->windowed && problem->subsequence)
        return FAIL(error, TT_INVALID,
                    "a subsequence may lie anywhere, so it cannot have a window");
    int64_t least = llabs(problem->a_length - problem->b_length);
    if (!problem->windowed || problem->window >= least)
        return TT_OK;
    return FAIL(error, TT_INVALID,
                "the last pair of %" PRId64 " by %" PRId64 " samples lies outside the window: "
                "the least that works is window=%" PRId64,
                problem->a_length, problem->b_length, least);
}
