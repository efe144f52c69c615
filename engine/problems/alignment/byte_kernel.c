/* The difference recurrence of Suzuki and Kasahara (2018), in 8-bit lanes.
 *
 * Each lane has ROWS rows of its own, one in each register, and is a column behind the lane above.
 * In one time step a column's differences pass down through the registers, and then move on by a
 * lane. All of a cell's numbers count from the cell diagonally before it:
 *
 *   best   = max(pair, across, down)            the cell itself
 *   across = max(best - opening, across) - above   a gap into the cell to the right
 *   down   = max(best - opening, down) - left      a gap into the cell below
 *   left   = best - above, and above = best - left, for those two cells
 *
 * Without an opening, the gaps are `left` and `above` themselves. differences.h derives the range.
 */
#include "problems/alignment/differences.h"
#include "vectors/bytes.h"

enum { ROWS = 4, TOP = BYTE_LANES - 1 };
_Static_assert(TOP < DIFFERENCE_MARGIN, "the lowest lane begins inside the margin");
_Static_assert(TALLEST_DIFFERENCES >= ROWS * BYTE_LANES, "a strip's edge has room");

#define EACH_ROW(r) _Pragma("GCC unroll 4") for (int r = 0; r < ROWS; r++) /* NOLINT */

SPECIALISED void sweep_bytes(const difference_strip *job, bool affine, bool shifted, bool open) {
    const octets none = {0}, opening = none + (uint8_t)job->opening;
    const octets mismatch = none + (uint8_t)job->mismatch;
    const octets gain = none + (uint8_t)(job->match - job->mismatch);
    octets outer[ROWS], left[ROWS], across[ROWS], depth = none;
    for (int lane = 0; open && lane < BYTE_LANES; lane++)
        depth[lane] = (uint8_t)(TOP - lane);
    EACH_ROW(r) {
        for (int lane = 0; lane < BYTE_LANES; lane++)
            outer[r][lane] = job->outer[ROWS * (TOP - lane) + r];
        left[r] = none;
    }
    left[0][TOP] = (uint8_t)-job->opening;
    EACH_ROW(r) across[r] = left[r] - opening;
    octets above = none + (uint8_t)job->cliff, down = above;
    int8_t *rise = job->rise, *fall = job->fall;
    const uint8_t *letters = job->inner - TOP;
    for (int64_t time = 0, end = job->columns + TOP; time < end; time++) {
        octets inner = load_octets(letters + time);
        above = shift_in(above, rise + time, 1);
        if (affine)
            down = shift_in(down, fall + time, 1);
        EACH_ROW(r) {
            octets pair = (octets)(inner == outer[r]) & gain, before = left[r];
            pair = shifted ? pair + mismatch : pair;
            octets best = larger_octets(larger_octets(pair, affine ? across[r] : before),
                                        affine ? down : above);
            if (affine) {
                across[r] = larger_octets(best - opening, across[r]) - above;
                down = larger_octets(best - opening, down) - before;
            }
            left[r] = best - above;
            above = best - before;
        }
        store_first(rise + time - TOP, above);
        if (affine)
            store_first(fall + time - TOP, down);
        if (open && time <= TOP && job->starts) { /* the first column is level */
            octets past = (octets)(depth < (uint8_t)time), level = none + (uint8_t)job->extension;
            EACH_ROW(r) {
                left[r] = (left[r] & past) | (level & ~past);
                across[r] = (across[r] & past) | ((level - opening) & ~past);
            }
        }
        if (open && time + TOP + 1 >= end) {
            int64_t lane = end - 1 - time;
            EACH_ROW(r) {
                int8_t lanes[BYTE_LANES];
                memcpy(lanes, &(octets[]){left[r]}, sizeof lanes);
                job->edge[ROWS * (TOP - lane) + r] = lanes[lane];
            }
        }
    }
}

static void sweep_strip(const difference_strip *job) {
    if (job->edge && job->opening == 0)
        sweep_bytes(job, false, true, true);
    else if (job->edge)
        sweep_bytes(job, true, true, true);
    else if (job->opening == 0)
        sweep_bytes(job, false, true, false);
    else if (job->mismatch == 0)
        sweep_bytes(job, true, false, false);
    else
        sweep_bytes(job, true, true, false);
}

const difference_kernel IN_THIS_SET(byte_strips) = {(int64_t)ROWS * BYTE_LANES, sweep_strip,
                                                    "bytes"};
