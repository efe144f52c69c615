/* The fastest sweeps of a global or semiglobal alignment, for values alone. They keep the
 * differences between neighbouring cells, which are small: a byte each, or a bit or two for edit
 * distance and LCS.
 *
 * A difference cannot say "unreachable", so a strip is swept as a whole rectangle, and what lies
 * beyond the row above is reached by a gap. Every value is that of a real path, as `pruning` asks.
 * A banded lattice has no such paths, and cannot use these sweeps.
 *
 * Scores are shifted by an extension for each letter, so that a gap costs only its opening o. Let m
 * be the shifted match. A cell is reached from either neighbour by a gap, so it is at most o below
 * it. It is at most m + o above it, since a path to the cell gives one to the neighbour by turning
 * one pair into a gap. So every difference is in [-o, m + o]. */
#ifndef THINTRACE_DIFFERENCES_H
#define THINTRACE_DIFFERENCES_H

#include "problems/alignment/alignment.h"

/* Kernels read and write so many bytes beyond each end of a row. */
#define DIFFERENCE_MARGIN INT64_C(64)

/* A gap's value is at most o below its cell's, so counted from the diagonal cell it is in [-2o, m +
 * o]. One that is passed on has another difference taken off. Nothing in a kernel is then further
 * from 0 than m + 4o, which must fit a byte. */
enum { WIDEST_DIFFERENCE = 120, TALLEST_DIFFERENCES = 512 };
_Static_assert(WIDEST_DIFFERENCE <= INT8_MAX, "differences are signed bytes");

/* The arrays begin at the strip's first column, and a kernel replaces the row above by its last.
 * Left of that column the row above falls away by `cliff` a column, so steeply that no path gains
 * by starting there. A kernel's lanes that have not yet come to the first column idle on it. */
typedef struct {
    int8_t *rise; /* a cell's value, less that of the cell to its left */
    int8_t *fall; /* the same for a gap from this cell into the next row, if gaps are affine */
    const uint8_t *inner; /* each column's letter */
    const uint8_t *outer; /* each row's */
    int64_t columns;
    int8_t match, mismatch, opening, cliff; /* `opening` is a cost */
    /* With open ends: receives each row's last cell, less the cell above it. Or else NULL. */
    int8_t *edge;
    bool starts;      /* with those, a path may begin in each row's first column, */
    int8_t extension; /* which then is this much above the cell above */
} difference_strip;

typedef struct {
    int64_t height;
    void (*sweep)(const difference_strip *job);
    const char *name;
} difference_kernel;

KERNELS(difference_kernel, byte_strips)
KERNELS(difference_kernel, edit_strips)
KERNELS(difference_kernel, lcs_strips)

/* Both are 0 if no such kernel suits the problem. */
int64_t difference_height(const solver *task);
int64_t difference_bytes(const solver *task, int64_t width);
/* Sweeps as many whole strips of the piece as it can, and returns their rows. */
int64_t sweep_differences(solver *task, const piece *part, tt_value *values, arena scratch);

#endif
