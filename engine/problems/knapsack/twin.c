#include "core/contest.h"
#include "problems/knapsack/knapsack.h"

#include <string.h>

SPECIALISED void knapsack_row(knapsack_item item, int64_t size, frontier state, bool labelled,
                              bool decided) {
    for (int64_t room = 0; room + item.weight < size; room++) {
        scored best = load(state, labelled, 1 + room);
        unsigned taken = 0;
        scored offer = plus(INTEGER_SUM, load(state, labelled, 1 + room + item.weight),
                            integer_value(item.profit));
        contest(INTEGER_SUM, &best, &taken, offer, 1);
        state.values[1 + room] = best.value;
        if (labelled)
            state.labels[1 + room] = best.label;
        if (decided)
            state.table[room / 8] |= (uint8_t)(taken << room % 8);
    }
}

static void rows(const knapsack_item *items, int64_t count, int64_t size, frontier state) {
    for (int64_t k = 0; k < count; k++) {
        if (state.table) {
            memset(state.table, 0, (size_t)knapsack_row_bytes(size));
            knapsack_row(items[k], size, state, false, true);
            state.table += knapsack_row_bytes(size);
        } else if (state.labels) {
            knapsack_row(items[k], size, state, true, false);
        } else {
            knapsack_row(items[k], size, state, false, false);
        }
    }
}

const knapsack_kernel knapsack_twin = {rows};
