/* What a benchmark concludes from its rows. */
#ifndef THINTRACE_ANALYSIS_H
#define THINTRACE_ANALYSIS_H

#include "results/result_set.h"

/* Gives each row its `ratio` to the config's baseline. */
void add_ratios(const json_t *rows, const json_t *config);
/* Adds fits, the verdicts on expectations and the list of processors to the run. Outdated rows have
 * no part in them. What depends on a `pending` row is listed as not judged. */
void analyse(const result_set *results, json_t *pending);

#endif
