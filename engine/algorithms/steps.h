/* Reverses a user's own steps on the binomial schedule. */
#ifndef THINTRACE_STEPS_H
#define THINTRACE_STEPS_H

#include "core/run.h"

int64_t least_step_bytes(const tt_steps *steps);
/* Takes what is of use of the task's heap. The task has no DAG. */
void reverse_steps(solver *task, const tt_steps *steps);

#endif
