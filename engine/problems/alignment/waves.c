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
                          opening > 0 ? 3 : 1};
    return costs->memory <= LONGEST_MEMORY;
}

/* The first row from `row` on whose letters differ, or `last`. */
SPECIALISED int64_t slide(const uint8_t *outer, const uint8_t *inner, int64_t diagonal, int64_t row,
                          int64_t last) {
    for (uint64_t above, beside; row + 8 <= last; row += 8) {
        memcpy(&above, outer + row, 8);
        memcpy(&beside, inner + (row + diagonal), 8);
        if (above != beside)
            return row + __builtin_ctzll(above ^ beside) / 8;
    }
    while (row < last && outer[row] == inner[row + diagonal])
        row++;
    return min64(row, last);
}

SPECIALISED void make_wave_as(const wave_costs *costs, const wave_ring *ring, int64_t cost,
                              int64_t low, int64_t high, bool affine, bool unit_costs) {
    const uint8_t *outer = costs->pair->outer, *inner = costs->pair->inner;
    const int64_t rows = costs->pair->grid.last_row, columns = costs->pair->grid.last_column;
    const int64_t origin = ring->origin, extended = cost - costs->extension;
    const int32_t *cheaper = wave_at(ring, cost - 1, MAIN),
                  *paired = wave_at(ring, cost - costs->mismatch, MAIN),
                  *opened = wave_at(ring, extended - costs->opening, MAIN),
                  *was_down = wave_at(ring, extended, affine ? DOWN : MAIN),
                  *was_across = wave_at(ring, extended, affine ? ACROSS : MAIN);
    int32_t *best = wave_at(ring, cost, MAIN), *downs = wave_at(ring, cost, affine ? DOWN : MAIN),
            *acrosses = wave_at(ring, cost, affine ? ACROSS : MAIN);
    for (int64_t k = low - origin, end = high - origin; k <= end; k++) {
        int32_t down = opened[k + 1], across = opened[k - 1], row = paired[k] + 1;
        if (affine) {
            down = was_down[k + 1] > down ? was_down[k + 1] : down;
            acrosses[k] = across = was_across[k - 1] > across ? was_across[k - 1] : across;
            downs[k] = down + 1;
        }
        row = !unit_costs && cheaper[k] > row ? cheaper[k] : row;
        row = down >= row ? down + 1 : row;
        best[k] = across > row ? across : row;
    }
    for (int64_t diagonal = low; diagonal <= high; diagonal++) {
        int32_t *row = best + (diagonal - origin);
        if (*row >= 0)
            *row = (int32_t)slide(outer, inner, diagonal, *row, min64(rows, columns - diagonal));
    }
}

void make_wave(const wave_costs *costs, const wave_ring *ring, int64_t cost, int64_t low,
               int64_t high) {
    if (costs->planes > 1)
        make_wave_as(costs, ring, cost, low, high, true, false);
    else if (costs->memory == 1)
        make_wave_as(costs, ring, cost, low, high, false, true);
    else
        make_wave_as(costs, ring, cost, low, high, false, false);
}
