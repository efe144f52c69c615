/* Bit-parallel strips: Myers's (1999) for edit distance, and Allison and Dix's (1986) for LCS. A
 * lane holds 64 rows of a column, and is a column behind the lane above. */
#include "problems/alignment/differences.h"
#include "vectors/lanes.h"

typedef uint64_t words __attribute__((vector_size(VECTOR_BYTES)));

enum { TOP = REAL_LANES - 1, HEIGHT = 64 * REAL_LANES };

/* For each letter, a bit for each row that has it. */
typedef struct {
    uint64_t rows[256][REAL_LANES];
} letter_bits;

static void find_letters(letter_bits *found, const uint8_t *outer) {
    memset(found, 0, sizeof *found);
    for (int bit = 0; bit < 64; bit++)
        for (int lane = 0; lane < REAL_LANES; lane++)
            found->rows[outer[64 * (TOP - lane) + bit]][lane] |= UINT64_C(1) << bit;
}

SPECIALISED words matches(const letter_bits *found, const uint8_t *letters) {
#define LANE(k) found->rows[letters[k]][k]
#if VECTOR_BYTES == 16
    return (words){LANE(0), LANE(1)};
#elif VECTOR_BYTES == 32
    return (words){LANE(0), LANE(1), LANE(2), LANE(3)};
#else
    return (words){LANE(0), LANE(1), LANE(2), LANE(3), LANE(4), LANE(5), LANE(6), LANE(7)};
#endif
}

SPECIALISED words pass_down(words lanes, int8_t next) {
    return SHUFFLE(lanes, (words){0} + (uint8_t)next, NEXT_REALS);
}

/* A rise of 0 means that the distance grows along the row, and one of 2 that it shrinks. */
static void sweep_edit(const difference_strip *job) {
    letter_bits found;
    find_letters(&found, job->outer);
    const words none = {0};
    words grows_down = ~none, shrinks_down = none, carry = none + 2;
    int8_t *rise = job->rise;
    const uint8_t *letters = job->inner - TOP;
    for (int64_t time = 0, end = job->columns + TOP; time < end; time++) {
        carry = pass_down(carry, rise[time]);
        words shrinks_in = carry >> 1, grows_in = (2 - carry) >> 1;
        words equal = matches(&found, letters + time), vertical = equal | shrinks_down;
        equal |= shrinks_in;
        words horizontal = (((equal & grows_down) + grows_down) ^ grows_down) | equal;
        words grows = shrinks_down | ~(horizontal | grows_down), shrinks = grows_down & horizontal;
        carry = (~grows >> 63) + (shrinks >> 63);
        rise[time - TOP] = (int8_t)carry[0];
        grows = (grows + grows) | grows_in;
        grows_down = (shrinks + shrinks) | shrinks_in | ~(vertical | grows);
        shrinks_down = grows & vertical;
    }
}

static void sweep_lcs(const difference_strip *job) {
    letter_bits found;
    find_letters(&found, job->outer);
    const words none = {0};
    words level = ~none, carry = none + 1; /* a bit for each row that gains nothing */
    int8_t *rise = job->rise;
    const uint8_t *letters = job->inner - TOP;
    for (int64_t time = 0, end = job->columns + TOP; time < end; time++) {
        words taken = level & matches(&found, letters + time);
        words sum = level + taken + pass_down(carry, rise[time]);
        carry = (taken | (level & ~sum)) >> 63;
        rise[time - TOP] = (int8_t)carry[0];
        level = sum | (level ^ taken);
    }
}

const difference_kernel IN_THIS_SET(edit_strips) = {HEIGHT, sweep_edit};
const difference_kernel IN_THIS_SET(lcs_strips) = {HEIGHT, sweep_lcs};
