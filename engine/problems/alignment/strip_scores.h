/* An alignment's weights, for the template that lattice/strip_lanes.h begins. A symbol is a letter.
 */
#include "problems/alignment/alignment.h"

typedef struct {
    VECTOR match, mismatch, opening;
} typed(constants);

/* With a matrix, each lane needs the score of its own row against its own column. A letter's
 * profile has its scores against every row, and a lane must take from it as many times late as its
 * row lies deep. Lanes are delayed in two stages: by 0 to 3 lanes, in choosing among four letters'
 * profiles, and then by whole groups of four, through a ring of earlier choices. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define LOOK_UP                                                                                    \
    static __attribute__((noinline)) /* or checking each copy takes minutes to compile */
#else
#define LOOK_UP SPECIALISED
#endif
#define GROUPS (LANES / 4)
#define GROUP_DELAY (4 * STRIP_REGISTERS)
#define RING (GROUPS * GROUP_DELAY)

typedef struct {
    typed(constants) constants;
    bool has_matrix;
    VECTOR profile[MATRIX_SIDE][STRIP_REGISTERS], ring[RING][STRIP_REGISTERS];
} typed(scoring);

static void typed(begin_scores)(typed(scoring) * self, VECTOR *outer, const strip *job) {
    const lattice *grid = job->grid;
    const alignment *pair = alignment_of(grid);
    self->constants = (typed(constants)){SPLAT(pair->match), SPLAT(pair->mismatch),
                                         SPLAT(grid->gap_open + grid->gap_extend)};
    self->has_matrix = pair->matrix;
    if (pair->matrix) /* columns outside the lattice have the letter 0 */
        memset(self->profile[0], 0, sizeof self->profile[0]);
    for (int r = 0; r < STRIP_REGISTERS; r++)
        for (int lane = 0; lane < LANES; lane++) {
            uint8_t letter = outer_letter(grid, job->row + min64(ROW_OF(r, lane), job->rows - 1));
            outer[r][lane] = letter;
            for (uint32_t left = pair->inner_letters; left; left &= left - 1)
                self->profile[__builtin_ctz(left)][r][lane] =
                    (LANE)pair_score(pair, letter, (uint8_t)__builtin_ctz(left));
        }
}

static void typed(load_symbols)(LANE *symbols, const lattice *grid, int64_t first, int steps) {
    int64_t low = max64(first, 1), count = min64(first + steps - 1, grid->last_column) - low + 1;
    if (count < steps)
        memset(symbols, 0, (size_t)steps * sizeof *symbols);
    LANE *restrict to = symbols + (low - first);
    const uint8_t *restrict from = alignment_of(grid)->inner;
    if (grid->mirrored)
        for (int64_t k = 0, last = grid->last_column - low; k < count; k++)
            to[k] = from[last - k];
    else
        for (int64_t k = 0; k < count; k++)
            to[k] = from[low - 1 + k];
}

SPECIALISED VECTOR typed(pair_scores)(typed(constants) constants, VECTOR outer, VECTOR inner) {
    return SELECT(outer == inner, constants.match, constants.mismatch);
}

SPECIALISED bool typed(looks_up)(const typed(scoring) * self) {
    return self->has_matrix;
}

LOOK_UP void typed(look_up)(VECTOR *pair, typed(scoring) * self, const LANE *letter, int time) {
    const VECTOR depth = SPLAT(LANES) - (VECTOR){NEXT};
    EACH_REGISTER (r) {
        VECTOR scores = self->profile[letter[-r]][r];
        _Pragma("GCC unroll 4") for (int late = 1; late < 4; late++) scores =
            SELECT((depth & 3) == SPLAT(late),
                   self->profile[letter[-r - STRIP_REGISTERS * late]][r], scores);
        self->ring[time & (RING - 1)][r] = scores;
        _Pragma("GCC unroll 8") for (int late = 1; late < GROUPS; late++) scores =
            SELECT(depth >> 2 == SPLAT(late),
                   self->ring[(time - GROUP_DELAY * late) & (RING - 1)][r], scores);
        pair[r] = scores;
    }
}

/* Fills the ring for the times before a chunk. */
static void typed(warm_up)(typed(scoring) * self, const LANE *letter) {
    VECTOR unused[STRIP_REGISTERS];
    for (int time = GROUP_DELAY - RING; self->has_matrix && time < 0; time++)
        typed(look_up)(unused, self, letter + time, time);
}

SPECIALISED VECTOR typed(gap_scores)(typed(constants) constants, VECTOR pair) {
    (void)pair;
    return constants.opening;
}
