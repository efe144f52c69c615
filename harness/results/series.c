#include "results/series.h"

#include <math.h>
#include <string.h>

typedef struct {
    const json_t *first; /* its value of the key */
    double low, high;
    bool changes;
} stretch;

/* How far the key alone moves a row along the x axis, from 0 to 2; or -1 if it never changes
 * alone. */
static double pull_of(const json_t *rows, const char *x, const char *key_name) {
    int64_t outer = pool_mark();
    json_t *places = pooled_json(json_object()), *row;
    stretch *stretches = pool_array((int64_t)json_array_size(rows), sizeof(stretch));
    size_t index;
    double pull = -1;
    json_array_foreach (rows, index, row) {
        int64_t mark = pool_mark();
        const char *rest = text("%s\n%s\n%s", string_at(row, "contestant"), keys_but(row, key_name),
                                key_of(row, "seed") ? plain_text(key_of(row, "seed")) : "");
        const json_t *value = key_of(row, key_name);
        if (!json_object_get(places, rest)) {
            stretches[index] = (stretch){value, NAN, NAN, false};
            json_object_set_new_nocheck(places, rest, json_integer((json_int_t)index));
        }
        stretch *own = &stretches[json_integer_value(json_object_get(places, rest))];
        own->low = fmin(own->low, position_of(row, x));
        own->high = fmax(own->high, position_of(row, x));
        own->first = own->first ? own->first : value;
        own->changes |= value && !json_equal(value, own->first);
        if (own->changes)
            pull =
                fmax(fmax(pull, 0), (own->high - own->low) / fmax(fabs(own->high), fabs(own->low)));
        pool_release(mark);
    }
    pool_release(outer);
    return pull;
}

/* The keys that have two values, each with a row that has it. */
static json_t *varying_keys(const json_t *rows) {
    json_t *first = pooled_json(json_object()), *varying = pooled_json(json_object()), *row, *value;
    const char *name;
    size_t index;
    json_array_foreach (rows, index, row)
        json_object_foreach (json_object_get(row, "params"), name, value) {
            if (!json_object_get(first, name))
                json_object_set(first, name, key_of(row, name));
            else if (!json_equal(json_object_get(first, name), key_of(row, name)))
                json_object_set(varying, name, row);
        }
    json_object_del(varying, "seed");
    return varying;
}

static bool tells_files(const json_t *row, const char *name) {
    return is_file_key(row, name) || is_named_part(row, name);
}

/* Numbers and files can run along the axis. A part of a file's name that is text does so only if
 * nothing else can, and other text never. */
json_t *splitting_keys(const json_t *rows, const char *x, const char *by, bool settings_run) {
    json_t *varying = varying_keys(rows), *splits = pooled_json(json_object()), *row;
    const char *name, *runner = NULL;
    double strongest = settings_run ? INFINITY : -1;
    x += begins_with(x, "params.") ? strlen("params.") : 0;
    json_object_foreach (varying, name, row) {
        bool along = strcmp(name, x) == 0, is_number = json_is_number(key_of(row, name));
        double pull = along                                 ? INFINITY
                      : is_number || tells_files(row, name) ? pull_of(rows, x, name)
                                                            : -1;
        if (!along && (pull >= 0 || !(is_number || tells_files(row, name))))
            json_object_set(splits, name, row);
        if (pull >= 0 && !is_number && !is_file_key(row, name))
            pull = pull / 4 - 0.75;
        if (strcmp(name, by) != 0 && pull > strongest) {
            strongest = pull;
            runner = name;
        }
    }
    /* The files of one entry are points on one line, whichever of their keys leads. */
    json_object_foreach (varying, name, row)
        if (runner && (name == runner || (is_file_key(row, name) &&
                                          tells_files(json_object_get(varying, runner), runner))))
            json_object_del(splits, name);
    if (*by)
        json_object_set(splits, by, json_true());
    return splits;
}

const char *split_values(const json_t *row, json_t *splits) {
    const char *values = "", *name;
    json_t *value;
    json_object_foreach (splits, name, value)
        if (key_of(row, name))
            values = text("%s %s=%s", values, name, plain_text(key_of(row, name)));
    return values;
}
