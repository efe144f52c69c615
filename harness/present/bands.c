#include "present/bands.h"

#include "core/words.h"
#include "present/wording.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

json_t *heading_of(const json_t *row, const char *name) {
    json_t *setting = json_object_get(json_object_get(row, "settings"), name);
    if (strcmp(name, "instance") == 0)
        return pooled_json(json_string(unseeded_label(row)));
    return json_object_get(json_object_get(row, "globs"), name) ? key_of(row, name)
           : setting && json_object_get(row, name)              ? setting
                                                                : member_of(row, name);
}

static bool is_unpruned(const json_t *row) {
    return is_ok(row) && !was_pruned(row);
}

bool all_pruned(const json_t *rows) {
    return any_row(rows, was_pruned) && !any_row(rows, is_unpruned);
}

/* A number stands whole here, since two that round alike must not look the same. */
const char *heading_words(const json_t *rows, const char *name, bool alone) {
    const json_t *row = json_array_get(rows, 0), *value = heading_of(row, name);
    if (strcmp(name, "contestant") == 0)
        return text("%s%s", contestant_words(row, ""), all_pruned(rows) ? ", pruned" : "");
    if (!value || json_is_null(value))
        return alone ? text("no %s", name) : "-";
    bool is_text_field = json_is_string(json_object_get(row, name));
    return (alone && !is_text_field) || has_name("memory window", name) ? key_words(name, value)
                                                                        : plain_text(value);
}

const char *place_of(const json_t *row, const json_t *keys) {
    const char *place = "";
    for (size_t k = 0; k < json_array_size(keys); k++) {
        const char *own = plain_text(heading_of(row, string_in(keys, k)));
        place = text("%s%zu:%s", place, strlen(own), own);
    }
    return place;
}

json_t *group_by(const json_t *rows, const json_t *keys) {
    json_t *groups = pooled_json(json_object()), *row;
    size_t index;
    json_array_foreach (rows, index, row) {
        int64_t mark = pool_mark();
        json_array_append(list_at(groups, place_of(row, keys)), row);
        pool_release(mark);
    }
    return groups;
}

static int by_rank(const void *left, const void *right) {
    const double *a = ((const band *)left)->ranks, *b = ((const band *)right)->ranks;
    for (; *a == *b; b++)
        a++;
    return (*a > *b) - (*a < *b);
}

band *bands_of(const json_t *rows, const json_t *keys, int64_t *count) {
    json_t *groups = group_by(rows, keys), *seen = pooled_json(json_object()), *own;
    band *bands = pool_array((int64_t)json_object_size(groups), sizeof(band));
    const char *place;
    size_t depth = json_array_size(keys);
    *count = 0;
    json_object_foreach (groups, place, own) {
        double *ranks = pool_array((int64_t)depth + 1, sizeof(double));
        for (size_t k = 0; k < depth; k++) {
            const json_t *value = heading_of(json_array_get(own, 0), string_in(keys, k));
            const char *name = text("%zu %s", k, plain_text(value));
            if (!json_object_get(seen, name))
                set_number(seen, name, 0x1p52 + (double)json_object_size(seen));
            ranks[k] = json_is_number(value) ? json_number_value(value) : number_at(seen, name);
        }
        ranks[depth] = NAN;
        bands[(*count)++] = (band){place, own, ranks};
    }
    qsort(bands, (size_t)*count, sizeof(band), by_rank);
    return bands;
}
