/* Diagonal transitions (Ukkonen 1985; Marco-Sola and others 2021), for global alignments of similar
 * sequences. Scores are turned into costs for which a match is free. Cost then never falls along a
 * diagonal, so a whole diagonal is told by the last row that it reaches at each cost: a wave. */
#ifndef THINTRACE_WAVES_H
#define THINTRACE_WAVES_H

#include "problems/alignment/alignment.h"

enum { LONGEST_MEMORY = 32 }; /* the dearest step, in units */
#define NO_ROW (-(1 << 30))

typedef struct {
    const alignment *pair;
    int64_t unit; /* of twice the score */
    int64_t mismatch, opening, extension;
    int64_t memory; /* how many earlier waves a wave reads */
    int64_t planes; /* MAIN; then DOWN and ACROSS, if gaps cost something to open */
} wave_costs;

/* The latest `levels` waves, over the diagonals (column - row) from `origin` on. */
typedef struct {
    int32_t *rows;
    int64_t levels, planes, width, origin;
} wave_ring;

/* False if the scores do not allow it. */
bool find_wave_costs(const alignment *pair, wave_costs *costs);

/* Index the result by diagonal - ring->origin. */
static inline int32_t *wave_at(const wave_ring *ring, int64_t cost, cell_state state) {
    return ring->rows + ((cost & (ring->levels - 1)) * ring->planes + MAIN - state) * ring->width;
}

/* Computes the diagonals from `low` to `high`. It reads one more on each side. */
void make_wave(const wave_costs *costs, const wave_ring *ring, int64_t cost, int64_t low,
               int64_t high);

/* Solves the whole problem if few waves do, and otherwise returns false. */
bool solve_by_waves(solver *task, bool with_path);

#endif
