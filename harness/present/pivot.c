/* A pivot table has a line for each value of some keys, a column for each value of others, and in
 * each cell the median over seeds. */
#include "base/cli.h"
#include "core/words.h"
#include "present/present.h"
#include "present/table.h"
#include "present/wording.h"
#include "results/statistics.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_CELLS = 2000000 };

typedef struct {
    json_t *rows, *down, *across; /* the last two list keys */
    const char *value;
    rivals divisors;
    double direction; /* 1 if the least is best, -1 if the greatest, or 0 */
    json_t *notes;    /* as keys */
    size_t most_seeds;
} pivot;

/* What a row has under a key. A budget is as the config gave it, and an instance has no seed. */
static json_t *heading_of(const json_t *row, const char *name) {
    json_t *setting = json_object_get(json_object_get(row, "settings"), name);
    if (strcmp(name, "instance") == 0)
        return pooled_json(json_string(unseeded_label(row)));
    return json_object_get(json_object_get(row, "globs"), name) ? key_of(row, name)
           : setting && json_object_get(row, name)              ? setting
                                                                : member_of(row, name);
}

static const char *place_of(const json_t *row, const json_t *keys) {
    const char *place = "";
    for (size_t k = 0; k < json_array_size(keys); k++) {
        const char *own = plain_text(heading_of(row, string_in(keys, k)));
        place = text("%s%zu:%s", place, strlen(own), own);
    }
    return place;
}

static json_t *group_by(const json_t *rows, const json_t *keys) {
    json_t *groups = pooled_json(json_object()), *row;
    size_t index;
    json_array_foreach (rows, index, row) {
        int64_t mark = pool_mark();
        json_array_append(list_at(groups, place_of(row, keys)), row);
        pool_release(mark);
    }
    return groups;
}

/* The first thing but the seed in which two rows differ, or NULL. */
static const char *difference(const pivot *self, json_t *one, json_t *other) {
    static const char *const first[] = {"run", "group", "family"};
    const char *name;
    json_t *value;
    for (int64_t k = 0; k < COUNT_OF(first); k++)
        if (!agree_in(one, other, first[k]))
            return first[k];
    for (int k = 0; k < 2; k++)
        json_object_foreach (json_object_get(k ? other : one, "params"), name, value)
            if (strcmp(name, "seed") != 0 && !json_equal(key_of(one, name), key_of(other, name)))
                return json_object_get(one, name) ? text("params.%s", name) : name;
    return !agree_in(one, other, "contestant") ? "contestant"
           : !agree_in(one, other, "outdated") ? "outdated"
           : is_ok(one) && is_ok(other) && !self->divisors.rows && !is_count(self->value) &&
                   !agree_in(one, other, "cpu")
               ? "cpu"
               : NULL;
}

static bool is_listed(const json_t *keys, const char *name) {
    for (size_t k = 0; k < json_array_size(keys); k++)
        if (strcmp(string_in(keys, k), name) == 0)
            return true;
    return false;
}

static const char *hidden_difference(const pivot *self) {
    json_t *keys = pooled_json(json_copy(self->down)), *cells, *rows;
    const char *place;
    json_array_extend(keys, self->across);
    cells = group_by(self->rows, keys);
    json_object_foreach (cells, place, rows)
        for (size_t k = 1; k < json_array_size(rows); k++) {
            const char *name =
                difference(self, json_array_get(rows, k - 1), json_array_get(rows, k));
            if (name && !is_listed(keys, name))
                return name;
        }
    return NULL;
}

/* Where a group of rows stands: numbers and sizes by their value, and other text as it first comes.
 */
typedef struct {
    const char *place;
    json_t *rows;
    double *ranks; /* up to a NAN */
} band;

static int by_rank(const void *left, const void *right) {
    const double *a = ((const band *)left)->ranks, *b = ((const band *)right)->ranks;
    for (; *a == *b; b++)
        a++;
    return (*a > *b) - (*a < *b);
}

static band *bands_of(const json_t *rows, const json_t *keys, int64_t *count) {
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

static bool is_unpruned(const json_t *row) {
    return is_ok(row) && !was_pruned(row);
}

static json_t *cell_of(const char *shown, json_t *plain) {
    json_t *cell = json_pack("{sO}", "plain", plain ? plain : json_null());
    set_string(cell, "shown", shown);
    return cell;
}

/* A number stands whole here, since two that round alike must not look the same. */
static const char *heading_words(const json_t *rows, const char *name, bool alone) {
    const json_t *row = json_array_get(rows, 0), *value = heading_of(row, name);
    if (strcmp(name, "contestant") == 0)
        return text("%s%s", contestant_words(row, ""),
                    any_row(rows, was_pruned) && !any_row(rows, is_unpruned) ? ", pruned" : "");
    if (!value || json_is_null(value))
        return alone ? text("no %s", name) : "-";
    bool is_text_field = json_is_string(json_object_get(row, name));
    return (alone && !is_text_field) || has_name("memory window", name) ? key_words(name, value)
                                                                        : plain_text(value);
}

static json_t *heading_line(const pivot *self, const band *columns, int64_t count) {
    json_t *line = json_array();
    for (size_t k = 0; k < json_array_size(self->down); k++)
        json_array_append_new(
            line, cell_of(field_words(string_in(self->down, k)), json_array_get(self->down, k)));
    for (const band *each = columns; each < columns + count; each++) {
        const char *shown = "", *plain = "";
        for (size_t k = 0; k < json_array_size(self->across); k++) {
            const char *name = string_in(self->across, k);
            shown = text("%s%s%s", shown, k ? ", " : "", heading_words(each->rows, name, true));
            plain = text("%s%s%s", plain, k ? " / " : "",
                         plain_text(heading_of(json_array_get(each->rows, 0), name)));
        }
        json_array_append_new(line, cell_of(shown, pooled_json(json_string(plain))));
    }
    return line;
}

static const char *marks_of(const pivot *self, const json_t *rows, bool says_pruned) {
    static const struct {
        row_test *applies;
        const char *mark, *meaning;
    } marks[] = {{was_pruned, "†", "pruned"},
                 {has_spilled, "‡", "spilled to disk"},
                 {is_outdated, "§", "outdated: kept from another build or run"}};
    const char *found = "";
    for (int64_t k = says_pruned; k < COUNT_OF(marks); k++)
        if (any_row(rows, marks[k].applies)) {
            found = text("%s%s", found, marks[k].mark);
            json_object_set(self->notes, text("%s %s", marks[k].mark, marks[k].meaning),
                            json_true());
        }
    return found;
}

/* The median of the seeds that succeeded would flatter, so one failure makes the cell a word. */
static json_t *value_cell(pivot *self, const json_t *rows, bool says_pruned) {
    size_t count = json_array_size(rows), missing = 0;
    double *values = pool_array((int64_t)count, sizeof(double));
    const char *word = "";
    self->most_seeds = count > self->most_seeds ? count : self->most_seeds;
    for (size_t k = 0; k < count; k++)
        if (isnan(values[k] = figure_of(json_array_get(rows, k), self->value, self->divisors)) &&
            !missing++)
            word = absence_words(json_array_get(rows, k), self->value, self->divisors);
    word = missing > 0 && missing < count ? text("%s (%zu of %zu)", word, missing, count) : word;
    if (missing > 0 || count == 0)
        return cell_of(word, pooled_json(json_string(word)));
    double median = median_of(values, (int64_t)count);
    return cell_of(text("%s%s",
                        show_in(self->divisors.rows ? FACTOR_UNIT
                                                    : unit_in(json_array_get(rows, 0), self->value),
                                median),
                        marks_of(self, rows, says_pruned)),
                   pooled_json(new_number(median)));
}

static void embolden(const pivot *self, json_t *line) {
    double best = NAN;
    int entered = 0;
    for (size_t k = json_array_size(self->down); k < json_array_size(line); k++) {
        best = fmin(best, self->direction * number_at(json_array_get(line, k), "plain"));
        entered += *string_at(json_array_get(line, k), "shown") != 0;
    }
    for (size_t k = json_array_size(self->down);
         k < json_array_size(line) && entered > 1 && self->direction != 0; k++)
        if (self->direction * number_at(json_array_get(line, k), "plain") == best)
            json_object_set(json_array_get(line, k), "bold", json_true());
}

static json_t *body_line(pivot *self, const json_t *rows, const band *columns, int64_t count,
                         const bool *says_pruned) {
    int64_t mark = pool_mark();
    json_t *line = json_array(), *cells = group_by(rows, self->across);
    for (size_t k = 0; k < json_array_size(self->down); k++)
        json_array_append_new(
            line, cell_of(heading_words(rows, string_in(self->down, k), false),
                          heading_of(json_array_get(rows, 0), string_in(self->down, k))));
    bool said = is_listed(self->down, "contestant") && !any_row(rows, is_unpruned);
    for (int64_t k = 0; k < count; k++)
        json_array_append_new(line, value_cell(self, json_object_get(cells, columns[k].place),
                                               said || says_pruned[k]));
    embolden(self, line);
    pool_release(mark);
    return line;
}

static json_t *keys_of(const json_t *table, const char *name, const char *usual) {
    json_t *given = as_list(json_object_get(table, name));
    return given ? pooled_json(json_copy(given)) : words_of(usual, NULL);
}

static double direction_of(const json_t *table) {
    const char *best = *string_at(table, "best")            ? string_at(table, "best")
                       : string_is(table, "value", "value") ? "none"
                                                            : "least";
    return has_word("least", best) ? 1 : has_word("greatest", best) ? -1 : 0;
}

grid pivot_of(const result_set *results, const json_t *table, bool quiet) {
    pivot self = {shown_rows(results, table),
                  keys_of(table, "rows", "instance"),
                  keys_of(table, "columns", "contestant"),
                  string_at(table, "value"),
                  divisors_of(results->rows, table),
                  direction_of(table),
                  pooled_json(json_object()),
                  0};
    grid made = {.name = string_at(table, "name"),
                 .caption = json_string_value(json_object_get(table, "caption")),
                 .notes = pooled_json(json_array())};
    for (const char *name; (name = hidden_difference(&self));) {
        add_words(self.down, name, NULL);
        if (!quiet)
            say("note: the rows of %s differ in %s too, which gets a heading of its own; choose "
                "rows to be rid of it",
                *made.name ? text("the table %s", made.name) : "a cell", name);
    }
    int64_t line_count, count;
    const band *lines = bands_of(self.rows, self.down, &line_count),
               *columns = bands_of(self.rows, self.across, &count);
    if (line_count * count > MOST_CELLS)
        say("note: a table of %s would have more than the limit of %d cells, and is left out",
            self.value, MOST_CELLS);
    if (count == 0 || line_count * count > MOST_CELLS)
        return made;
    bool *says_pruned = pool_array(count, sizeof(bool));
    for (int64_t k = 0; k < count; k++)
        says_pruned[k] =
            is_listed(self.across, "contestant") && !any_row(columns[k].rows, is_unpruned);
    made.cells = pooled_json(json_pack("[o]", heading_line(&self, columns, count)));
    for (int64_t k = 0; k < line_count; k++)
        json_array_append_new(made.cells,
                              body_line(&self, lines[k].rows, columns, count, says_pruned));
    made.about = text(
        "Each cell has the %s%s%s.%s", measure_words(self.value, string_at(table, "relative_to")),
        true_at(table, "largest") ? ", on the largest instance" : "",
        self.most_seeds > 1 ? ", as the median over seeds" : "",
        self.direction != 0 && count > 1
            ? text(" The %s of a line is marked.", self.direction > 0 ? "least" : "greatest")
            : "");
    const char *note;
    json_t *value;
    json_object_foreach (self.notes, note, value)
        add_words(made.notes, note, NULL);
    return made;
}
