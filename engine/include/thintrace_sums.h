/* Sums over all the paths of a DAG, in the memory of a few frontiers: counts, random paths, and the
 * probability of each vertex.
 *
 * A path weighs exp(value / temperature), or exp(-value / temperature) when minimising. Parallel
 * edges make different paths. An alignment is counted once, however many paths spell it.
 *
 * `sums`, `options` and `result` may be NULL. Of the options these use `memory`, `kernel`,
 * `progress` and `context`. The result's value is the logarithm of the total weight; or the
 * optimum, with `only_optimal`. */
#ifndef THINTRACE_SUMS_H
#define THINTRACE_SUMS_H

#include "thintrace.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct tt_sums {
    size_t size;
    double temperature; /* default 1; a bottleneck cannot have one */
    /* Nonzero: the optimal paths weigh 1, and the others 0. Real values that differ by a part in
     * 10^13 count as equal. A bottleneck always has this. */
    int32_t only_optimal;

    /* For tt_sample. */
    uint64_t seed;
    int64_t draws; /* default 1 */
    /* Optional: called with the options' context after each path, with that path's own value. */
    int (*drawn)(void *context, int64_t draw, tt_value value);
} tt_sums;
#define TT_SUMS_INIT TT_SIZED(tt_sums)

typedef struct tt_counts {
    size_t size;
    int64_t paths, optimal_paths; /* -1 from 2^63 on */
    double log10_paths, log10_optimal_paths;
    double log_total; /* natural */
    tt_number number;
    tt_value optimum;
} tt_counts;
#define TT_COUNTS_INIT TT_SIZED(tt_counts)

/* One sweep, or two on a bottleneck. Without a path the counts are 0 and the status is TT_NO_PATH.
 */
TT_API tt_status tt_count(const tt_dag *dag, const tt_sums *sums, const tt_options *options,
                          tt_counts *counts, tt_result *result, tt_error *error);

/* Sends each path in turn to options->path, which it checks as tt_solve does. options->algorithm
 * may be "checkpoint", with which the seed and the draw's number fix the path at every budget; or
 * "labelled", which needs the least memory, and whose paths depend on the budget too. */
TT_API tt_status tt_sample(const tt_dag *dag, const tt_sums *sums, const tt_options *options,
                           tt_result *result, tt_error *error);

/* Gives the probability that a path passes each vertex, some at a time, in order up to the target.
 * `visit` gets the options' context, and cancels by returning nonzero. */
TT_API tt_status tt_posterior(const tt_dag *dag, const tt_sums *sums, const tt_options *options,
                              int (*visit)(void *context, int64_t first,
                                           const double *probabilities, size_t count),
                              tt_result *result, tt_error *error);

#ifdef __cplusplus
}
#endif
#endif
