#ifndef THINTRACE_LATTICE_THREADS_H
#define THINTRACE_LATTICE_THREADS_H

#include "lattice/strips.h"

/* Sweeps the strips of `all`, which is many strips high, on several threads. It needs
 * threaded_workspace bytes at task->workspace. */
int64_t threaded_workspace(const solver *task);
void sweep_strips_threaded(solver *task, const strip_kernel *kernel, const strip *all,
                           int64_t strip_bytes);

#endif
