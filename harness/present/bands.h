/* Divides rows by the values of some keys, for the lines and the columns of a pivot table. Results
 * are pooled. */
#ifndef THINTRACE_BANDS_H
#define THINTRACE_BANDS_H

#include "results/row.h"

typedef struct {
    const char *place; /* as place_of gives it */
    json_t *rows;
    double *ranks; /* up to a NAN */
} band;

/* What a row has under a key. A budget is as the config gave it, and an instance has no seed. */
json_t *heading_of(const json_t *row, const char *name);
/* The same in words, for rows that share it. One that stands `alone` also names its key. */
const char *heading_words(const json_t *rows, const char *name, bool alone);
bool all_pruned(const json_t *rows);

/* Text that rows share if they have the same under all of a list of keys. */
const char *place_of(const json_t *row, const json_t *keys);
/* For each place, its rows. */
json_t *group_by(const json_t *rows, const json_t *keys);
/* The same in order: numbers and sizes by their value, and other text as it first comes. */
band *bands_of(const json_t *rows, const json_t *keys, int64_t *count);

#endif
