/* An alignment's weights, for the template that lattice/strip_lanes.h begins. A symbol is a letter.
 */
#include "problems/alignment/alignment.h"

typedef struct {
    VECTOR match, mismatch, opening;
} typed(constants);

typedef struct {
    typed(constants) constants;
    VECTOR profile[MATRIX_SIDE][STRIP_REGISTERS]; /* scores against each letter that occurs */
    LANE letters[MATRIX_SIDE];
    int count;
} typed(scoring);

static bool typed(begin_scores)(typed(scoring) * self, VECTOR *outer, const strip *job) {
    const lattice *grid = job->grid;
    const alignment *pair = alignment_of(grid);
    self->constants = (typed(constants)){SPLAT(pair->match), SPLAT(pair->mismatch),
                                         SPLAT(grid->gap_open + grid->gap_extend)};
    self->count = 0;
    for (int letter = 0; letter < MATRIX_SIDE; letter++)
        if (pair->inner_letters >> letter & 1)
            self->letters[self->count++] = (LANE)letter;
    for (int r = 0; r < STRIP_REGISTERS; r++)
        for (int lane = 0; lane < LANES; lane++) {
            uint8_t letter = outer_letter(grid, job->row + min64(ROW_OF(r, lane), job->rows - 1));
            outer[r][lane] = letter;
            for (int k = 0; k < self->count; k++)
                self->profile[k][r][lane] =
                    (LANE)pair_score(pair, letter, (uint8_t)self->letters[k]);
        }
    return !pair->matrix;
}

static void typed(load_symbols)(LANE *symbols, const lattice *grid, int64_t first, int steps) {
    int64_t low = max64(first, 1), count = min64(first + steps - 1, grid->last_column) - low + 1;
    if (count < steps)
        memset(symbols, 0, STRIP_CHUNK * sizeof *symbols);
    LANE *restrict to = symbols + (low - first);
    const uint8_t *restrict from = alignment_of(grid)->inner;
    if (grid->mirrored)
        for (int64_t k = 0, last = grid->last_column - low; k < count; k++)
            to[k] = from[last - k];
    else
        for (int64_t k = 0; k < count; k++)
            to[k] = from[low - 1 + k];
}

SPECIALISED void typed(pair_scores)(VECTOR *pair, const typed(scoring) * self,
                                    typed(constants) constants, const VECTOR *outer,
                                    const VECTOR *inner, bool plain) {
    EACH_REGISTER (r)
        pair[r] = SELECT(outer[r] == inner[r], constants.match, constants.mismatch);
    for (int k = 0; !plain && k < self->count; k++)
        EACH_REGISTER (r)
            pair[r] = SELECT(inner[r] == SPLAT(self->letters[k]), self->profile[k][r], pair[r]);
}

SPECIALISED VECTOR typed(gap_scores)(typed(constants) constants, VECTOR pair) {
    (void)pair;
    return constants.opening;
}
