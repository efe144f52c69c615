/* Dynamic time warping: a lattice with a cell for each pair of samples. */
#ifndef THINTRACE_WARPING_H
#define THINTRACE_WARPING_H

#include "lattice/sweep.h"

#define MAX_SAMPLE 1e140 /* squares and sums of these stay finite */

/* Followed by the samples of a and of b, as doubles. For the cosine they have length 1. The plain
 * kind ends before `metric`. */
typedef struct {
    int64_t kind, a_length, b_length, half_band, dimensions;
    int64_t metric, subsequence, doubled;
} warping_header;
#define PLAIN_WARPING_HEADER ((int64_t)offsetof(warping_header, metric))

typedef struct {
    lattice grid;
    const double *outer_samples, *inner_samples;
    int64_t dimensions;
    tt_metric metric;
    bool doubled; /* the diagonal step */
} warping;

extern const model_type warping_type, weighted_warping_type;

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

/* With one dimension, the usual distance is a plain difference. */
static inline bool is_plain_difference(const warping *pair) {
    return pair->dimensions == 1 && (pair->metric == TT_EUCLIDEAN || pair->metric == TT_MANHATTAN);
}

/* Minus the distance between a cell's samples. Between unit vectors, the cosine distance is half
 * the squared one. */
static inline double warping_weight(const lattice *grid, int64_t row, int64_t column) {
    const warping *pair = warping_of(grid);
    const double *x = outer_sample(grid, row), *y = inner_sample(grid, column);
    if (is_plain_difference(pair))
        return -fabs(*x - *y);
    double sum = 0;
    for (int64_t k = 0; k < pair->dimensions; k++)
        sum += pair->metric == TT_MANHATTAN ? fabs(x[k] - y[k]) : (x[k] - y[k]) * (x[k] - y[k]);
    return pair->metric == TT_EUCLIDEAN ? -sqrt(sum)
           : pair->metric == TT_COSINE  ? -0.5 * sum
                                        : -sum;
}

extern const answer_rules warping_pairs;
extern const lattice_bounds warping_bounds;
KERNELS(strip_kernel, warping_strips)

#endif
