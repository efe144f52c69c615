/* Numbers distinct strings in the order in which they first appear. It starts as zero. */
#ifndef THINTRACE_NAMES_H
#define THINTRACE_NAMES_H

#include "core/bytes.h"

#define MAX_NAMES INT64_C(2000000000)

typedef struct {
    bytes text; /* every name with its NUL, in order */
    int64_t *offsets, count, capacity;
    uint64_t *buckets; /* half a hash, and the name's number plus 1; or 0 */
    int64_t bucket_count;
} name_set;

tt_status intern(name_set *names, const char *name, int64_t *number, tt_error *error);
/* -1 if it is not there. */
int64_t look_up(const name_set *names, const char *name);
void free_names(name_set *names);

static inline const char *name_at(const name_set *names, int64_t number) {
    return names->text.data + names->offsets[number];
}

#endif
