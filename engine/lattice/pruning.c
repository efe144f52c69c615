/* Prunes a lattice by the bounds that its problem gives. A place is a column. In a reach it stands
 * for the diagonal through that column of the frontier, so a negative one begins further down. */
#include "lattice/sweep.h"

#include <string.h>

static const lattice *grid_of(const solver *task) {
    return task->dag->model;
}

static pruning_plan plan(const solver *task) {
    pruning_plan made = grid_of(task)->rules->bounds->plan(task);
    made.groups = 1;
    made.planes = grid_of(task)->planes;
    return made;
}

void move_frontier(const solver *task, const box *from, const box *to, int64_t step,
                   tt_value *values) {
    int64_t planes = grid_of(task)->planes, low = row_low(to, step - 1);
    int64_t kept = max64(0, min64(row_high(from, step - 1), row_high(to, step - 1)) + 1 - low);
    if (kept > 0)
        memmove(values + 1, values + 1 + planes * (low - row_low(from, step - 1)),
                (size_t)(8 * planes * kept));
    for (int64_t slot = 1 + planes * kept, last = planes * box_width(to); slot <= last; slot++)
        values[slot] = bottom(task->ring);
}

static void look(const solver *task, outlook *from) {
    lattice_point goal = locate(grid_of(task), &(row_hint){0}, from->goal);
    from->end = goal.row + 1;
    from->place = goal.column;
    from->state = goal.state;
}

static int64_t seek(const solver *task, const outlook *from, const tt_value *cell, int64_t column,
                    int64_t stop) {
    return grid_of(task)->rules->bounds->seek(task, from, cell, column, stop);
}

static interval reach(const solver *task, const outlook *from, const live_run *run) {
    const lattice *grid = grid_of(task);
    interval found = grid->rules->bounds->reach(grid, from, run);
    if (found.low > found.high)
        return found;
    if (reaches_goal(from) && from->state == ENDED)
        found.high = from->place;
    found.high = min64(found.high, from->place);
    /* No row of a patch may be empty, as it would be once all its diagonals had left. */
    found.low = min64(found.low,
                      grid->rules->bounds->upright(grid) ? from->place : from->place - from->steps);
    return found;
}

static patch frame(const solver *task, const outlook *from, interval places) {
    const lattice *grid = grid_of(task);
    int64_t top = max64(0, from->step - 1), last = from->step + from->steps - 1;
    box cells = task->shape.whole.box;
    cells.column_low = max64(0, places.low);
    cells.column_high = from->place;
    if (!grid->rules->bounds->upright(grid)) {
        cells.diagonal_low = max64(cells.diagonal_low, places.low - top);
        cells.diagonal_high = min64(cells.diagonal_high, places.high - top);
        cells.column_high = row_high(&cells, last);
    }
    patch made = {.part = {.begin = from->step, .end = last + 1},
                  .before = {row_low(&cells, top), row_high(&cells, top)},
                  .after = {row_low(&cells, last), row_high(&cells, last)}};
    set_box(grid, &made.part, cells, (lattice_point){last, from->place, (cell_state)from->state});
    if (made.after.high < from->place || (!reaches_goal(from) && from->state != ENDED))
        made.part.exit = START_SLOT;
    made.cleared = (interval){made.before.low, made.before.low + box_width(&cells) - 1};
    made.base_before = 1 - grid->planes * made.before.low;
    made.base_after = 1 - grid->planes * made.after.low;
    made.workspace =
        max64(task->shape.workspace, grid->rules->bounds->workspace(task, box_width(&cells)));
    return made;
}

static void probe(solver *task, piece *whole) {
    grid_of(task)->rules->bounds->probe(task, whole);
}

static void sweep_values(solver *task, const outlook *from, const piece *part, tt_value *values) {
    int64_t done = grid_of(task)->rules->bounds->sweep(task, from->floor, part, values);
    sweep(task, part, part->begin + done, part->end, (frontier){.values = values});
}

/* Going back, ENDED takes the move along `a` for as long as that keeps its value. So it goes up its
 * column, unless it may still go along the last row. */
static int64_t waits(const solver *task, const outlook *from, tt_value ended,
                     const tt_value *cell) {
    const lattice *grid = grid_of(task);
    if (!grid->a_outer && grid->ends_along_row && from->end > grid->last_row)
        return 0;
    if (grid->mode == LOCAL)
        ended = cell ? cell[grid->planes - 1] : bottom(task->ring);
    return from->state == ENDED && !better(task->ring, from->floor, ended)
               ? grid->states * (grid->last_column + 1)
               : 0;
}

const pruning lattice_pruning = {plan, look, seek, reach, frame, probe, NULL, sweep_values, waits};
