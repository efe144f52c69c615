/* Reads the two lists that a config multiplies out, and checks what chooses among them. */
#ifndef THINTRACE_ENTRIES_H
#define THINTRACE_ENTRIES_H

#include "experiment/experiment.h"

tt_status read_contestants(experiment *plan, tt_error *error);
tt_status read_instances(experiment *plan, tt_error *error);
/* Checks that each of the names is an algorithm's or a label. */
tt_status check_contestant_names(const experiment *plan, json_t *names, const char *place,
                                 tt_error *error);
tt_status check_selections(const experiment *plan, tt_error *error);

#endif
