#ifndef THINTRACE_SOLVE_H
#define THINTRACE_SOLVE_H

#include "core/run.h"

/* tt_solve. A DAG on a pipe states its totals last; they are stored in *totals unless it is NULL.
 */
tt_status solve_dag(const tt_dag *dag, const tt_options *options, tt_result *result, tt_dag *totals,
                    tt_error *error);

/* `name` may be NULL. */
tt_status choose_instructions(solver *task, const char *name);

#endif
