/* Sweeps that drop what cannot matter as they go, for views that offer `trimming`. Each function
 * returns false, having done nothing, if the view, the options or the budget rule it out. */
#ifndef THINTRACE_TRIMMED_H
#define THINTRACE_TRIMMED_H

#include "core/run.h"

bool trimmed_value(solver *task);
bool trimmed_path(solver *task);

#endif
