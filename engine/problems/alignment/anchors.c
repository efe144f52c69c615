#include "problems/alignment/anchors.h"

#include <string.h>

enum {
    WORD = 16, /* letters in a match */
    MOST_PLACES = 1 << 15,
    LEAST_SPACING = 64, /* rows between anchors */
    REPEATED = -1
};

/* A hash table of words of the inner side. A place holds a word's column + 1, or 0. */
typedef struct {
    int32_t *places;
    int bits;
} word_index;

static int32_t *place_of(word_index index, const uint8_t *word) {
    uint64_t halves[2];
    memcpy(halves, word, WORD);
    uint64_t mixed = halves[0] * UINT64_C(0x9e3779b97f4a7c15);
    mixed = (mixed ^ mixed >> 29 ^ halves[1]) * UINT64_C(0xbf58476d1ce4e5b9);
    return index.places + (mixed >> (64 - index.bits));
}

static void index_words(const alignment *pair, word_index index) {
    int64_t columns = pair->grid.last_column, stride = max64(4, columns >> (index.bits - 1));
    memset(index.places, 0, sizeof(int32_t) << index.bits);
    for (int64_t column = 0; column + WORD <= columns; column += stride) {
        int32_t *place = place_of(index, pair->inner + column);
        if (*place == 0)
            *place = (int32_t)column + 1;
        else if (*place > 0 && memcmp(pair->inner + *place - 1, pair->inner + column, WORD) == 0)
            *place = REPEATED;
    }
}

static int64_t find_matches(const alignment *pair, word_index index, anchor *found, int64_t most) {
    const box *cells = &pair->grid.whole;
    int64_t rows = pair->grid.last_row, count = 0, spacing = max64(LEAST_SPACING, rows / most + 1);
    for (int64_t row = 1; row + WORD <= rows && count < most; row++) {
        int64_t column = *place_of(index, pair->outer + row) - 1;
        if (column < row_low(cells, row) || column > row_high(cells, row) ||
            memcmp(pair->inner + column, pair->outer + row, WORD) != 0)
            continue;
        found[count++] = (anchor){(int32_t)row, (int32_t)column};
        row += spacing;
    }
    return count;
}

/* Keeps the longest run of anchors whose columns rise. `work` holds two numbers for each. */
static int64_t keep_rising(anchor *found, int64_t count, int32_t *work) {
    int32_t *ends = work, *before = work + count, length = 0;
    for (int32_t k = 0; k < count; k++) {
        int32_t low = 0, high = length;
        while (low < high) {
            int32_t middle = low + (high - low) / 2;
            if (found[ends[middle]].column < found[k].column)
                low = middle + 1;
            else
                high = middle;
        }
        before[k] = low > 0 ? ends[low - 1] : -1;
        ends[low] = k;
        length += low == length;
    }
    for (int32_t k = length - 1; k > 0; k--)
        ends[k - 1] = before[ends[k]];
    for (int32_t k = 0; k < length; k++)
        found[k] = found[ends[k]];
    return length;
}

int64_t anchor_bytes(const lattice *grid) {
    return LEAST_ANCHOR_BYTES + 8 * min64(MOST_PLACES, grid->last_column / 2);
}

/* The first half of the scratch is for anchors, and the second for the index. */
int64_t chain_anchors(const alignment *pair, arena scratch) {
    anchor *chain = (anchor *)scratch.data;
    int64_t half = scratch.size / 16 * 8;
    word_index index = {(int32_t *)(scratch.data + half), 63 - __builtin_clzll((uint64_t)half / 4)};
    index_words(pair, index);
    int64_t count = find_matches(pair, index, chain + 1, half / SIZE_OF(anchor) - 2);
    count = keep_rising(chain + 1, count, index.places);
    chain[0] = (anchor){0, 0};
    chain[count + 1] = (anchor){(int32_t)pair->grid.last_row, (int32_t)pair->grid.last_column};
    return count + 2;
}
