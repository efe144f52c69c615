/* Trims a lattice's frontier by the bounds that its problem gives. */
#include "lattice/sweep.h"

#include <string.h>

static trimming_plan plan(const solver *task) {
    const lattice_bounds *bounds = ((const lattice *)task->dag->model)->rules->bounds;
    return bounds ? bounds->plan(task) : (trimming_plan){0};
}

void move_frontier(const solver *task, const box *from, const box *to, int64_t step,
                   tt_value *values) {
    int64_t planes = ((const lattice *)task->dag->model)->planes, low = row_low(to, step - 1);
    int64_t kept = max64(0, min64(row_high(from, step - 1), row_high(to, step - 1)) + 1 - low);
    if (kept > 0)
        memmove(values + 1, values + 1 + planes * (low - row_low(from, step - 1)),
                (size_t)(8 * planes * kept));
    for (int64_t slot = 1 + planes * kept, last = planes * box_width(to); slot <= last; slot++)
        values[slot] = bottom(task->ring);
}

static void trim(const solver *task, piece *part, goal aim, tt_value *values) {
    const lattice *grid = task->dag->model;
    lattice_point exit = locate(grid, &(row_hint){0}, aim.vertex);
    box before = part->box;
    part->trimmed = !is_bottom(task->ring, part->floor = aim.floor);
    part->box.column_high = min64(before.column_high, exit.column);
    if (part->begin > 0 && !is_bottom(task->ring, aim.floor))
        part->box = grid->rules->bounds->alive(grid, part, exit, aim.floor, values);
    if (part->begin > 0)
        move_frontier(task, &before, &part->box, part->begin, values);
    set_box(grid, part, part->box, exit);
}

static void sweep_bounded(solver *task, const piece *part, tt_value *values, arena scratch) {
    const lattice_bounds *bounds = ((const lattice *)task->dag->model)->rules->bounds;
    int64_t done = bounds->sweep ? bounds->sweep(task, part, values, scratch) : 0;
    sweep(task, part, part->begin + done, part->end, (frontier){values, NULL, NULL});
}

const trimming lattice_trimming = {plan, trim, sweep_bounded};
