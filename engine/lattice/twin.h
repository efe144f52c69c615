/* The scalar twin of the lattice kernel. It works in 64 bits, so any scores fit. A problem passes
 * it a function for its weights, which the compiler then writes into the loop. */
#ifndef THINTRACE_LATTICE_TWIN_H
#define THINTRACE_LATTICE_TWIN_H

#include "core/contest.h"
#include "lattice/sweep.h"

#include <string.h>

/* `row_data` is what the problem has looked up for the row. An `inner` cell is in neither the first
 * row nor the first column. */
typedef cell_weights column_weights(const lattice *grid, const void *row_data, int64_t column,
                                    bool inner);

typedef struct {
    semiring ring;
    bool affine, open_ended;
    column_weights *weights;
    const void *row_data;
} row_form;

/* The better of the moves from above and from the left; the one along `a` wins a tie. */
SPECIALISED scored better_move(semiring ring, bool a_outer, scored above, scored left,
                               unsigned *choice) {
    scored best = a_outer ? above : left;
    *choice = a_outer ? FROM_ABOVE : FROM_LEFT;
    contest(ring, &best, choice, a_outer ? left : above, a_outer ? FROM_LEFT : FROM_ABOVE);
    return best;
}

/* What is fixed along a row, and what each cell hands to the next. */
typedef struct {
    int64_t low, above_low, above_high, last_start, first_end;
    scored start, left, across, ended, diagonal;
} row_walk;

/* An `inner` cell has one above it, and no path starts there. */
SPECIALISED void lattice_cell(const lattice *grid, row_walk *at, int64_t column, frontier state,
                              row_form form, bool labelled, bool decided, bool inner) {
    const semiring ring = form.ring;
    const bool affine = form.affine, open_ended = form.open_ended;
    const bool covered = inner || column <= at->above_high;
    const bool a_outer = grid->a_outer || !(labelled || decided); /* a value knows no ties */
    const int64_t planes = 1 + affine + open_ended;
    const int64_t from = 1 + planes * (column - at->above_low),
                  to = 1 + planes * (column - at->low);
    const scored none = {bottom(ring), 0};
    const tt_value extension = integer_value(grid->gap_extend);
    cell_weights weights = form.weights(grid, form.row_data, column, inner);
    scored above = covered ? load(state, labelled, from) : none;
    scored down = plus(ring, above, weights.gap), opened = plus(ring, at->left, weights.gap);
    unsigned across_bit = 0, down_bit = 0, move, choice = FROM_DIAGONAL, ending = 0;
    if (affine) {
        contest(ring, &opened, &across_bit, plus(ring, at->across, extension), ACROSS_EXTENDS);
        if (covered)
            contest(ring, &down, &down_bit, plus(ring, load(state, labelled, from + 1), extension),
                    DOWN_EXTENDS);
    }
    at->across = opened;
    scored best = plus(ring, at->diagonal, weights.diagonal),
           moved = better_move(ring, a_outer, down, opened, &move);
    contest(ring, &best, &choice, moved, move);
    if (!inner && column <= at->last_start) {
        scored begun = plus(ring, at->start, weights.start);
        unsigned inner_choice = choice;
        choice = FROM_START;
        contest(ring, &begun, &choice, best, inner_choice);
        best = begun;
    }
    if (open_ended) {
        at->ended =
            better_move(ring, a_outer, covered ? load(state, labelled, from + planes - 1) : none,
                        at->ended, &ending);
        if (column >= at->first_end)
            contest(ring, &at->ended, &ending, best, FROM_MAIN);
        store(ring, state, labelled, to + planes - 1, at->ended);
    }
    store(ring, state, labelled, to, best);
    if (affine)
        store(ring, state, labelled, to + 1, down);
    if (decided) {
        uint64_t bit = (uint64_t)((column - at->low) * bits_for(affine, open_ended));
        state.table[bit / 8] |=
            (uint8_t)((choice | across_bit | down_bit | ending << ENDED_SHIFT) << bit % 8);
    }
    at->diagonal = above;
    at->left = best;
}

SPECIALISED void lattice_row(const lattice *shared, const box *cells, int64_t row, frontier state,
                             row_form form, bool labelled, bool decided) {
    const lattice grid = *shared;
    const int64_t planes = 1 + form.affine + form.open_ended;
    const int64_t low = row_low(cells, row), high = row_high(cells, row);
    const scored none = {bottom(form.ring), 0};
    const bool first = row == grid.first_row;
    row_walk at = {.low = low,
                   .above_low = row_low(cells, row - 1),
                   .above_high = first ? -1 : row_high(cells, row - 1),
                   .last_start = form.open_ended && !grid.starts_at_corner
                                     ? last_start_column(&grid, row)
                                 : first ? low
                                         : -1,
                   .first_end = first_end_column(&grid, row),
                   .start = load(state, labelled, START_SLOT),
                   .left = none,
                   .across = none,
                   .ended = none,
                   .diagonal = none};
    if (low > at.above_low && !first)
        at.diagonal = load(state, labelled, 1 + planes * (low - 1 - at.above_low));
    if (decided)
        memset(state.table, 0,
               (size_t)divide_up((high - low + 1) * bits_for(form.affine, form.open_ended), 8));
    const int64_t last_inner = min64(high, at.above_high);
    for (int64_t column = low; column <= high;) {
        lattice_cell(&grid, &at, column++, state, form, labelled, decided, false);
        if (column > at.last_start)
            for (; column <= last_inner; column++)
                lattice_cell(&grid, &at, column, state, form, labelled, decided, true);
    }
}

SPECIALISED void lattice_row_as(const lattice *grid, const box *cells, int64_t row, frontier state,
                                row_form form) {
    if (state.table)
        lattice_row(grid, cells, row, state, form, false, true);
    else if (state.labels)
        lattice_row(grid, cells, row, state, form, true, false);
    else
        lattice_row(grid, cells, row, state, form, false, false);
}

#endif
