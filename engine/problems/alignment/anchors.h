/* A guess at where a global alignment runs: a chain of long exact matches. It only guides the
 * search for a good score, so a poor guess costs time and nothing else. */
#ifndef THINTRACE_ANCHORS_H
#define THINTRACE_ANCHORS_H

#include "problems/alignment/alignment.h"

typedef struct {
    int32_t row, column;
} anchor;

/* The scratch that suits the problem. Less gives fewer anchors. */
int64_t anchor_bytes(const lattice *grid);
enum { LEAST_ANCHOR_BYTES = 256 };
/* Puts a chain from the first cell to the last at the start of `scratch`, and returns its length.
 */
int64_t chain_anchors(const alignment *pair, arena scratch);

#endif
