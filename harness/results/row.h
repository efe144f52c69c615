/* What a row of results says. A row that is planned and not yet measured has only the fields that
 * name it, and the status "pending". Returned values are pooled or borrowed. */
#ifndef THINTRACE_ROW_H
#define THINTRACE_ROW_H

#include "base/json.h"

/* The fields that name a row. */
#define NAMING_FIELDS "id family params globs group instance algorithm contestant series settings"
/* Its numeric fields. Only our own algorithms measure the first kind. */
#define OWN_NUMBERS                                                                                \
    "engine_seconds engine_seconds_low engine_seconds_high peak_bytes working_bytes window_bytes " \
    "spilled_bytes evaluations threads path_length sweeps frontiers"
#define ROW_NUMBERS                                                                                \
    "vertices edges width value memory ratio seconds seconds_low seconds_high user_seconds "       \
    "system_seconds cpu_seconds massif_heap_bytes massif_stack_bytes rss_bytes " OWN_NUMBERS
/* All of its own fields, whose names no config can take for another. */
#define ROW_FIELDS                                                                                 \
    NAMING_FIELDS " " ROW_NUMBERS                                                                  \
                  " format status cause check canonical path_hash kernel massif_kernel "           \
                  "massif_note massif_timeline report_note cpu pruned plan chosen samples "        \
                  "engine_samples confidence noisy command build_id environment outdated run"

typedef bool row_test(const json_t *row);
bool any_row(const json_t *rows, row_test *passes);

bool is_ok(const json_t *row);
bool is_pending(const json_t *row);
/* Whether it is kept from an earlier benchmark, and would be measured again by this one. */
bool is_outdated(const json_t *row);
bool was_pruned(const json_t *row);
/* Whether the run kept part of its path in a temporary file, outside its budget. */
bool has_spilled(const json_t *row);
/* Whether the row is that of an outside program. */
bool is_outside(const json_t *row);
/* Whether the field counts something, and so is the same on every machine. */
bool is_count(const char *field);

/* A field of a row, or else a key of its instance or its contestant; "params.KEY" is always the
 * instance's. NULL if there is none. */
json_t *member_of(const json_t *row, const char *field);
/* The same as a number, or NAN. */
double field_of(const json_t *row, const char *field);
/* The same for an x axis: on `memory`, a row without a budget stands at the heap that it used. */
double position_of(const json_t *row, const char *field);

/* The contestant's label without its settings. */
const char *bare_label(const json_t *row);
/* The instance's label without its seed. */
const char *unseeded_label(const json_t *row);
/* Whether the label shows this setting. */
bool label_shows(const json_t *row, const char *name);

/* A key of the instance. A file that a glob found is known only by what its stars matched, since
 * its named parts are keys themselves. */
json_t *key_of(const json_t *row, const char *name);
/* The same for all rows whose instances differ at most in their seed and in the key `except`. */
const char *keys_but(const json_t *row, const char *except);
bool is_file_key(const json_t *row, const char *name);
bool is_named_part(const json_t *row, const char *name);

/* The best measure of memory, and of time, that every sound row has. */
const char *heap_field(const json_t *rows);
const char *time_field(const json_t *rows);
/* Whether the rows have two values for a field, or for a key of their instances. */
bool varies(const json_t *rows, const char *field);
/* Refuses a name that is no field and that none of the rows has as a key. */
tt_status check_member(const json_t *rows, const char *name, tt_error *error);

/* Groups rows by the values of the space-separated fields, as an object of lists. */
json_t *group_rows(const json_t *rows, const char *fields);
/* Groups rows by the value of one field or key, in the order of their numbers or else as they come.
 */
json_t *sorted_groups(const json_t *rows, const char *name);
/* A list of lists of the rows that differ only in their seed. */
json_t *group_seeds(const json_t *rows);
/* Those of the rows that are on the instance with the most vertices, or else the greatest width,
 * with any seed; and those on an instance whose size is not known. */
json_t *largest_of(const json_t *rows);

#endif
