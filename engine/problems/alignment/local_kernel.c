/* Each lane has ROWS rows of its own, one in each register, and is a column behind the lane above.
 *
 * A matrix is looked up in a profile: for each letter, its scores against all the rows, two rows
 * to a lane. A lane takes from it as many times late as it lies deep: by 0 to 3 in choosing among
 * four letters' profiles, and by multiples of 4 through a ring of those choices. */
#include "problems/alignment/local.h"
#include "vectors/bytes.h"

enum { ROWS = 4, LANES = BYTE_LANES / 2, TOP = LANES - 1, RING = 16 };
_Static_assert((int)TOP < (int)LOCAL_MARGIN, "the lowest lane begins inside the margin");
_Static_assert(RING > 3 * 4, "the ring reaches back to the lowest group of lanes");

#define EACH(k, count) _Pragma("GCC unroll 4") for (int64_t k = 0; k < (count); k++) /* NOLINT */

typedef uint16_t naturals __attribute__((vector_size(BYTE_LANES)));

typedef struct {
    duplets profile[1 + MATRIX_SIDE][ROWS / 2]; /* from NO_LETTER on */
    duplets ring[RING][ROWS / 2];
} lookup;

static void begin_lookup(lookup *self, const local_strip *job) {
    const alignment *pair = job->pair;
    memset(self->profile[0], INT8_MIN, sizeof self->profile[0]);
    memset(self->ring, INT8_MIN, sizeof self->ring);
    for (uint32_t left = pair->inner_letters; left; left &= left - 1)
        for (int row = 0, letter = __builtin_ctz(left); row < ROWS * LANES; row += 2) {
            const uint8_t *outer = pair->outer + job->top + row;
            self->profile[1 + letter][row % ROWS / 2][TOP - row / ROWS] =
                (int16_t)(256 * pair_score(pair, outer[1], (uint8_t)letter) +
                          (uint8_t)pair_score(pair, outer[0], (uint8_t)letter));
        }
}

SPECIALISED void look_up(duplets *scores, lookup *self, const int16_t *letter, int64_t time) {
    EACH(half, ROWS / 2) {
        duplets from[4];
        EACH(late, 4) from[late] = self->profile[1 + letter[-late]][half];
        self->ring[time % RING][half] = stagger_lanes(from);
        EACH(late, 4) from[late] = self->ring[(time - 4 * late) & (RING - 1)][half];
        duplets both = stagger_groups(from);
        scores[2 * half] = (duplets)((naturals)both << 8) >> 8;
        scores[2 * half + 1] = both >> 8;
    }
}

SPECIALISED duplets pass_down(duplets lanes, const int16_t *next) {
    return (duplets)shift_in((octets)lanes, next, 2);
}

SPECIALISED void sweep_as(const local_strip *job, bool has_matrix) {
    const alignment *pair = job->pair;
    const duplets none = {0}, zero = none + (int16_t)LOCAL_ZERO;
    const duplets extension = none + (int16_t)pair->grid.gap_extend;
    const duplets opening = extension + (int16_t)pair->grid.gap_open;
    const duplets mismatch = none + (int16_t)pair->mismatch,
                  gain = none + (int16_t)(pair->match - pair->mismatch);
    lookup scores_of;
    duplets outer[ROWS], left[ROWS], across[ROWS], corner = zero, down = zero + opening,
                                                   highest = zero;
    if (has_matrix)
        begin_lookup(&scores_of, job);
    EACH(r, ROWS) {
        for (int64_t lane = 0; lane < LANES; lane++)
            outer[r][lane] = pair->outer[job->top + ROWS * (TOP - lane) + r];
        left[r] = zero;
        across[r] = down;
    }
    const local_strip row = *job;
    for (int64_t time = 0; time < row.columns + TOP; time++) {
        duplets scores[ROWS], diagonal = corner;
        if (has_matrix)
            look_up(scores, &scores_of, row.inner + time, time);
        else
            EACH(r, ROWS)
        scores[r] = mismatch + (gain & ((duplets)load_octets(row.inner + time - TOP) == outer[r]));
        corner = pass_down(left[ROWS - 1], row.main + time);
        down = pass_down(down, row.down + time);
        highest = pass_down(highest, row.highest + time);
        EACH(r, ROWS) {
            duplets best = larger_duplets(larger_duplets(diagonal + scores[r], zero), across[r]);
            diagonal = left[r];
            left[r] = best = larger_duplets(best, down);
            highest = larger_duplets(highest, best);
            across[r] = larger_duplets(across[r] + extension, best + opening);
            down = larger_duplets(down + extension, best + opening);
        }
        store_first(row.main + time - TOP, (octets)left[ROWS - 1]);
        store_first(row.down + time - TOP, (octets)down);
        store_first(row.highest + time - TOP, (octets)highest);
    }
}

static void sweep_strip(const local_strip *job) {
    if (job->pair->matrix)
        sweep_as(job, true);
    else
        sweep_as(job, false);
}

const local_kernel IN_THIS_SET(local_strips) = {(int64_t)ROWS * LANES, sweep_strip};
