/* Leaves out the cells of a global alignment that no optimal path can use. */
#include "problems/alignment/alignment.h"

enum { FIRST_MARGIN = 48, LEAST_PRUNED_WIDTH = 128 };

/* The diagonals from the first cell's to the last cell's, and `margin` more on each side. */
static box band_with(const lattice *grid, int64_t margin) {
    box cells = grid->whole;
    cells.diagonal_low = max64(cells.diagonal_low, grid->last_column - grid->last_row - margin);
    cells.diagonal_high = min64(cells.diagonal_high, margin);
    return cells;
}

/* A path that strays more than w diagonals opens two gaps, and trades w + 1 pairs for twice as many
 * gap letters. That bounds its score. Any score that is reached therefore proves a margin outside
 * which every path is strictly worse: the band holds every optimal path, and so the canonical one.
 * Sweeps of ever wider bands look for a better score while that is cheap beside the proven band. */
void prune_alignment(solver *task, piece *whole) {
    const alignment *pair = task->dag->model;
    const lattice *grid = &pair->grid;
    int64_t loss = pair->best_pair - 2 * grid->gap_extend;
    if (grid->open_ended || loss <= 0 || grid->width < LEAST_PRUNED_WIDTH)
        return;
    int64_t ceiling = pair->best_pair * grid->last_column + 2 * grid->gap_open +
                      grid->gap_extend * (grid->last_row - grid->last_column);
    for (int64_t margin = FIRST_MARGIN; running(task); margin *= 2) {
        piece probe = whole_in(grid, band_with(grid, margin));
        if (4 * probe.slots > whole->slots)
            return;
        int blocks = task->heap.count;
        tt_value *values = run_allocate(task, 8 * probe.slots);
        if (!values)
            return;
        start_frontier(task, &probe, values, identity(task->ring));
        sweep_lattice(task, grid, &probe, (frontier){values, NULL, NULL});
        if (running(task))
            *whole = whole_in(
                grid, band_with(grid, max64(0, ceiling - values[probe.exit].integer) / loss));
        heap_release(&task->heap, blocks);
    }
}
