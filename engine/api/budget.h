/* Turns the memory that a caller asks for into the limit of a task's heap. */
#ifndef THINTRACE_BUDGET_H
#define THINTRACE_BUDGET_H

#include "algorithms/algorithms.h"

#define DEFAULT_BUDGET (INT64_C(64) << 20)

/* It needs only the method's name and its two flags about memory. */
tt_status set_budget(solver *task, const algorithm *method, int64_t least);
/* If so, a budget below the least is tried too. */
bool leaves_to_pruning(const solver *task, const algorithm *method);
tt_status refuse_budget(const solver *task, const algorithm *method);
tt_status refuse_past_machine(const solver *task, const char *name, int64_t needed);

#endif
