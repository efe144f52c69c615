/* A stack for a whole path that is found last vertex first. It holds the gaps between vertices,
 * seven bits to a byte, and counts a gap that repeats. It moves to a temporary file whatever
 * outgrows its buffer. */
#ifndef THINTRACE_REVERSAL_H
#define THINTRACE_REVERSAL_H

#include "algorithms/direct.h"

typedef struct {
    tracer tracer;
    solver *task;
    arena buffer;
    int64_t used, spilled;
    int64_t top;          /* the vertex pushed last, or -1 */
    int64_t gap, repeats; /* not yet in the buffer */
    int fd;
    bool grows;
} reversal;

/* A buffer of this size holds any path of the problem. */
int64_t reversal_bytes(const solver *task);
/* Without a buffer it grows one within the budget, and never uses a file. */
reversal reversal_begin(solver *task, arena buffer);
/* After this, reversal_finish needs no more memory. */
void reversal_settle(reversal *stack);
/* Emits the path, if the run is still going, and closes the file. */
void reversal_finish(reversal *stack);

#endif
