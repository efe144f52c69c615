/* Griewank and Walther's binomial schedule, which visits a line of states backward from few stored
 * ones with the fewest forward steps. */
#ifndef THINTRACE_BINOMIAL_H
#define THINTRACE_BINOMIAL_H

#include "core/support.h"

/* A least budget lets a step be taken this often, so that it still ends in good time. */
enum { MOST_REPEATS = 32 };

/* The most states, the first included, that can be visited with room for `stored` of them if no
 * step is taken more than `repeats` times. It saturates, and is 0 for negative repeats. */
typedef int64_t reach_function(int64_t stored, int64_t repeats);

/* For steps that overwrite their state: C(stored + repeats, stored). */
reach_function reach_in_place;

/* The least repeats that reach so many states. */
int64_t repeats_for(reach_function *reach, int64_t states, int64_t stored);
/* How far to advance before storing the next state. The states beyond it then have `reach` with one
 * place fewer, and those before it have `later_reach` with `later_stored`. */
int64_t optimal_advance(reach_function *reach, int64_t states, int64_t stored,
                        reach_function *later_reach, int64_t later_stored);

#endif
