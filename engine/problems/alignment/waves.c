#include "problems/alignment/waves.h"

#include <string.h>

static int64_t common_divisor(int64_t a, int64_t b) {
    return b == 0 ? a : common_divisor(b, a % b);
}

bool find_wave_costs(const alignment *pair, wave_costs *costs) {
    const lattice *grid = &pair->grid;
    int64_t extension = pair->match - 2 * grid->gap_extend, opening = -2 * grid->gap_open;
    int64_t mismatch = 2 * (pair->match - pair->mismatch);
    if (grid->open_ended || pair->matrix || is_banded(grid) || extension <= 0 || mismatch <= 0)
        return false;
    mismatch =
        min64(mismatch, 2 * opening + 3 * extension); /* dearer than two gaps is never used */
    int64_t unit = common_divisor(common_divisor(mismatch, extension), opening);
    *costs = (wave_costs){pair,
                          unit,
                          mismatch / unit,
                          opening / unit,
                          extension / unit,
                          max64(mismatch, opening + extension) / unit,
                          opening > 0};
    return costs->memory <= LONGEST_MEMORY;
}

int64_t slide(const alignment *pair, int64_t diagonal, int64_t row) {
    const int64_t last = min64(pair->grid.last_row, pair->grid.last_column - diagonal);
    for (uint64_t above, beside; row + 8 <= last; row += 8) {
        memcpy(&above, pair->outer + row, 8);
        memcpy(&beside, pair->inner + (row + diagonal), 8);
        if (above != beside)
            return row + __builtin_ctzll(above ^ beside) / 8;
    }
    while (row < last && pair->outer[row] == pair->inner[row + diagonal])
        row++;
    return min64(row, last);
}

void make_plain_wave(const wave_costs *costs, const wave_ring *ring, int64_t cost,
                     interval diagonals) {
    const int64_t extended = cost - costs->extension;
    const int32_t *cheaper = wave_at(ring, cost - 1, MAIN),
                  *paired = wave_at(ring, cost - costs->mismatch, MAIN),
                  *opened = wave_at(ring, extended - costs->opening, MAIN);
    int32_t *best = wave_at(ring, cost, MAIN);
    for (int64_t k = diagonals.low - ring->origin; k <= diagonals.high - ring->origin; k++) {
        int64_t down = opened[k + 1] + 1, across = opened[k - 1];
        if (costs->affine) {
            down = max64(down, wave_at(ring, extended, DOWN)[k + 1] + 1);
            across = max64(across, wave_at(ring, extended, ACROSS)[k - 1]);
            wave_at(ring, cost, DOWN)[k] = (int32_t)down;
            wave_at(ring, cost, ACROSS)[k] = (int32_t)across;
        }
        int64_t row = max64(max64(cheaper[k], paired[k] + 1), max64(down, across));
        best[k] = (int32_t)(row < 0 ? row : slide(costs->pair, k + ring->origin, row));
    }
}
