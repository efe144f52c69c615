/* The scalar twin of the lattice kernel. It works in 64 bits, so any scores fit. A problem passes
 * it a function for its weights, which the compiler then writes into the loop. */
#ifndef THINTRACE_LATTICE_TWIN_H
#define THINTRACE_LATTICE_TWIN_H

#include "core/contest.h"
#include "lattice/sweep.h"

#include <string.h>

/* `row_data` is what the problem has looked up for the row. */
typedef cell_weights column_weights(const lattice *grid, const void *row_data, int64_t column);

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

SPECIALISED void lattice_row(const lattice *shared, const box *cells, int64_t row, frontier state,
                             row_form form, bool labelled, bool decided) {
    const semiring ring = form.ring;
    const bool affine = form.affine, open_ended = form.open_ended;
    const lattice grid = *shared;
    const int64_t planes = 1 + affine + open_ended, bits = bits_for(affine, open_ended);
    const scored none = {bottom(ring), 0}, start = load(state, labelled, START_SLOT);
    bool first = row == grid.first_row;
    int64_t low = row_low(cells, row), high = row_high(cells, row);
    int64_t above_low = row_low(cells, row - 1), above_high = first ? -1 : row_high(cells, row - 1);
    int64_t last_start = open_ended && !grid.starts_at_corner ? last_start_column(&grid, row)
                         : first                              ? low
                                                              : -1;
    int64_t first_end = first_end_column(&grid, row);
    tt_value extension = integer_value(grid.gap_extend);

    scored left = none, across = none, ended = none, diagonal = none;
    if (low > above_low && !first)
        diagonal = load(state, labelled, 1 + planes * (low - 1 - above_low));
    if (decided)
        memset(state.table, 0, (size_t)divide_up((high - low + 1) * bits, 8));
    for (int64_t column = low; column <= high; column++) {
        int64_t from = 1 + planes * (column - above_low), to = 1 + planes * (column - low);
        bool covered = column <= above_high;
        cell_weights weights = form.weights(&grid, form.row_data, column);
        scored above = covered ? load(state, labelled, from) : none;
        scored down = plus(ring, above, weights.gap), opened = plus(ring, left, weights.gap);
        unsigned across_bit = 0, down_bit = 0, move, choice = FROM_DIAGONAL, ending = 0;
        if (affine) {
            contest(ring, &opened, &across_bit, plus(ring, across, extension), ACROSS_EXTENDS);
            if (covered)
                contest(ring, &down, &down_bit,
                        plus(ring, load(state, labelled, from + 1), extension), DOWN_EXTENDS);
        }
        across = opened;
        scored best = plus(ring, diagonal, weights.diagonal),
               moved = better_move(ring, grid.a_outer, down, across, &move);
        contest(ring, &best, &choice, moved, move);
        if (column <= last_start) {
            scored begun = plus(ring, start, weights.start);
            unsigned inner_choice = choice;
            choice = FROM_START;
            contest(ring, &begun, &choice, best, inner_choice);
            best = begun;
        }
        if (open_ended) {
            ended = better_move(ring, grid.a_outer,
                                covered ? load(state, labelled, from + planes - 1) : none, ended,
                                &ending);
            if (column >= first_end)
                contest(ring, &ended, &ending, best, FROM_MAIN);
            store(ring, state, labelled, to + planes - 1, ended);
        }
        store(ring, state, labelled, to, best);
        if (affine)
            store(ring, state, labelled, to + 1, down);
        if (decided) {
            uint64_t at = (uint64_t)((column - low) * bits);
            state.table[at / 8] |=
                (uint8_t)((choice | across_bit | down_bit | ending << ENDED_SHIFT) << at % 8);
        }
        diagonal = above;
        left = best;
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
