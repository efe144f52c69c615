/* The lattice kernel for warping. With one dimension, a symbol is a sample. With more, the
 * distances from one column to all the strip's rows are found together, and each lane takes its own
 * from a ring of those, as many times late as its row lies deep. */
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
#define OPEN_ENDS true
#include "lattice/strip_lanes.h"

enum { HELD_DIMENSIONS = 128 }; /* more are fetched afresh at each time */

enum { WIDENED_AT_ONCE = 512 };
_Static_assert((int)WIDENED_AT_ONCE <= (int)MAX_DIMENSIONS, "they have room");

typedef struct {
    MASK sign;
    reals gap_share; /* of the diagonal's weight */
    reals diagonal;
} real_constants;

typedef struct {
    real_constants constants;
    const strip *job;
    const warping *pair;
    reals outer[HELD_DIMENSIONS][STRIP_REGISTERS], ring[HEIGHT][STRIP_REGISTERS];
    double inner[MAX_DIMENSIONS]; /* samples that cannot be read in place: */
    int64_t first_held, held;     /* so many, from this one on */
} real_scoring;

/* One dimension of the strip's rows; or one column of their costs. */
static void fetch_rows(reals *to, const strip *job, int64_t dimension) {
    const lattice *grid = job->grid;
    const number_array outer = warping_of(grid)->outer;
    const int64_t top = job->row, rows = job->rows;
    double lanes[STRIP_REGISTERS][LANES];
    for (int r = 0; r < STRIP_REGISTERS; r++)
        for (int lane = 0; lane < LANES; lane++)
            lanes[r][lane] = array_number(
                &outer, outer_index(grid, top + min64(ROW_OF(r, lane), rows - 1)), dimension);
    memcpy(to, lanes, sizeof lanes);
}

static void real_begin_scores(real_scoring *self, reals *outer, const strip *job) {
    self->job = job;
    self->first_held = self->held = 0;
    self->pair = warping_of(job->grid);
    double diagonal = self->pair->doubled ? 2 : 1;
    self->constants = (real_constants){(MASK)-SPLAT(0), SPLAT(1 / diagonal), SPLAT(diagonal)};
    fetch_rows(outer, job, 0);
    for (int64_t k = 0; k < min64(self->pair->dimensions, HELD_DIMENSIONS); k++)
        fetch_rows(self->outer[k], job, k);
}

SPECIALISED bool real_looks_up(const real_scoring *self) {
    return !is_plain_difference(self->pair) || self->pair->doubled;
}

/* Where distances are looked up, a symbol is the column's number. */
static void real_load_symbols(double *symbols, const lattice *grid, int64_t first, int steps) {
    bool plain = is_plain_difference(warping_of(grid)) && !warping_of(grid)->doubled;
    const number_array *inner = &warping_of(grid)->inner;
    int64_t begin = clamp64(-first, 0, steps),
            end = clamp64(grid->last_column + 1 - first, begin, steps);
    for (int64_t k = 0; (!plain || end - begin < steps) && k < steps; k++)
        symbols[k] = (double)clamp64(first + k, 0, grid->last_column);
    if (plain && begin < end)
        widen(address_in(inner, inner_index(grid, first + begin), 0),
              grid->mirrored ? -inner->row_stride : inner->row_stride, inner->element, end - begin,
              symbols + begin);
}

/* Minus the distance: the difference with its sign bit set. */
SPECIALISED reals real_pair_scores(real_constants constants, reals outer, reals inner) {
    return (reals)((MASK)(outer - inner) | constants.sign);
}

SPECIALISED void add_terms(reals *sums, const reals *outer, double inner, MASK sign, bool squared) {
    EACH_REGISTER (r) {
        reals gap = outer[r] - inner;
        sums[r] += squared ? gap * gap : (reals)((MASK)gap & ~sign);
    }
}

SPECIALISED void sum_dimensions(reals *sums, const real_scoring *self, const double *inner,
                                bool squared) {
    int64_t dimensions = self->pair->dimensions, k = 0;
    for (; k < min64(dimensions, HELD_DIMENSIONS); k++)
        add_terms(sums, self->outer[k], inner[k], self->constants.sign, squared);
    for (reals outer[STRIP_REGISTERS]; k < dimensions; k++) {
        fetch_rows(outer, self->job, k);
        add_terms(sums, outer, inner[k], self->constants.sign, squared);
    }
}

/* Samples that lie side by side are widened several at once. */
static const double *inner_sample(real_scoring *self, int64_t column) {
    const number_array *all = &self->pair->inner;
    if (has_plain_rows(all))
        return (const double *)address_in(all, column, 0);
    if ((uint64_t)(column - self->first_held) >= (uint64_t)self->held) {
        bool joined =
            all->row_stride == all->columns * all->column_stride && !self->job->grid->mirrored;
        self->first_held = column;
        self->held = joined ? clamp64(WIDENED_AT_ONCE / all->columns, 1, all->rows - column) : 1;
        widen(address_in(all, column, 0), all->column_stride, all->element,
              self->held * all->columns, self->inner);
    }
    return self->inner + (column - self->first_held) * all->columns;
}

static void real_look_up(reals *pair, real_scoring *self, const double *symbol, int time) {
    const warping *given = self->pair;
    int64_t column = inner_index(self->job->grid, (int64_t)*symbol);
    tt_metric metric =
        is_plain_difference(given) || given->dimensions == 0 ? TT_MANHATTAN : given->metric;
    reals sums[STRIP_REGISTERS] = {{0}}, *now = self->ring[time & (HEIGHT - 1)];
    if (given->dimensions == 0) {
        fetch_rows(now, self->job, column);
        EACH_REGISTER (r)
            sums[r] = now[r];
    } else {
        const double *inner = inner_sample(self, column);
        if (metric == TT_MANHATTAN)
            sum_dimensions(sums, self, inner, false);
        else
            sum_dimensions(sums, self, inner, true);
    }
    EACH_REGISTER (r) {
        reals distance = metric == TT_EUCLIDEAN ? SQUARE_ROOTS(sums[r]) : sums[r];
        now[r] = (metric == TT_COSINE ? -0.5 : -1.0) * distance * self->constants.diagonal;
    }
    const MASK depth = LANES - (MASK){NEXT};
    EACH_REGISTER (r) {
        reals late = self->ring[(time - r) & (HEIGHT - 1)][r];
        _Pragma("GCC unroll 8") for (int k = 1; k < LANES; k++) late = SELECT(
            depth == k, self->ring[(time - r - STRIP_REGISTERS * k) & (HEIGHT - 1)][r], late);
        pair[r] = late;
    }
}

static void real_warm_up(real_scoring *self, const double *symbol) {
    reals unused[STRIP_REGISTERS];
    if (real_looks_up(self))
        memset(self->ring, 0, sizeof self->ring);
    for (int time = 1 - HEIGHT; real_looks_up(self) && time < 0; time++)
        real_look_up(unused, self, symbol + time, time);
}

SPECIALISED reals real_gap_scores(real_constants constants, reals pair) {
    return pair * constants.gap_share;
}

#include "lattice/strip.h"

const strip_kernel IN_THIS_SET(warping_strips) = {STRIP_REGISTERS * VECTOR_BYTES / 8, real_sweep};
