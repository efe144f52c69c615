#include "present/lines.h"

#include "present/wording.h"
#include "results/series.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

double y_of(const chart *data, const json_t *row) {
    return figure_of(row, data->y, data->divisors);
}

unsigned doubts_at(const chart *data, const json_t *row) {
    return doubts_on(row, data->x_doubts, (rivals){0}) |
           doubts_on(row, data->y_doubts, data->divisors);
}

/* The contestant's setting that runs along the x axis, or "". Against memory that is the budget, or
 * else the size of the base case, or the first number that an outside program sweeps. */
static const char *running_setting(const chart *data, const plot *asked, const json_t *row) {
    const char *name;
    json_t *value, *swept = json_object_get(row, "settings");
    if (json_object_get(swept, data->x) ||
        (data->x_unit != BYTE_UNIT && strcmp(data->x, "frontiers") != 0))
        return data->x;
    json_object_foreach (swept, name, value)
        if (label_shows(row, name) && strcmp(asked->by, name) != 0 &&
            (strcmp(name, "memory") == 0 || (json_is_number(value) && is_outside(row))))
            return name;
    return label_shows(row, "base") && strcmp(asked->by, "base") != 0 ? "base" : "";
}

static const char *line_words(const chart *data, const plot *asked, const json_t *row) {
    return contestant_words(row, running_setting(data, asked, row));
}

static bool settings_run_along(const chart *data, const plot *asked, const json_t *rows) {
    json_t *lines = pooled_json(json_object()), *contestants = group_rows(rows, "contestant"), *own;
    const char *label;
    json_object_foreach (contestants, label, own)
        json_object_set(lines, line_words(data, asked, json_array_get(own, 0)), json_true());
    return json_object_size(lines) < json_object_size(contestants);
}

static int by_position(const void *left, const void *right) {
    const point *a = left, *b = right;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

void sort_points(point *points, int64_t count) {
    qsort(points, (size_t)count, sizeof(point), by_position);
}

static point point_of(const chart *data, const json_t *rows) {
    int64_t mark = pool_mark(), count = 0;
    double *xs = pool_array(2 * (int64_t)json_array_size(rows), sizeof(double)),
           *ys = xs + json_array_size(rows);
    point made = {.low = NAN, .high = NAN, .row = json_array_get(rows, 0)};
    const json_t *row;
    size_t index;
    json_array_foreach (rows, index, row) {
        const json_t *rival = rival_of(data->divisors, row);
        xs[count] = position_of(row, data->x);
        ys[count] = y_of(data, row);
        if (isnan(xs[count] + ys[count]))
            continue;
        made.low =
            fmin(made.low, ys[count] * (rival == row ? 1
                                                     : reach_of(row, data->y, "low") /
                                                           reach_of(rival, data->y, "high")));
        made.high =
            fmax(made.high, ys[count] * (rival == row ? 1
                                                      : reach_of(row, data->y, "high") /
                                                            reach_of(rival, data->y, "low")));
        made.doubts |= doubts_at(data, row);
        count++;
    }
    made.x = median_of(xs, count);
    made.y = median_of(ys, count);
    pool_release(mark);
    return made;
}

static line line_of(const chart *data, const char *name, json_t *rows) {
    line made = {name, rows, pool_array((int64_t)json_array_size(rows), sizeof(point)), 0};
    bool by_seed = strcmp(data->x, "seed") == 0 || strcmp(data->x, "params.seed") == 0;
    int64_t mark = pool_mark();
    json_t *points = by_seed ? rows : group_seeds(rows), *each;
    size_t index;
    json_array_foreach (points, index, each) {
        made.points[made.count] = point_of(data, as_list(each));
        made.count += !isnan(made.points[made.count].y);
    }
    pool_release(mark);
    sort_points(made.points, made.count);
    made.name = any_row(rows, was_pruned) ? text("%s, pruned", name) : name;
    return made;
}

static void add_lines(chart *data, const plot *asked) {
    json_t *rows = data->rows;
    json_t *named = pooled_json(json_object()), *groups = group_rows(rows, "group"),
           *splits = pooled_json(json_object()), *row, *value, *own;
    const char *key_name, *name;
    size_t index;
    json_object_foreach (groups, name, own) /* each entry may sweep a key of its own */
        json_object_set(
            splits, name,
            splitting_keys(own, data->x, asked->by, settings_run_along(data, asked, own)));
    bool by_group = json_object_size(groups) > 1;
    const json_t *origins = origins_of(rows);
    json_array_foreach (rows, index, row) {
        int64_t mark = pool_mark();
        name = line_words(data, asked, row);
        name = by_group ? text("%s, %s", name, string_at(row, "group")) : name;
        json_object_foreach (json_object_get(row, "params"), key_name, value)
            if (json_object_get(json_object_get(splits, string_at(row, "group")), key_name))
                name = text("%s, %s", name, key_words(key_name, key_of(row, key_name)));
        json_array_append(list_at(named, text("%s%s", name, origin_words(row, origins))), row);
        pool_release(mark);
    }
    data->lines = pool_array((int64_t)json_object_size(named), sizeof(line));
    json_object_foreach (named, name, own)
        data->lines[data->count++] = line_of(data, name, own);
}

chart chart_of(const result_set *results, json_t *rows, const plot *asked) {
    chart data = {.kind = asked->kind,
                  .x = asked->axes[0].field,
                  .y = asked->axes[1].field,
                  .bound = asked->bound,
                  .divisors = divisors_of(results->rows, asked->relative_to),
                  .rows = rows};
    data.x_unit = unit_of(config_of(results), data.x);
    data.y_unit = unit_of(config_of(results), data.y);
    data.x_doubts = doubts_about(fields_of(results), data.x);
    data.y_doubts = doubts_about(fields_of(results), data.y);
    (asked->kind == PROFILE_PLOT ? add_profile_lines : add_lines)(&data, asked);
    return data;
}
