/* Random instances of the built-in problems. They lean towards what pruning and kernels find hard:
 * repeats, ties, long gaps, and sizes next to those at which the engine changes its method. */
#ifndef THINTRACE_TEST_DRAW_H
#define THINTRACE_TEST_DRAW_H

#include "base/pool.h"
#include "core/dag.h"
#include "random.h"

typedef struct {
    tt_dag *dag;
    /* If `dag` has two strands: each as a DAG of its own, the given one first. Or else NULL. */
    tt_dag *strands[2];
    tt_dag *original; /* if `dag` is a file: the DAG that was written to it. Or else NULL */
    const char *what; /* for the message of a failure */
} instance;

typedef instance drawing(uint64_t *random);
drawing draw_alignment, draw_wide_alignment, draw_similar_pair, draw_graph, draw_warping,
    draw_excerpt, draw_hmm, draw_speech, draw_knapsack, draw_runs;

static inline int64_t between(uint64_t *random, int64_t low, int64_t high) {
    return low + random_below(random, high + 1 - low);
}

static inline bool one_in(uint64_t *random, int64_t count) {
    return random_below(random, count) == 0;
}

/* Each doubling of the range is equally likely. */
static inline int64_t of_any_scale(uint64_t *random, int64_t low, int64_t high) {
    return (int64_t)((double)low * pow((double)high / (double)low, random_fraction(random)));
}

#define ONE_OF(random, array) ((array)[random_below((random), COUNT_OF(array))])

/* A size from `low` to `high`. Half of them are within two of a multiple of a power of two, as the
 * heights of strips and the thresholds of pruning are. */
static inline int64_t telling_size(uint64_t *random, int64_t low, int64_t high) {
    int64_t size = of_any_scale(random, max64(low, 1), high + 1), unit = 16;
    while (unit * 4 <= size && !one_in(random, 4))
        unit *= 2;
    if (one_in(random, 2))
        size = (size + unit / 2) / unit * unit + between(random, -2, 2);
    return clamp64(size, low, high);
}

/* Ends the program unless a constructor succeeded. */
void must_define(tt_status status, const tt_error *error, const char *what);

#endif
