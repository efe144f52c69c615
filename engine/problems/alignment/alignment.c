/* The definition of an alignment's DAG, and the choice of its kernel. */
#include "problems/alignment/alignment.h"

#include "problems/alignment/waves.h"

#include <stdlib.h>
#include <string.h>

static cell_weights weights(const lattice *grid, int64_t row, int64_t column) {
    int64_t pair = row > 0 && column > 0 ? pair_score(alignment_of(grid), outer_letter(grid, row),
                                                      inner_letter(grid, column))
                                         : 0;
    return (cell_weights){integer_value(0), integer_value(pair),
                          integer_value(grid->gap_open + grid->gap_extend)};
}

static int64_t follow_pairs(const tt_dag *dag, row_hint *near, int64_t last,
                            const int64_t *vertices, int64_t count, int64_t *score) {
    const alignment *pair = dag->model;
    lattice_point at = locate(&pair->grid, near, last);
    const uint8_t *outer = pair->outer + at.row, *inner = pair->inner + at.column;
    count = diagonal_steps(&pair->grid, at, last, vertices, count);
    if (!pair->matrix && memcmp(outer, inner, (size_t)count) == 0)
        *score += count * pair->match;
    else
        for (int64_t k = 0; k < count; k++)
            *score += pair_score(pair, outer[k], inner[k]);
    return count;
}

/* When are 16-bit lanes safe? Every frontier of a global alignment comes from one start. Moving the
 * end of an optimal path to the next cell then shows that reachable neighbours differ by at most
 * D = max(best pair, 0) + |gap open| + |gap extend|. A chunk spans fewer than 516 cells, so with
 * D <= 32 its values are within 16512 of the base. "Unreachable" is reset to -24000 for each chunk,
 * and in 256 steps stays between -24000 - 256 D - 500 and -24000 + 128 D: above -32768, and below
 * the threshold of -18000.
 *
 * 32-bit lanes hold true values, so the greatest score of any path must be below 2^28. */
static bool has_small_steps(const alignment *pair, int64_t labels) {
    return max64(pair->best_pair, 0) - pair->grid.gap_open - pair->grid.gap_extend <= 32 &&
           pair->worst_pair >= -500 && labels <= 1 << 16;
}

static const strip_kernel *choose_kernel(const solver *task, int64_t labels) {
    const alignment *pair = task->dag->model;
    const lattice *grid = &pair->grid;
    int64_t gap = -grid->gap_open - grid->gap_extend;
    if (!grid->open_ended && has_small_steps(pair, labels))
        return narrow_strips_in(task->instructions);
    int64_t step = max64(gap, max64(llabs(pair->best_pair), llabs(pair->worst_pair)));
    bool fits = times(step, grid->last_row + grid->last_column + STRIP_CHUNK) < 1 << 28;
    return fits ? wide_strips_in(task->instructions) : NULL;
}

enum { LOWEST_LANE = -17000, HIGHEST_LANE = 32000, TALLEST_STRIP = 128 };

/* While paths may begin, no value is below that of a fresh start and gaps. */
static int64_t lowest_open_value(const lattice *grid) {
    return 2 * grid->gap_open +
           grid->gap_extend *
               (1 + (grid->mode == LOCAL ? 0
                     : grid->starts_down_column
                         ? grid->last_column
                         : grid->last_row + (grid->starts_along_row ? 0 : grid->last_column)));
}

/* With open ends, neighbours can be far apart, so 16-bit lanes count from a fixed base. They are
 * safe while the greatest value leaves room for a strip's gain. */
static const strip_kernel *kernel_for_now(const solver *task, const strip *rows, int64_t labels) {
    const lattice *grid = rows->grid;
    const tt_value *values = rows->state.values;
    if (!grid->open_ended || grid->mirrored || is_bottom(INTEGER_SUM, values[START_SLOT]) ||
        !has_small_steps(alignment_of(grid), labels) ||
        (grid->mode != LOCAL && (rows->cells.column_low > 0 || is_banded(grid))))
        return NULL;
    int64_t highest = 0;
    int64_t width =
        row_high(&rows->cells, rows->row - 1) + 1 - row_low(&rows->cells, rows->row - 1);
    for (int64_t slot = 1; slot <= grid->planes * width; slot++)
        highest = max64(highest, values[slot].integer);
    highest += TALLEST_STRIP * max64(alignment_of(grid)->best_pair, 0);
    return highest - grid->lane_base <= HIGHEST_LANE ? narrow_strips_in(task->instructions) : NULL;
}

static const lattice_rules rules = {.weights = weights,
                                    .twin = alignment_twin,
                                    .kernel = choose_kernel,
                                    .pruning = &alignment_pruning,
                                    .kernel_for_now = kernel_for_now,
                                    .sweep_patch = sweep_alignment_patch,
                                    .shortcut = solve_by_waves};

/* Checks the letters against the matrix, and finds the range of the scores that can occur. The
 * query counts as having every letter, so that its two strands get the same kernels and bounds. */
static bool survey_matrix(alignment *pair, int64_t outer_length, int64_t inner_length) {
    uint32_t outer_letters = 0;
    for (int64_t k = 0; k < outer_length; k++) {
        if (pair->outer[k] >= MATRIX_SIDE || (k < inner_length && pair->inner[k] >= MATRIX_SIDE))
            return false;
        outer_letters |= 1U << pair->outer[k];
        pair->inner_letters |= k < inner_length ? 1U << pair->inner[k] : 0;
    }
    outer_letters = pair->grid.a_outer ? UINT32_MAX : outer_letters;
    uint32_t inner_letters = pair->grid.a_outer ? pair->inner_letters : UINT32_MAX;
    pair->best_pair = pair->worst_pair = 0;
    for (uint8_t x = 0; x < (uint8_t)MATRIX_SIDE; x++)
        for (uint8_t y = 0; y < (uint8_t)MATRIX_SIDE; y++)
            if (outer_letters >> x & inner_letters >> y & 1) {
                pair->best_pair = max64(pair->best_pair, pair_score(pair, x, y));
                pair->worst_pair = min64(pair->worst_pair, pair_score(pair, x, y));
            }
    return pair->best_pair <= MAX_SCORE && pair->worst_pair >= -MAX_SCORE;
}

static sequence side_of(const tt_dag *dag, bool of_a) {
    const alignment *pair = dag->model;
    return (sequence){of_a == pair->grid.a_outer ? pair->outer : pair->inner,
                      side_length(&pair->grid, of_a), 1, pair->matrix};
}

/* The model has its scores and its mode. */
static tt_status take_sides(tt_dag *dag, sequence a, sequence b, tt_error *error) {
    alignment *pair = dag->model;
    lattice *grid = &pair->grid;
    grid->a_outer = a.length >= b.length;
    free_lattice_ends(grid, pair->free_ends);
    pair->outer = grid->a_outer ? a.stored : b.stored;
    pair->inner = grid->a_outer ? b.stored : a.stored;
    pair->best_pair = max64(pair->match, pair->mismatch);
    pair->worst_pair = min64(pair->match, pair->mismatch);
    pair->inner_letters = 0;
    if (pair->matrix && !survey_matrix(pair, max64(a.length, b.length), min64(a.length, b.length)))
        return BAD_MODEL(error);
    dag->objective = pair->is_distance ? TT_MINIMISE : TT_MAXIMISE;
    dag->number = TT_INTEGER;
    TRY(shape_lattice(dag, &rules, a.length, b.length, pair->half_band, error));
    grid->lane_base = grid->open_ended ? lowest_open_value(grid) - LOWEST_LANE : 0;
    return TT_OK;
}

static tt_status adopt(tt_dag *dag, const uint8_t *a, int64_t length, tt_error *error) {
    return take_sides(dag, (sequence){a, length, 1, NULL}, side_of(dag, false), error);
}

static const query_rules query_of_alignment = {3, side_of, adopt};

static tt_status attach(tt_dag *dag, const uint8_t *bytes, int64_t size, tt_error *error) {
    const alignment_header *header = (const alignment_header *)bytes;
    stored_scores known = header->scores, *scores = &known;
    int64_t ends = known.mode == TT_LOCAL        ? ALL_ENDS
                   : known.mode == TT_SEMIGLOBAL ? TT_B_START | TT_B_END
                                                 : 0;
    if (dag->type == &free_alignment_type) {
        ends = known.mode;
        known.mode = ends > 0 && ends <= ALL_ENDS ? TT_SEMIGLOBAL : -1;
    }
    int64_t a_length = header->a_length, b_length = header->b_length;
    int64_t letters = SIZE_OF(alignment_header) + (scores->has_matrix ? SIZE_OF(score_matrix) : 0);
    if ((uint64_t)a_length > MAX_LENGTH || (uint64_t)b_length > MAX_LENGTH ||
        size != letters + a_length + b_length || !scores_are_sound(scores))
        return BAD_MODEL(error);
    *(alignment *)dag->model =
        (alignment){.grid = {.affine = scores->affine != 0,
                             .mode = (lattice_mode)scores->mode,
                             .gap_open = scores->gap_open,
                             .gap_extend = scores->gap_extend},
                    .matrix = scores->has_matrix ? (const score_matrix *)(header + 1) : NULL,
                    .half_band = header->half_band,
                    .free_ends = ends,
                    .match = scores->match,
                    .mismatch = scores->mismatch,
                    .is_distance = scores->is_distance != 0};
    return take_sides(dag, (sequence){bytes + letters, a_length, 1, NULL},
                      (sequence){bytes + letters + a_length, b_length, 1, NULL}, error);
}

const model_type alignment_type = {.kind = 1,
                                   .header_size = sizeof(alignment_header),
                                   .parsed_size = sizeof(alignment),
                                   .attach = attach,
                                   .edges = count_lattice_edges,
                                   .answer = &alignment_runs,
                                   .sums = &lattice_sums,
                                   .query = &query_of_alignment,
                                   .follow = follow_pairs};
const model_type free_alignment_type = {.kind = 12,
                                        .header_size = sizeof(alignment_header),
                                        .parsed_size = sizeof(alignment),
                                        .attach = attach,
                                        .edges = count_lattice_edges,
                                        .answer = &alignment_runs,
                                        .sums = &lattice_sums,
                                        .query = &query_of_alignment,
                                        .follow = follow_pairs};
