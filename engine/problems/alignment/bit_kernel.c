/* Bit-parallel strips: Myers's (1999) for edit distance, and Allison and Dix's (1986) for LCS. A
 * lane holds 64 rows of a column, and is LAG columns behind the lane above, so that it never waits
 * for what that passes down.
 *
 * Edit distance is D(i, j) = min(D(i-1, j-1) + [the letters differ], D(i-1, j) + 1, D(i, j-1) + 1).
 * Neighbours differ by -1, 0 or 1, so two words hold a column: the rows where D grows going down,
 * and those where it shrinks. A cell equals its diagonal one if the letters match, if its left
 * neighbour shrank going down, or if the cell above shrank going across. The last of these passes
 * down a run of growing rows, as the carry of one addition does.
 *
 * LCS is L(i, j) = max(L(i-1, j-1) + [the letters match], L(i-1, j), L(i, j-1)). Neighbours differ
 * by 0 or 1, so one word holds a column. In each run of level rows the gain at its end moves up to
 * its first match, which is again one addition. Neither kernel holds a value, so nothing can
 * overflow. */
#include "problems/alignment/differences.h"
#include "vectors/lanes.h"

typedef uint64_t words __attribute__((vector_size(VECTOR_BYTES)));

enum { TOP = REAL_LANES - 1, HEIGHT = 64 * REAL_LANES, LAG = 2, LATEST = LAG * TOP };
_Static_assert(LATEST < DIFFERENCE_MARGIN, "the lowest lane begins inside the margin");
_Static_assert((int)HEIGHT <= (int)TALLEST_DIFFERENCES, "a strip's edge has room");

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
#define LANE(k) found->rows[letters[(ptrdiff_t)LAG * (k)]][k]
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

/* The lane that is in the last column at this time, if any, writes its rows of the edge. */
static void write_edge(const difference_strip *job, int64_t time, words ones, words twos) {
    int64_t depth = (time + 1 - job->columns) / LAG;
    uint64_t one = ones[TOP - depth], two = twos[TOP - depth];
    for (int bit = 0; bit < 64; bit++)
        job->edge[64 * depth + bit] = (int8_t)((one >> bit & 1) + 2 * (two >> bit & 1));
}

/* A rise of 0 means that the distance grows along the row, and one of 2 that it shrinks. */
SPECIALISED void sweep_edit_as(const difference_strip *job, bool open) {
    letter_bits found;
    find_letters(&found, job->outer);
    const words none = {0};
    words grows_down = ~none, shrinks_down = none, carry = none + 2, older = carry;
    int8_t *rise = job->rise;
    const uint8_t *letters = job->inner - LATEST;
    for (int64_t time = 0, end = job->columns + LATEST; time < end; time++) {
        words above = pass_down(older, rise[time]);
        words shrinks_in = above >> 1, grows_in = (2 - above) >> 1;
        older = carry;
        words equal = matches(&found, letters + time), vertical = equal | shrinks_down;
        equal |= shrinks_in;
        words horizontal = (((equal & grows_down) + grows_down) ^ grows_down) | equal;
        words grows = shrinks_down | ~(horizontal | grows_down), shrinks = grows_down & horizontal;
        carry = (~grows >> 63) + (shrinks >> 63);
        rise[time - LATEST] = (int8_t)carry[0];
        grows = (grows + grows) | grows_in;
        grows_down = (shrinks + shrinks) | shrinks_in | ~(vertical | grows);
        shrinks_down = grows & vertical;
        if (open && time <= LATEST && job->starts) { /* the first column is level */
            words past = (words)((REAL_LANES - (words){NEXT_REALS}) * LAG < (uint64_t)time);
            grows_down &= past;
            shrinks_down &= past;
        }
        if (open && time + LATEST + 1 >= end && (end - time) % LAG == 1)
            write_edge(job, time, ~(grows_down | shrinks_down), shrinks_down);
    }
}

static void sweep_edit(const difference_strip *job) {
    if (job->edge)
        sweep_edit_as(job, true);
    else
        sweep_edit_as(job, false);
}

/* A gap costs nothing, so the first column is level whether or not paths begin there. */
SPECIALISED void sweep_lcs_as(const difference_strip *job, bool open) {
    letter_bits found;
    find_letters(&found, job->outer);
    const words none = {0};
    words level = ~none, carry = none + 1,
          older = carry; /* a bit for each row that gains nothing */
    int8_t *rise = job->rise;
    const uint8_t *letters = job->inner - LATEST;
    for (int64_t time = 0, end = job->columns + LATEST; time < end; time++) {
        words taken = level & matches(&found, letters + time);
        words sum = level + taken + pass_down(older, rise[time]);
        older = carry;
        carry = (taken | (level & ~sum)) >> 63;
        rise[time - LATEST] = (int8_t)carry[0];
        level = sum | (level ^ taken);
        if (open && time + LATEST + 1 >= end && (end - time) % LAG == 1)
            write_edge(job, time, ~level, none);
    }
}

static void sweep_lcs(const difference_strip *job) {
    if (job->edge)
        sweep_lcs_as(job, true);
    else
        sweep_lcs_as(job, false);
}

const difference_kernel IN_THIS_SET(edit_strips) = {HEIGHT, sweep_edit, "bits"};
const difference_kernel IN_THIS_SET(lcs_strips) = {HEIGHT, sweep_lcs, "bits"};
