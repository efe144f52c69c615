/* The keys of a config. The loader checks against these tables, and the JSON Schema is made from
 * them, so the two cannot differ. */
#ifndef THINTRACE_SCHEMA_H
#define THINTRACE_SCHEMA_H

#include "base/json.h"
#include "family.h"

/* One kind of object in a config. */
typedef struct {
    const key *keys;
    const char *lists; /* which keys are lists of their type */
    const char *required;
} config_part;

extern const config_part top_part, instance_part, algorithm_part, defaults_part, outside_part,
    plot_part, table_part, value_part, expectation_part;

/* A DAG file as it is. Only a config has this family, since there is nothing to generate. */
extern const family dag_family;
tt_status find_config_family(const char *name, const family **found, tt_error *error);

/* The top's lists of objects, which are not in its table. */
#define TOP_LISTS "instances algorithms plots tables expect"
#define LEGEND_PLACES "below above right none top-left top-right bottom-left bottom-right"

json_t *config_schema(void);

#endif
