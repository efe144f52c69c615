#ifndef THINTRACE_SOLVE_H
#define THINTRACE_SOLVE_H

#include "core/run.h"

/* Where a solve leaves what only it finds out. Each pointer may be NULL. */
typedef struct {
    tt_dag *totals;        /* what a DAG on a pipe states last */
    const tt_dag **strand; /* the better of two, before any of the path */
    bool without_plan;     /* spares a short solve the time of putting its plan in words */
} solve_news;

tt_status solve_dag(const tt_dag *dag, const tt_options *options, tt_result *result,
                    solve_news news, tt_error *error);
/* Leaves a constructor's DAG with only its better strand, as a file must have it. */
tt_status settle_strand(tt_dag *dag, tt_error *error);

/* `name` may be NULL. */
tt_status choose_instructions(solver *task, const char *name);

#endif
