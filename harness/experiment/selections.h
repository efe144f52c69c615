/* Checks what a config shows and expects against rows: those that it plans, so that nothing which
 * is sure to fail waits for the benchmark, or those that are stored. */
#ifndef THINTRACE_SELECTIONS_H
#define THINTRACE_SELECTIONS_H

#include "experiment/experiment.h"

/* Checks the fields, plots, tables, expectations and baseline. Each pending row gets the reported
 * and computed fields, as null, and each trial learns which passes of valgrind they ask for. */
tt_status check_selections(experiment *plan, tt_error *error);
/* Checks the plots and tables against stored rows, which have their fields. */
tt_status check_views(json_t *config, const json_t *rows, tt_error *error);
tt_status check_units(const json_t *config, tt_error *error);
/* One table, which `place` may be "" for. */
tt_status check_table(json_t *table, const json_t *rows, const char *place, tt_error *error);

/* What an entry of "algorithms" or "instances" is called. */
const char *entry_label(const json_t *entry);
/* The optional entries that are left out are keys of this object's "algorithms" and "instances". */
json_t *none_absent(void);
/* Adds an entry of that list to the plan's absent ones, with a note. */
void leave_out(const experiment *plan, const char *list, const json_t *entry, const char *cause);
/* Takes the entries that are `absent` out of a selection. Returns false if it is about
 * nothing else. */
bool without_absent(json_t *selection, json_t *absent);
/* Does so to each of a config's lists, and returns the expectations that go, in words. */
json_t *drop_absent(json_t *config, json_t *absent);

#endif
