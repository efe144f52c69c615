/* Reads the two lists that a config multiplies out. */
#ifndef THINTRACE_ENTRIES_H
#define THINTRACE_ENTRIES_H

#include "experiment/experiment.h"

tt_status read_contestants(experiment *plan, tt_error *error);
tt_status read_instances(experiment *plan, tt_error *error);
#endif
