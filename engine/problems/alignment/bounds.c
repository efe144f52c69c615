/* Which cells of an alignment can still lead to a given cell with a given score. The bound on the
 * rest is the best pair for every diagonal move, and an extension for every other. */
#include "problems/alignment/differences.h"
#include "problems/alignment/local.h"

#include <stdlib.h>

enum { LEAST_TRIMMED_WIDTH = 128, LEAST_TRIMMED_BAND = 1024, USUAL_GRAIN = 128 };

typedef struct {
    const lattice *grid;
    const tt_value *values;
    int64_t row, low, high; /* of the frontier */
    lattice_point exit;
    int64_t floor, best;
} outlook;

static int64_t value_at(const outlook *from, int64_t column, cell_state state) {
    return from->values[lattice_slot(from->grid, column - from->low, state)].integer;
}

static bool is_alive(const outlook *from, int64_t column) {
    int64_t down = from->exit.row - from->row, across = from->exit.column - column;
    int64_t gaps = from->exit.state == ENDED ? 0 : llabs(down - across);
    return value_at(from, column, MAIN) + from->best * min64(down, across) +
               from->grid->gap_extend * gaps >=
           from->floor;
}

static int64_t first_alive(const outlook *from) {
    int64_t column = from->low;
    while (column < from->high && !is_alive(from, column))
        column++;
    return column;
}

/* Along a diagonal, value plus bound never rises. So a diagonal that is dead stays dead, and what
 * is alive is a band that only narrows; but more diagonals begin further down column 0. */
static box alive_band(const outlook *from, box cells) {
    const lattice *grid = from->grid;
    int64_t low = first_alive(from), high = from->high, loss = from->best - 2 * grid->gap_extend;
    while (high > low && !is_alive(from, high))
        high--;
    int64_t lowest = low - from->row;
    if (low == 0) {
        int64_t level = from->exit.row - from->exit.column;
        int64_t slack = from->best * from->exit.row - grid->gap_extend * level - from->floor;
        lowest = -max64(max64(from->row, level), loss > 0 ? slack / loss : from->exit.row);
    }
    cells.column_low = low;
    cells.diagonal_low = max64(cells.diagonal_low, lowest);
    cells.diagonal_high = high - from->row;
    return cells;
}

/* With open ends a path may also begin below the frontier, or have ended above it. */
static int64_t first_open_column(const outlook *from) {
    const lattice *grid = from->grid;
    int64_t rows = from->exit.row - from->row, slack = from->best * rows - from->floor;
    if (from->exit.state != ENDED) {
        int64_t start = slack < 0              ? from->high
                        : grid->gap_extend < 0 ? from->exit.column - rows + slack / grid->gap_extend
                                               : 0;
        return clamp64(start, from->low, first_alive(from));
    }
    /* Going back, the path takes the move along `a` for as long as that keeps its value. */
    if (from->high == from->exit.column && value_at(from, from->high, ENDED) == from->floor &&
        (grid->a_outer || from->exit.row < grid->last_row))
        return from->high;
    int64_t column = from->low, last = slack < 0 ? first_alive(from) : column;
    while (column < last && value_at(from, column, ENDED) < from->floor)
        column++;
    return column;
}

static box alive(const lattice *grid, const piece *part, lattice_point exit, tt_value floor,
                 const tt_value *values) {
    box cells = part->box;
    int64_t row = part->begin - 1, best = alignment_of(grid)->best_pair;
    outlook from = {grid,
                    values,
                    row,
                    row_low(&cells, row),
                    row_high(&cells, row),
                    exit,
                    floor.integer,
                    max64(best, grid->open_ended ? 0 : 2 * grid->gap_extend)};
    if (!grid->open_ended)
        return alive_band(&from, cells);
    cells.column_low = first_open_column(&from);
    return cells;
}

static trimming_plan plan(const solver *task) {
    const alignment *pair = task->dag->model;
    const lattice *grid = &pair->grid;
    int64_t step = llabs(pair->best_pair) - grid->gap_open - grid->gap_extend;
    bool pays = is_banded(grid) ? !grid->open_ended && grid->width >= LEAST_TRIMMED_BAND
                                : grid->width >= LEAST_TRIMMED_WIDTH;
    int64_t width = box_width(&task->shape.whole.box);
    int64_t grain = max64(USUAL_GRAIN, difference_height(task));
    return (trimming_plan){pays ? grain : 0, grid->planes,
                           1 + (int64_t)log2(1 + 2.0 * (double)step) / 7,
                           difference_bytes(task, width) + local_bytes(task, width)};
}

static int64_t sweep_fast(solver *task, const piece *part, tt_value *values, arena scratch) {
    bool local = ((const lattice *)task->dag->model)->mode == LOCAL;
    return (local ? sweep_local : sweep_differences)(task, part, values, scratch);
}

const lattice_bounds alignment_bounds = {plan, alive, sweep_fast};
