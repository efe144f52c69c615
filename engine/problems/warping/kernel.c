/* The lattice kernel for series of one dimension. A symbol is a sample. */
#include "problems/warping/warping.h"

#define typed(name) real_##name
#define LANE double
#define VECTOR reals
#define WHOLE int64_t
#define MASK longs
#define LARGER MAX_REALS
#define NEXT NEXT_REALS
#define NONE (-INFINITY)
#define THRESHOLD (-INFINITY)
#define REAL true
#define REBASED false
#define OPEN_ENDS false
#include "lattice/strip_lanes.h"

typedef struct {
    MASK sign;
} real_constants;

typedef struct {
    real_constants constants;
} real_scoring;

static void real_begin_scores(real_scoring *self, reals *outer, const strip *job) {
    self->constants.sign = (MASK)-SPLAT(0);
    for (int r = 0; r < STRIP_REGISTERS; r++)
        for (int lane = 0; lane < LANES; lane++)
            outer[r][lane] =
                *outer_sample(job->grid, job->row + min64(ROW_OF(r, lane), job->rows - 1));
}

static void real_load_symbols(double *symbols, const lattice *grid, int64_t first, int steps) {
    int64_t low = max64(first, 0), count = min64(first + steps - 1, grid->last_column) - low + 1;
    if (count < steps)
        memset(symbols, 0, (size_t)steps * sizeof *symbols);
    for (int64_t k = 0; k < count; k++)
        symbols[low - first + k] = *inner_sample(grid, low + k);
}

/* Minus the distance: the difference with its sign bit set. */
SPECIALISED reals real_pair_scores(real_constants constants, reals outer, reals inner) {
    return (reals)((MASK)(outer - inner) | constants.sign);
}

#define real_looks_up(self) false
#define real_warm_up(self, symbols) (void)0
#define real_look_up(pair, self, symbol, time) (void)0

SPECIALISED reals real_gap_scores(real_constants constants, reals pair) {
    (void)constants;
    return pair;
}

#include "lattice/strip.h"

const strip_kernel IN_THIS_SET(warping_strips) = {STRIP_REGISTERS * VECTOR_BYTES / 8, real_sweep};
