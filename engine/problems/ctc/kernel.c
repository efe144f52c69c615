/* A frame in place, from the last pair down, so that each reads the frame before. */
#include "problems/ctc/ctc.h"
#include "vectors/lanes.h"

typedef uint32_t label_lanes __attribute__((vector_size(VECTOR_BYTES / 2)));

#define LOAD(type, from) (*(const type##_anywhere *)(from))
#define STORE(type, to, value) (*(type##_anywhere *)(to) = (value))
typedef reals reals_anywhere __attribute__((aligned(8), may_alias));
typedef longs longs_anywhere __attribute__((aligned(8), may_alias));
typedef label_lanes label_lanes_anywhere __attribute__((aligned(4), may_alias));

SPECIALISED label_lanes choose_labels(longs mask, label_lanes yes, label_lanes no) {
    return SELECT(__builtin_convertvector(mask, label_lanes), yes, no);
}

SPECIALISED void frame_as(const ctc *model, const double *emission, int64_t first, int64_t end,
                          frontier state, bool labelled, bool decided) {
    const int64_t offset = target_offset(model), *tokens = model->targets;
    const reals silence = emission[model->blank] - (reals){0}, none = -INFINITY - (reals){0};
    tt_value *blanks = state.values + 1, *targets = blanks + offset;
    for (int64_t group = end - 1; group >= first; group--) {
        unsigned bits[GROUP_BYTES] = {0};
#pragma GCC unroll 4
        for (int lane = CTC_GROUP - REAL_LANES; lane >= 0; lane -= REAL_LANES) {
            int64_t pair = CTC_GROUP * group + lane;
            reals spoken = {0}, blank = LOAD(reals, blanks + pair),
                  before = LOAD(reals, targets + pair - 1), stay = LOAD(reals, targets + pair);
#pragma GCC unroll 8
            for (int k = 0; k < REAL_LANES; k++)
                spoken[k] = emission[tokens[pair + k]];
            longs repeated = LOAD(longs, tokens + pair) == LOAD(longs, tokens + pair - 1);
            reals skip = before + (reals)(repeated & (longs)none);
            if (!labelled && !decided) { /* rounding keeps the order, so one addition serves all */
                STORE(reals, targets + pair, MAX_REALS(MAX_REALS(stay, blank), skip) + spoken);
                STORE(reals, blanks + pair, MAX_REALS(blank, before) + silence);
                continue;
            }
            reals near = MAX_REALS(stay + spoken, blank + spoken);
            longs entered = before + silence > blank + silence,
                  moved = blank + spoken > stay + spoken, skipped = skip + spoken > near;
            STORE(reals, targets + pair, MAX_REALS(near, skip + spoken));
            STORE(reals, blanks + pair, MAX_REALS(blank + silence, before + silence));
            bits[0] |= (unsigned)MASK_BITS(entered) << lane;
            bits[1] |= (unsigned)MASK_BITS(moved | skipped) << lane;
            bits[2] |= (unsigned)MASK_BITS(skipped) << lane;
            if (labelled) {
                uint32_t *labels = state.labels + 1 + pair;
                label_lanes own = LOAD(label_lanes, labels),
                            earlier = LOAD(label_lanes, labels + offset - 1);
                STORE(label_lanes, labels + offset,
                      choose_labels(skipped, earlier,
                                    choose_labels(moved, own, LOAD(label_lanes, labels + offset))));
                STORE(label_lanes, labels, choose_labels(entered, earlier, own));
            }
        }
        for (int k = 0; decided && k < GROUP_BYTES; k++)
            state.table[GROUP_BYTES * (group - first) + k] = (uint8_t)bits[k];
    }
}

static void frame(const ctc *model, const double *emission, int64_t first, int64_t end,
                  frontier state) {
    if (state.table)
        frame_as(model, emission, first, end, state, false, true);
    else if (state.labels)
        frame_as(model, emission, first, end, state, true, false);
    else
        frame_as(model, emission, first, end, state, false, false);
}

const ctc_kernel IN_THIS_SET(ctc_vectors) = {frame};
