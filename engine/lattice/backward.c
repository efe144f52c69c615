/* The backward sweep of a lattice that cannot be turned about: each row pushes its suffix values
 * along its in-edges, in place. */
#include "lattice/sweep.h"

static void raise_to(semiring ring, tt_value *held, tt_value suffix, tt_value weight) {
    tt_value offer = join(ring, suffix, weight);
    *held = better(ring, offer, *held) ? offer : *held;
}

/* The row above begins no later, so going leftwards, each of its slots is written after it is read.
 */
static void push_row(const lattice *grid, semiring ring, const box *cells, int64_t row,
                     tt_value *values) {
    const int64_t low = row_low(cells, row), high = row_high(cells, row),
                  above_low = row_low(cells, row - 1), above_high = row_high(cells, row - 1);
    tt_value none = bottom(ring), leftward = none, diagonal = none, ended = none;
    for (int64_t column = high; column >= above_low; column--) {
        tt_value best = none, upward = diagonal;
        if (column >= low) {
            cell_weights weights = grid->rules->weights(grid, row, column);
            best = leftward;
            raise_to(ring, &best, values[lattice_slot(grid, column - low, MAIN)], identity(ring));
            if (grid->open_ended)
                raise_to(ring, &ended, values[lattice_slot(grid, column - low, ENDED)],
                         identity(ring));
            if (column >= first_end_column(grid, row))
                raise_to(ring, &best, ended, identity(ring));
            if (column <= last_start_column(grid, row))
                raise_to(ring, values + START_SLOT, best, weights.start);
            leftward = join(ring, best, weights.gap);
            diagonal = join(ring, best, weights.diagonal);
            raise_to(ring, &upward, best, weights.gap);
            values[lattice_slot(grid, column - low, MAIN)] = none;
        }
        if (column <= above_high && grid->open_ended)
            values[lattice_slot(grid, column - above_low, ENDED)] = ended;
        if (column <= above_high)
            values[lattice_slot(grid, column - above_low, MAIN)] = upward;
    }
}

void push_lattice_back(solver *task, const piece *part, tt_value *values) {
    const lattice *grid = task->dag->model;
    start_frontier_back(task, part, part->exit, values);
    for (int64_t row = part->end - 1; row >= part->begin && running(task); row--) {
        push_row(grid, task->ring, &part->box, row, values);
        run_count(task, grid->states * (row_high(&part->box, row) + 1 - row_low(&part->box, row)));
    }
}
