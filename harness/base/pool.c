#include "base/pool.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    void *data;
    bool is_json;
} entry;

static entry *entries;
static int64_t count, capacity;

static void *or_exit(void *memory) {
    if (!memory) {
        fputs("thintrace: out of memory\n", stderr);
        exit(3);
    }
    return memory;
}

static void *allocate(size_t size) {
    return or_exit(malloc(size));
}

void pool_start(void) {
    json_set_alloc_funcs(allocate, free);
}

int64_t pool_mark(void) {
    return count;
}

void pool_release(int64_t mark) {
    while (count > mark) {
        entry last = entries[--count];
        if (last.is_json)
            json_decref(last.data);
        else
            free(last.data);
    }
    if (count == 0) {
        free(entries);
        entries = NULL;
        capacity = 0;
    }
}

static void *keep(void *data, bool is_json) {
    if (RESERVE(entries, capacity, count + 1, NULL) != TT_OK)
        or_exit(NULL);
    entries[count++] = (entry){data, is_json};
    return data;
}

void *pooled(void *from_malloc) {
    return keep(or_exit(from_malloc), false);
}

json_t *pooled_json(json_t *new_reference) {
    return keep(new_reference, true);
}

void *pool_array(int64_t items, size_t size) {
    return pooled(calloc((size_t)items + 1, size));
}

char *text(const char *format, ...) {
    char *made;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&made, format, arguments);
    va_end(arguments);
    return pooled(length < 0 ? NULL : made);
}

const char *joined(const char *first, const char *between, const char *second) {
    return text("%s%s%s", first, *first && *second ? between : "", second);
}
