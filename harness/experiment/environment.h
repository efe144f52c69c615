/* The environment variables that change how a program allocates, links or runs its threads. They
 * are part of every run's key, so that timings from two settings never meet in one row. */
#ifndef THINTRACE_ENVIRONMENT_H
#define THINTRACE_ENVIRONMENT_H

#include "base/json.h"

/* Those that are set, by name in order. */
json_t *measured_environment(void);
/* Makes them so in this process. */
void adopt_environment(json_t *wanted);
/* The same without folders, to be published. */
json_t *portable_environment(json_t *variables);

#endif
