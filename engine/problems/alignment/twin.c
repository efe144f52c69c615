#include "lattice/twin.h"
#include "problems/alignment/alignment.h"

typedef struct {
    alignment pair;       /* a copy, which no store to the table can touch */
    int64_t origin, step; /* a column's letter is at origin + step * column */
    bool first;
    uint8_t letter;
} row_scores;

static inline cell_weights weights(const lattice *grid, const void *row_data, int64_t column,
                                   bool inner) {
    const row_scores *row = row_data;
    int64_t pair = 0;
    if (inner || (column > 0 && !row->first))
        pair =
            pair_score(&row->pair, row->letter, row->pair.inner[row->origin + row->step * column]);
    return (cell_weights){integer_value(0), integer_value(pair),
                          integer_value(grid->gap_open + grid->gap_extend)};
}

void alignment_twin(const lattice *grid, const box *cells, int64_t row, frontier state) {
    bool first = row == grid->first_row;
    const row_scores scores = {*alignment_of(grid), grid->mirrored ? grid->last_column : -1,
                               grid->mirrored ? -1 : 1, first, first ? 0 : outer_letter(grid, row)};
    if (grid->affine && grid->open_ended)
        lattice_row_as(grid, cells, row, state,
                       (row_form){INTEGER_SUM, true, true, weights, &scores});
    else if (grid->affine)
        lattice_row_as(grid, cells, row, state,
                       (row_form){INTEGER_SUM, true, false, weights, &scores});
    else if (grid->open_ended)
        lattice_row_as(grid, cells, row, state,
                       (row_form){INTEGER_SUM, false, true, weights, &scores});
    else
        lattice_row_as(grid, cells, row, state,
                       (row_form){INTEGER_SUM, false, false, weights, &scores});
}
