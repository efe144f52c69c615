/* Which rows lie on one line, in a figure and in a fit. They may differ in their seed, and in the
 * one key that moves them along the x axis, with whatever changes only together with that. Every
 * other key that varies gives a line for each of its values. */
#ifndef THINTRACE_SERIES_H
#define THINTRACE_SERIES_H

#include "results/row.h"

/* For rows of one group, an object whose keys are those that split its lines. `by` always does.
 * With `settings_run`, it is the contestants that move along the axis, and no key of theirs. */
json_t *splitting_keys(const json_t *rows, const char *x, const char *by, bool settings_run);
/* " key=value" for each of those. */
const char *split_values(const json_t *row, json_t *splits);

#endif
