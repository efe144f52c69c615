/* One entry of a config's "instances", checked and not yet multiplied out. */
#ifndef THINTRACE_INSTANCE_ENTRY_H
#define THINTRACE_INSTANCE_ENTRY_H

#include "experiment/experiment.h"

typedef struct {
    const char *place, *folder, *group;
    const family *kind;
    json_t *given;
    json_t *axes;    /* of its family's keys and its parameters */
    json_t *matches; /* see match_globs */
    json_t *command; /* or NULL */
    double timeout;
    int64_t combinations;
    json_t *contestants; /* as keys, the labels of those that run on it; NULL if it is left out */
} instance_entry;

tt_status read_instance_entry(const experiment *plan, size_t index, instance_entry *read,
                              tt_error *error);

#endif
