#include "problems/knapsack/knapsack.h"
#include "vectors/lanes.h"

/* A frontier's memory, holding 32-bit values for the length of a sweep. */
typedef int32_t __attribute__((may_alias)) packed;

SPECIALISED void knapsack_vectors_row(knapsack_item item, int64_t size, packed *values,
                                      uint32_t *labels, uint8_t *table) {
    int64_t room = 0, end = size - item.weight;
    for (; room + INT_LANES <= end; room += INT_LANES) {
        ints left, taken, kept_label, taken_label;
        memcpy(&left, values + room, sizeof left);
        memcpy(&taken, values + room + item.weight, sizeof taken);
        taken += (int32_t)item.profit;
        if (labels) {
            memcpy(&kept_label, labels + room, sizeof kept_label);
            memcpy(&taken_label, labels + room + item.weight, sizeof taken_label);
            kept_label = SELECT(taken > left, taken_label, kept_label);
            memcpy(labels + room, &kept_label, sizeof kept_label);
        }
        if (table) {
            uint16_t bits = (uint16_t)GREATER_BITS(taken, left);
            if (INT_LANES >= 8)
                memcpy(table + room / 8, &bits, (INT_LANES + 7) / 8);
            else
                table[room / 8] |= (uint8_t)(bits << room % 8);
        }
        left = MAX_INTS(taken, left);
        memcpy(values + room, &left, sizeof left);
    }
    for (; room < end; room++) {
        int32_t taken = values[room + item.weight] + (int32_t)item.profit;
        if (taken <= values[room])
            continue;
        values[room] = taken;
        if (labels)
            labels[room] = labels[room + item.weight];
        if (table)
            table[room / 8] |= (uint8_t)(1 << room % 8);
    }
}

static void rows(const knapsack_item *items, int64_t count, int64_t size, frontier state) {
    packed *values = (packed *)(state.values + 1);
    for (int64_t k = 0; k < size; k++)
        values[k] = (int32_t)max64(state.values[1 + k].integer, -2 * KNAPSACK_LANE_LIMIT);
    for (int64_t k = 0; k < count; k++) {
        if (state.table) {
            uint8_t *row = state.table + k * knapsack_row_bytes(size);
            memset(row, 0, (size_t)knapsack_row_bytes(size));
            knapsack_vectors_row(items[k], size, values, NULL, row);
        } else if (state.labels) {
            knapsack_vectors_row(items[k], size, values, state.labels + 1, NULL);
        } else {
            knapsack_vectors_row(items[k], size, values, NULL, NULL);
        }
    }
    for (int64_t k = size - 1; k >= 0; k--)
        state.values[1 + k].integer = values[k] < -KNAPSACK_LANE_LIMIT ? INTEGER_BOTTOM : values[k];
}

const knapsack_kernel IN_THIS_SET(knapsack_vectors) = {rows};
