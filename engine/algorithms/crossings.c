#include "algorithms/crossings.h"

void find_crossings(solver *task, const piece *part, int64_t length, int64_t cuts, tt_value *values,
                    uint32_t *crossings, uint8_t *scratch) {
    const int64_t slots = part->slots, live = task->shape.short_labels ? 2 : 4,
                  size = label_bytes(part);
    uint8_t *saved = scratch + live_label_bytes(task, part);
    frontier labelled = {.values = values,
                         .labels = live == 4 ? (uint32_t *)scratch : NULL,
                         .short_labels = live == 2 ? (uint16_t *)scratch : NULL};
    sweep(task, part, part->begin, min64(part->begin + length, part->end),
          (frontier){.values = values});
    for (int64_t cut = 0; cut < cuts && running(task); cut++) {
        for (int64_t slot = 0; cut > 0 && slot < slots; slot++)
            put_label(saved, size, (cut - 1) * slots + slot, label_at(scratch, live, slot));
        for (int64_t slot = 0; slot < slots; slot++)
            put_label(scratch, live, slot, (uint32_t)slot);
        int64_t begin = part->begin + (cut + 1) * length;
        sweep(task, part, begin, cut + 1 < cuts ? min64(begin + length, part->end) : part->end,
              labelled);
    }
    if (!run_reaches(task, values[part->exit]))
        return;
    crossings[cuts - 1] = label_at(scratch, live, part->exit);
    for (int64_t cut = cuts - 2; cut >= 0; cut--)
        crossings[cut] = label_at(saved, size, cut * slots + crossings[cut + 1]);
}
