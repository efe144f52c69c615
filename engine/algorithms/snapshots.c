#include "algorithms/snapshots.h"

#include <string.h>

enum { LONGEST_NUMBER = 10 };

/* It follows the values. */
typedef struct {
    piece part;
    int64_t first_byte;
} trailer;

void push_snapshot(snapshot_stack *stack, const piece *part, const tt_value *values) {
    const int64_t slots = part->slots, stride = stack->stride,
                  limit = stack->space.size - SIZE_OF(trailer) - LONGEST_NUMBER;
    uint8_t *restrict bytes = stack->space.data;
    int64_t at = stack->used;
    for (int64_t slot = 0; slot < slots; slot++) {
        if (at > limit)
            return;
        uint64_t change = (uint64_t)values[slot].integer -
                          (slot >= stride ? (uint64_t)values[slot - stride].integer : 0);
        for (change = change << 1 ^ (0 - (change >> 63)); change >= 128; change >>= 7)
            bytes[at++] = (uint8_t)(change | 128);
        bytes[at++] = (uint8_t)change;
    }
    memcpy(bytes + at, &(trailer){*part, stack->used}, sizeof(trailer));
    stack->used = at + SIZE_OF(trailer);
    stack->count++;
}

static void unpack(const uint8_t *restrict bytes, int64_t slots, int64_t stride,
                   tt_value *restrict values) {
    for (int64_t slot = 0; slot < slots; slot++) {
        uint64_t change = *bytes & 127U;
        for (int shift = 7; *bytes++ & 128; shift += 7)
            change |= (uint64_t)(*bytes & 127) << shift;
        values[slot].integer =
            (int64_t)((change >> 1 ^ (0 - (change & 1))) +
                      (slot >= stride ? (uint64_t)values[slot - stride].integer : 0));
    }
}

bool restore_before(snapshot_stack *stack, int64_t step, piece *part, tt_value *values) {
    for (trailer top; stack->used > 0; stack->used = top.first_byte) {
        memcpy(&top, stack->space.data + stack->used - SIZE_OF(trailer), sizeof top);
        if (top.part.begin < step) {
            *part = top.part;
            unpack(stack->space.data + top.first_byte, part->slots, stack->stride, values);
            return true;
        }
    }
    return false;
}
