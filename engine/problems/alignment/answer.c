/* An alignment's path as runs of operations. */
#include "problems/alignment/alignment.h"
#include "sequences/runs.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static tt_status take(const tt_dag *dag, path_tracker *at, int64_t vertex, record_sink *out) {
    const lattice *grid = dag->model;
    lattice_point point = locate(grid, &at->near, vertex);
    int64_t a = along(grid, point, true), b = along(grid, point, false);
    if (at->taken > 0 && (point.state == ENDED || (a == at->a && b == at->b)))
        return TT_OK;
    if (at->taken > 0) {
        if ((uint64_t)(a - at->a) > 1 || (uint64_t)(b - at->b) > 1)
            return FAIL(out->error, TT_WRONG_PATH,
                        "the path is no alignment: it jumps to vertex %" PRId64, vertex);
        int64_t operation = b == at->b   ? 'I'
                            : a == at->a ? 'D'
                            : outer_letter(grid, point.row) == inner_letter(grid, point.column)
                                ? '='
                                : 'X';
        if (operation != at->open[RUN_OPERATION])
            TRY(open_run(at, operation, out));
        at->open[RUN_LENGTH]++;
    }
    at->a = a;
    at->b = b;
    return TT_OK;
}

static int64_t take_matches(const tt_dag *dag, path_tracker *at, const int64_t *vertices,
                            int64_t count) {
    const alignment *pair = dag->model;
    const lattice *grid = &pair->grid;
    if (grid->open_ended && at->taken > 0 && at->previous % grid->states == grid->states - 1)
        return count; /* only ENDED follows ENDED */
    if (at->open[RUN_OPERATION] != '=')
        return 0;
    lattice_point from = {grid->a_outer ? at->a : at->b, grid->a_outer ? at->b : at->a, MAIN};
    int64_t k = diagonal_steps(grid, from, at->previous, vertices, count);
    const uint8_t *outer = pair->outer + from.row, *inner = pair->inner + from.column;
    if (memcmp(outer, inner, (size_t)k) != 0)
        for (k = 0; outer[k] == inner[k];)
            k++;
    at->a += k;
    at->b += k;
    at->open[RUN_LENGTH] += k;
    return k;
}

static tt_status publish(const tt_dag *dag, int64_t *records, tt_answer *answer, tt_error *error) {
    (void)dag;
    tt_status status = publish_runs(records, answer, error);
    free(records);
    return status;
}

const answer_rules alignment_runs = {.problem = TT_ALIGNMENT,
                                     .numbers = RECORD_NUMBERS,
                                     .take = take,
                                     .end = end_runs,
                                     .publish = publish,
                                     .take_more = take_matches};
