#ifndef THINTRACE_API_SUMS_H
#define THINTRACE_API_SUMS_H

#include "core/dag.h"
#include "thintrace_sums.h"

/* tt_sample. `fixed_key` makes it wrong, so that a test can show that it would notice. */
tt_status sample_dag(const tt_dag *dag, const tt_sums *sums, const tt_options *options,
                     bool fixed_key, tt_result *result, tt_error *error);

#endif
