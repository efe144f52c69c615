/* A wave in vectors. Most diagonals are far from the path, and meet different letters at once. So
 * each is moved on by one comparison of eight letters, without a branch that depends on them. */
#include "problems/alignment/waves.h"
#include "vectors/lanes.h"

enum { GLANCE = 8 }; /* letters */

SPECIALISED ints load(const int32_t *from) {
    ints loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

/* Slides the rows of neighbouring diagonals, which all have room for a glance. */
SPECIALISED void glance(const alignment *pair, const uint8_t *outer, const uint8_t *inner,
                        int64_t diagonal, int32_t *rows) {
#pragma GCC unroll 16
    for (int lane = 0; lane < INT_LANES; lane++) {
        uint64_t above, beside, row = (uint32_t)rows[lane];
        memcpy(&above, outer + row, GLANCE);
        memcpy(&beside, inner + ((int64_t)row + diagonal + lane), GLANCE);
        rows[lane] = (int32_t)(__builtin_expect(above != beside, 1)
                                   ? (int64_t)row + (unsigned)__builtin_ctzll(above ^ beside) / 8
                                   : slide(pair, diagonal + lane, (int64_t)row + GLANCE));
    }
}

/* Returns the first diagonal that it left, for want of a whole vector. */
SPECIALISED int64_t make_in_vectors(const wave_costs *costs, const wave_ring *ring, int64_t cost,
                                    interval diagonals, bool affine) {
    const alignment *pair = costs->pair;
    const uint8_t *outer = pair->outer, *inner = pair->inner;
    const int64_t origin = ring->origin, extended = cost - costs->extension;
    const int32_t *cheaper = wave_at(ring, cost - 1, MAIN),
                  *paired = wave_at(ring, cost - costs->mismatch, MAIN),
                  *opened = wave_at(ring, extended - costs->opening, MAIN),
                  *was_down = wave_at(ring, extended, affine ? DOWN : MAIN),
                  *was_across = wave_at(ring, extended, affine ? ACROSS : MAIN);
    int32_t *best = wave_at(ring, cost, MAIN), *downs = wave_at(ring, cost, affine ? DOWN : MAIN),
            *acrosses = wave_at(ring, cost, affine ? ACROSS : MAIN);
    const int64_t begin = diagonals.low - origin,
                  end = begin + length_of(diagonals) / INT_LANES * INT_LANES;
    for (int64_t k = begin; k < end; k += INT_LANES) {
        ints down = load(opened + k + 1) + 1, across = load(opened + k - 1);
        if (affine) {
            down = MAX_INTS(down, load(was_down + k + 1) + 1);
            across = MAX_INTS(across, load(was_across + k - 1));
            memcpy(downs + k, &down, sizeof down);
            memcpy(acrosses + k, &across, sizeof across);
        }
        ints rows = MAX_INTS(load(cheaper + k), load(paired + k) + 1);
        rows = MAX_INTS(rows, MAX_INTS(down, across));
        memcpy(best + k, &rows, sizeof rows);
    }
    const int64_t last_row = pair->grid.last_row, last_column = pair->grid.last_column;
    for (int64_t k = begin; k < end; k += INT_LANES) {
        const ints none = {0}, rows = load(best + k);
        int64_t room = min64(last_row, last_column - (origin + k + INT_LANES)) - GLANCE;
        if (!(GREATER_BITS(rows, none + (int32_t)room) | GREATER_BITS(none, rows))) {
            glance(pair, outer, inner, origin + k, best + k);
            continue;
        }
        for (int64_t lane = k; lane < k + INT_LANES; lane++)
            best[lane] =
                best[lane] < 0 ? best[lane] : (int32_t)slide(pair, origin + lane, best[lane]);
    }
    return origin + end;
}

static void make_wave(const wave_costs *costs, const wave_ring *ring, int64_t cost,
                      interval diagonals) {
    if (length_of(diagonals) >= INT_LANES)
        diagonals.low = costs->affine ? make_in_vectors(costs, ring, cost, diagonals, true)
                                      : make_in_vectors(costs, ring, cost, diagonals, false);
    make_plain_wave(costs, ring, cost, diagonals);
}

const wave_kernel IN_THIS_SET(wave_steps) = {make_wave};
