/* The one driver of pruning by scores, for any view that has a `pruning`. Its memory follows what
 * is alive. If that outgrows the budget, each function frees all and returns false, with nothing
 * emitted. */
#ifndef THINTRACE_PRUNED_H
#define THINTRACE_PRUNED_H

#include "core/run.h"

bool can_prune(const solver *task);
bool solve_pruned(solver *task, bool with_path);
/* Makes task->dag the better of its two strands, and task->floor its optimum. They share each
 * guess, so the wrong one dies early. It also returns false if the problem does not guess. */
bool race_strands(solver *task);

#endif
