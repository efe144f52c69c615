/* Dynamic time warping: a lattice with a cell for each pair of samples. */
#ifndef THINTRACE_WARPING_H
#define THINTRACE_WARPING_H

#include "lattice/sweep.h"

enum { MAX_DIMENSIONS = 4096 };
#define MAX_SAMPLE 1e140 /* squares and sums of these stay finite */

/* Followed by the samples of a and of b, as doubles. */
typedef struct {
    int64_t kind, a_length, b_length, half_band, dimensions;
} warping_header;

typedef struct {
    lattice grid;
    const double *outer_samples, *inner_samples;
    int64_t dimensions;
} warping;

extern const model_type warping_type;

static inline const warping *warping_of(const lattice *grid) {
    return grid->problem;
}

static inline const double *outer_sample(const lattice *grid, int64_t row) {
    return warping_of(grid)->outer_samples +
           warping_of(grid)->dimensions * (grid->mirrored ? grid->last_row - row : row);
}

static inline const double *inner_sample(const lattice *grid, int64_t column) {
    return warping_of(grid)->inner_samples +
           warping_of(grid)->dimensions * (grid->mirrored ? grid->last_column - column : column);
}

/* The weight of every edge into a warping cell: minus the distance between its samples. */
static inline double warping_weight(const lattice *grid, int64_t row, int64_t column) {
    const double *x = outer_sample(grid, row), *y = inner_sample(grid, column);
    if (warping_of(grid)->dimensions == 1)
        return -fabs(*x - *y);
    double sum = 0;
    for (int64_t k = 0; k < warping_of(grid)->dimensions; k++)
        sum += (x[k] - y[k]) * (x[k] - y[k]);
    return -sqrt(sum);
}

/* Refuses a window that leaves out the last pair. */
tt_status check_window(const tt_warping *problem, tt_error *error);

extern const answer_rules warping_pairs;
KERNELS(strip_kernel, warping_strips)

#endif
