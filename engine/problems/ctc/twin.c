#include "core/contest.h"
#include "problems/ctc/ctc.h"

#include <string.h>

SPECIALISED void frame_as(const ctc *model, const double *emission, int64_t first, int64_t end,
                          frontier state, bool labelled, bool decided) {
    const int64_t offset = target_offset(model), *targets = model->targets;
    const tt_value silence = real_value(emission[model->blank]);
    if (decided)
        memset(state.table, 0, (size_t)(GROUP_BYTES * (end - first)));
    for (int64_t pair = CTC_GROUP * end - 1; pair >= CTC_GROUP * first; pair--) {
        scored blank = load(state, labelled, 1 + pair),
               before = load(state, labelled, offset + pair);
        tt_value spoken = real_value(emission[targets[pair]]);
        scored best = plus(REAL_SUM, load(state, labelled, 1 + offset + pair), spoken),
               quiet = plus(REAL_SUM, blank, silence);
        unsigned moved = 0, entered = 0;
        contest(REAL_SUM, &best, &moved, plus(REAL_SUM, blank, spoken), 1);
        if (targets[pair] != targets[pair - 1])
            contest(REAL_SUM, &best, &moved, plus(REAL_SUM, before, spoken), 2);
        contest(REAL_SUM, &quiet, &entered, plus(REAL_SUM, before, silence), 1);
        store(REAL_SUM, state, labelled, 1 + offset + pair, best);
        store(REAL_SUM, state, labelled, 1 + pair, quiet);
        const unsigned bits[GROUP_BYTES] = {entered, moved > 0, moved == 2};
        for (int k = 0; decided && k < GROUP_BYTES; k++)
            state.table[GROUP_BYTES * (pair / CTC_GROUP - first) + k] |=
                (uint8_t)(bits[k] << pair % CTC_GROUP);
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

const ctc_kernel ctc_twin = {frame};
