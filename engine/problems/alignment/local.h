/* The fastest sweep of a local alignment, for values alone, in 16-bit lanes. A fresh start is a
 * real path to any cell, so a strip can take that for whatever lies outside it.
 *
 *   main   = max(0, the diagonal cell + pair, across, down)
 *   across = max(across, main + opening) + extension, and `down` likewise
 *
 * No cell is below 0, so no gap is below one opening and two extensions, and no offer below the
 * worst pair. A row adds at most the best pair, so `sweep_local` takes only as many rows as the
 * greatest value has room for. */
#ifndef THINTRACE_LOCAL_H
#define THINTRACE_LOCAL_H

#include "problems/alignment/alignment.h"

enum {
    LOCAL_ZERO = -30000, /* what a lane holds for a value of 0 */
    LOCAL_MARGIN = 32,   /* columns that a kernel reads and writes beyond each end of a row */
    NO_LETTER = -1       /* of such a column, and of the first; it pairs with nothing */
};

enum { DEAREST_GAP = 1000 }; /* an opening and an extension together; a pair fits a byte */
_Static_assert(LOCAL_ZERO - 2 * DEAREST_GAP + INT8_MIN >= INT16_MIN, "no lane can wrap below");

/* The arrays begin at the strip's first column, and a kernel replaces the row above by its last. */
typedef struct {
    const alignment *pair;
    int64_t top, columns;
    int16_t *main;
    int16_t *down;    /* a gap that has reached the next row */
    int16_t *highest; /* of the column so far */
    const int16_t *inner;
} local_strip;

typedef struct {
    int64_t height;
    void (*sweep)(const local_strip *job);
} local_kernel;

KERNELS(local_kernel, local_strips)

/* 0 if the kernel does not suit the problem. */
int64_t local_bytes(const solver *task, int64_t width);
/* Sweeps as many whole strips of the piece as it can, and returns their rows. */
int64_t sweep_local(solver *task, const piece *part, tt_value *values, arena scratch);

#endif
