/* Which cells of an alignment can still lead to the goal. The bound on the rest is the best pair
 * for every diagonal move, and an extension for every other that must be made.
 *
 * Unless paths may begin anywhere, value plus bound never rises along a diagonal: a path to a cell
 * gives one to the cell diagonally before it, by leaving out one pair, or a letter of a gap on each
 * side. So a diagonal that is dead stays dead, and a run reaches only its own diagonals. New ones
 * begin down column 0. */
#include "problems/alignment/differences.h"
#include "problems/alignment/local.h"

#include <stdlib.h>

enum {
    /* Below this width, or LEAST_PRUNED_WIDTH without a band, a plain table is as fast. Time
       `solve` with and without --no-pruning to find them again. */
    LEAST_PRUNED_BAND = 1024,
    LEAST_READ = 16,
    LEAST_GUESSED_WIDTH = 384,
    USUAL_GRAIN = 128,
    SHORT_READ_LAP = 2048,
    /* The first guess allows an error in so many letters. A bolder one would be no cheaper, since a
     * patch is at least a grain wide. */
    LETTERS_AN_ERROR = 64,
    /* A cell in differences is at least 16 times cheaper than in strips, so guesses can be many. */
    PATIENCE_IN_DIFFERENCES = 3
};

static int64_t best_move(const lattice *grid) {
    return max64(alignment_of(grid)->best_pair, grid->open_ended ? 0 : 2 * grid->gap_extend);
}

SPECIALISED int64_t bound(const lattice *grid, cell_state goal, int64_t down, int64_t across) {
    bool may_stop =
        goal == ENDED && (down > across ? grid->ends_down_column : grid->ends_along_row);
    int64_t gaps = may_stop ? 0 : llabs(down - across);
    return best_move(grid) * min64(down, across) + grid->gap_extend * gaps;
}

/* Where a later end along the last row may win a tie, an earlier end must stay in the frontier. */
SPECIALISED bool alive(const solver *task, const outlook *from, int64_t column,
                       const tt_value *cell) {
    const lattice *grid = task->dag->model;
    return column <= from->place &&
           (cell->integer + bound(grid, (cell_state)from->state, from->end - from->step,
                                  from->place - column) >=
                from->floor.integer ||
            (grid->ends_along_row && from->state == ENDED &&
             cell[grid->planes - 1].integer >= from->floor.integer));
}

SEEK_ALIVE(INTEGER_SUM, ((const lattice *)task->dag->model)->planes)

static interval local_starts(const lattice *grid, const outlook *from) {
    int64_t rows = from->end - from->step, slack = best_move(grid) * rows - from->floor.integer;
    if (slack < 0)
        return NOWHERE;
    bool anywhere = from->state == ENDED || grid->gap_extend == 0;
    return (interval){anywhere ? 0 : max64(0, from->place - rows + slack / grid->gap_extend),
                      from->place};
}

static interval reach(const lattice *grid, const outlook *from, const live_run *run) {
    if (grid->mode == LOCAL)
        return run ? (interval){run->places.low, from->place} : local_starts(grid, from);
    if (run)
        return (interval){run->places.low > 0 ? run->places.low : -from->steps, run->places.high};
    if (from->step == 0) { /* each letter of a first gap loses at least an extension */
        int64_t slack = best_move(grid) * from->place - from->floor.integer,
                loss = best_move(grid) - grid->gap_extend;
        return (interval){0, last_start_column(grid, 0) == 0 && loss > 0 && best_move(grid) >= 0
                                 ? slack / loss
                                 : from->place};
    }
    int64_t down =
        clamp64(from->place, from->end - from->step - from->steps, from->end - 1 - from->step);
    bool begins = last_start_column(grid, from->step) == 0 &&
                  bound(grid, (cell_state)from->state, down, from->place) >= from->floor.integer;
    return begins ? (interval){-from->steps, 0} : NOWHERE;
}

static bool upright(const lattice *grid) {
    return grid->mode == LOCAL;
}

static pruning_plan plan(const solver *task) {
    const alignment *pair = task->dag->model;
    const lattice *grid = &pair->grid;
    /* A short read is cheap in differences at any width, and has no room for a guess to save. */
    bool is_short = grid->mode == SEMIGLOBAL && grid->width < LEAST_GUESSED_WIDTH;
    bool pays = is_banded(grid)
                    ? !grid->open_ended && grid->width >= LEAST_PRUNED_BAND
                    : grid->width >=
                          (is_short && difference_height(task) ? LEAST_READ : LEAST_PRUNED_WIDTH);
    int64_t height = difference_height(task), grain = max64(USUAL_GRAIN, height);
    pruning_plan made = {.grain = pays ? grain : 0,
                         .lap = is_short ? SHORT_READ_LAP : grain,
                         .value_bytes = bytes_of_difference(llabs(pair->best_pair) -
                                                            grid->gap_open - grid->gap_extend)};
    if (grid->mode != SEMIGLOBAL || is_short)
        return made;
    int64_t error = best_move(grid) + (-pair->worst_pair - grid->gap_open - grid->gap_extend) / 2;
    made.handling = max64(32, height * height / 64);
    made.ceiling = bound(grid, ENDED, grid->last_row, grid->last_column);
    made.slack = max64(1, error) * (1 + grid->last_column / LETTERS_AN_ERROR);
    made.patience = height ? PATIENCE_IN_DIFFERENCES : USUAL_PATIENCE;
    return made;
}

static int64_t workspace(const solver *task, int64_t width) {
    return difference_bytes(task, width) + local_bytes(task, width);
}

static int64_t sweep_fast(solver *task, tt_value floor, const piece *part, tt_value *values) {
    (void)floor;
    bool local = ((const lattice *)task->dag->model)->mode == LOCAL;
    return (local ? sweep_local : sweep_differences)(task, part, values, task->workspace);
}

const lattice_bounds alignment_bounds = {plan,    probe_alignment, seek,      reach,
                                         upright, workspace,       sweep_fast};
