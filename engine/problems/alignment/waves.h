/* Diagonal transitions (Ukkonen 1985; Marco-Sola and others 2021), for global alignments of similar
 * sequences. Scores are turned into costs for which a match is free. Cost then never falls along a
 * diagonal, so a whole diagonal is told by the last row that it reaches at each cost: a wave. */
#ifndef THINTRACE_WAVES_H
#define THINTRACE_WAVES_H

#include "problems/alignment/alignment.h"

enum { LONGEST_MEMORY = 32 }; /* the dearest step, in units */
/* A row whose bytes are all this is far below zero, and stands for a diagonal that is not reached.
 */
enum { NO_ROW_BYTE = 0xc0 };

typedef struct {
    const alignment *pair;
    int64_t unit; /* of twice the score */
    int64_t mismatch, opening, extension;
    int64_t memory; /* how many earlier waves a wave reads */
    bool affine;    /* gaps cost something to open, and so have waves of their own */
} wave_costs;

/* Waves over the diagonals (column - row) from `origin` on. The wave of a cost lies at the level
 * (cost - first) & mask. So a mask of -1 keeps every wave, and a smaller one only the latest. */
typedef struct {
    int32_t *rows[MAIN + 1]; /* for each state */
    int64_t masks[MAIN + 1];
    int64_t first, width, origin;
} wave_ring;

/* False if the scores do not allow it. */
bool find_wave_costs(const alignment *pair, wave_costs *costs);

/* Index the result by diagonal - ring->origin. */
static inline int32_t *wave_at(const wave_ring *ring, int64_t cost, cell_state state) {
    return ring->rows[state] + ((cost - ring->first) & ring->masks[state]) * ring->width;
}

/* The first row from `row` on at which a diagonal's letters differ, or at which it ends. */
int64_t slide(const alignment *pair, int64_t diagonal, int64_t row);

/* Computes a wave on these diagonals. It reads one more on each side. */
typedef void wave_maker(const wave_costs *costs, const wave_ring *ring, int64_t cost,
                        interval diagonals);
typedef struct {
    wave_maker *make;
} wave_kernel;
wave_maker make_plain_wave;
KERNELS(wave_kernel, wave_steps)

/* Solves the whole problem if few waves do, and otherwise returns false. */
bool solve_by_waves(solver *task, bool with_path);

#endif
