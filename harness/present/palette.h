/* How lines look. An algorithm, or a label that a config gives it, has one colour and one marker in
 * all figures of a result set. */
#ifndef THINTRACE_PALETTE_H
#define THINTRACE_PALETTE_H

#include "results/row.h"

typedef struct {
    const char *colour;
    int marker, dashes; /* as gnuplot numbers the one, and dash_pattern the other */
} pen;

/* The style of each label, as a pooled object. */
json_t *palette_of(const json_t *all_rows);
/* Further lines of one label, for which `variant` counts up, differ in their dashes. Those that are
 * a `lone` point have no dashes, and so take other markers. */
pen pen_of(const json_t *palette, const json_t *row, int variant, bool lone);
const char *dash_pattern(int dashes);

#endif
