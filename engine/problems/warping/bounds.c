/* Pruning a warping. Costs only add up, so a cell that already costs more than a whole path is on
 * no optimal one. Left of such cells the box shrinks, and right of them each strip stops early. */
#include "problems/warping/warping.h"

enum { LEAST_WIDTH = 1024, GRAIN = 128, BEAM_ROWS = 64, BEAM_COLUMNS = 96 };

static bool can_prune(const lattice *grid) {
    return !grid->open_ended && !is_banded(grid) && grid->width >= LEAST_WIDTH;
}

/* Follows the cheapest cell of each row within a beam, and at last goes along to the corner. */
void prune_warping(solver *task, piece *whole) {
    const lattice *grid = task->dag->model;
    int blocks = task->heap.count;
    tt_value *values = can_prune(grid) ? run_allocate(task, 8 * whole->slots) : NULL;
    if (!values)
        return;
    piece part = *whole;
    part.box.column_high = 0;
    start_frontier(task, &part, values, identity(REAL_SUM));
    for (int64_t top = 0; top < whole->end && running(task); top += BEAM_ROWS) {
        box before = part.box;
        int64_t best = 0, end = min64(whole->end, top + BEAM_ROWS);
        for (int64_t k = 0; k < box_width(&before); k++)
            best = values[1 + k].real > values[1 + best].real ? k : best;
        part.box.column_low += max64(0, best - BEAM_COLUMNS);
        part.box.column_high =
            end == whole->end
                ? grid->last_column
                : min64(grid->last_column, before.column_low + best + BEAM_ROWS + BEAM_COLUMNS);
        if (top > 0)
            move_frontier(task, &before, &part.box, top, values);
        sweep(task, &part, top, end, (frontier){values, NULL, NULL});
    }
    if (running(task))
        task->floor = values[box_width(&part.box)];
    heap_release(&task->heap, blocks);
}

static trimming_plan plan(const solver *task) {
    return (trimming_plan){can_prune(task->dag->model) ? GRAIN : 0, 1, 9, 0};
}

static box alive(const lattice *grid, const piece *part, lattice_point exit, tt_value floor,
                 const tt_value *values) {
    (void)grid;
    (void)exit;
    box cells = part->box;
    for (; cells.column_low < cells.column_high && values[1].real < floor.real; values++)
        cells.column_low++;
    return cells;
}

static int64_t sweep_limited(solver *task, const piece *part, tt_value *values, arena scratch) {
    (void)scratch;
    const strip_kernel *kernel = lattice_kernel(task, 0);
    if (!kernel || !part->trimmed || part->begin == 0 || task->options.threads > 1)
        return 0;
    const int64_t low = part->box.column_low, high = part->box.column_high;
    struct strip_limit limit = {part->floor.real, high};
    strip one = {task->dag->model,     part->box, part->begin, kernel->height,
                 {values, NULL, NULL}, NULL,      &limit};
    for (; one.row + one.rows <= part->end && running(task); one.row += one.rows) {
        limit.column = min64(limit.column, high);
        while (limit.column > low && values[1 + limit.column - low].real < limit.floor)
            limit.column--;
        kernel->sweep(&one);
        run_count(task, one.rows * (min64(limit.column, high) + 1 - low));
    }
    return one.row - part->begin;
}

const lattice_bounds warping_bounds = {plan, alive, sweep_limited};
