/* A stack of frontiers with their pieces. Each value is kept as its difference from the one a
 * stride before, seven bits to a byte. */
#ifndef THINTRACE_SNAPSHOTS_H
#define THINTRACE_SNAPSHOTS_H

#include "core/view.h"

typedef struct {
    arena space;
    int64_t stride;
    int64_t used, count;
} snapshot_stack;

/* What a snapshot takes beside its values. */
#define SNAPSHOT_OVERHEAD (SIZE_OF(piece) + 24)

/* Does nothing if there is no room. */
void push_snapshot(snapshot_stack *stack, const piece *part, const tt_value *values);
/* Pops those that begin at `step` or later, and reads the next. Returns false if there is none. */
bool restore_before(snapshot_stack *stack, int64_t step, piece *part, tt_value *values);

#endif
