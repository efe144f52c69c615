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
    plot_part, expectation_part;

/* The top's lists of objects, which are not in its table. */
#define TOP_LISTS "instances algorithms plots expect"
/* The numeric fields of a row that plots and expectations may name, beside swept keys. Only our
 * own algorithms report the first kind. */
#define OWN_NUMBERS                                                                                \
    "engine_seconds peak_bytes working_bytes window_bytes evaluations threads path_length"
#define ROW_NUMBERS                                                                                \
    "vertices edges width value memory ratio seconds user_seconds system_seconds cpu_seconds "     \
    "massif_heap_bytes massif_stack_bytes rss_bytes " OWN_NUMBERS
#define LEGEND_PLACES "below above right none top-left top-right bottom-left bottom-right"

json_t *config_schema(void);

#endif
