/* A pivot table has a line for each value of some keys, a column for each value of others, and in
 * each cell the median over seeds. With several values, each has such columns of its own. */
#include "base/cli.h"
#include "core/words.h"
#include "experiment/layout.h"
#include "present/bands.h"
#include "present/present.h"
#include "present/table.h"
#include "present/wording.h"
#include "results/doubts.h"

#include <math.h>
#include <string.h>

enum { MOST_CELLS = 2000000 };

/* The columns of one value. */
typedef struct {
    const json_t *asked;
    const char *value;
    json_t *rows, *across; /* the second lists keys */
    rivals divisors;
    unsigned doubts;  /* those that can fall on the value */
    double direction; /* 1 if the least is best, -1 if the greatest, or 0 */
    json_t *lines;    /* the rows of each */
    const band *columns;
    bool *says_pruned; /* whether a column's heading does */
    int64_t count;
} part;

typedef struct {
    const json_t *config;
    json_t *rows, *down; /* the second lists keys */
    part *parts, *end;
    const band *lines;
    int64_t count;
    json_t *notes;
    size_t most_seeds;
    bool has_bold, has_overlap;
} pivot;

/* The first thing but the seed in which two rows differ, or NULL. */
static const char *difference(const part *self, json_t *one, json_t *other) {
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
           : is_ok(one) && is_ok(other) && !self->divisors.rows &&
                   !has_trait(self->value, PORTABLE) && !agree_in(one, other, "cpu")
               ? "cpu"
               : NULL;
}

static bool is_listed(const json_t *keys, const char *name) {
    for (size_t k = 0; k < json_array_size(keys); k++)
        if (strcmp(string_in(keys, k), name) == 0)
            return true;
    return false;
}

static const char *hidden_difference(const pivot *self, const part *own) {
    json_t *keys = pooled_json(json_copy(self->down)), *cells, *rows;
    const char *place;
    json_array_extend(keys, own->across);
    cells = group_by(own->rows, keys);
    json_object_foreach (cells, place, rows)
        for (size_t k = 1; k < json_array_size(rows); k++) {
            const char *name =
                difference(own, json_array_get(rows, k - 1), json_array_get(rows, k));
            if (name && !is_listed(keys, name))
                return name;
        }
    return NULL;
}

static json_t *cell_of(const char *shown, json_t *plain) {
    json_t *cell = json_pack("{sO}", "plain", plain ? plain : json_null());
    set_string(cell, "shown", shown);
    return cell;
}

static bool has_several_values(const pivot *self) {
    return self->end > self->parts + 1;
}

/* A heading names the value too, unless the whole table has that one and the keys say enough. */
static json_t *column_heading(const pivot *self, const part *own, const json_t *rows) {
    const char *shown = "", *plain = "", *given = string_at(own->asked, "heading"),
               *rival = string_at(own->asked, "relative_to");
    for (size_t k = 0; k < json_array_size(own->across); k++) {
        const char *name = string_in(own->across, k);
        shown = joined(shown, ", ", heading_words(rows, name, true));
        plain = joined(plain, " / ", plain_text(heading_of(json_array_get(rows, 0), name)));
    }
    if (*given) {
        shown = joined(own->count > 1 ? shown : "", ": ", given);
        plain = joined(own->count > 1 ? plain : "", ": ", given);
    } else if (has_several_values(self) || json_array_size(own->across) == 0) {
        shown = joined(shown, ": ", measure_words(self->config, own->value, rival));
        plain = joined(plain, ": ", joined(own->value, " over ", rival));
    }
    return cell_of(shown, pooled_json(json_string(plain)));
}

static json_t *heading_line(const pivot *self) {
    json_t *line = json_array();
    for (size_t k = 0; k < json_array_size(self->down); k++)
        json_array_append_new(line, cell_of(field_words(self->config, string_in(self->down, k)),
                                            json_array_get(self->down, k)));
    for (const part *own = self->parts; own < self->end; own++)
        for (int64_t k = 0; k < own->count; k++)
            json_array_append_new(line, column_heading(self, own, own->columns[k].rows));
    return line;
}

static const char *marks_of(const pivot *self, const json_t *rows, bool says_pruned) {
    static const struct {
        row_test *applies;
        const char *mark, *meaning;
    } marks[] = {{was_pruned, "†", "pruned"},
                 {is_outdated, "§", "outdated: kept from another build or run"}};
    const char *found = "";
    for (int64_t k = says_pruned; k < COUNT_OF(marks); k++)
        if (any_row(rows, marks[k].applies)) {
            found = text("%s%s", found, marks[k].mark);
            add_note(self->notes, text("%s %s", marks[k].mark, marks[k].meaning));
        }
    return found;
}

static double reach_of_seeds(const json_t *rows, const char *field, const char *end) {
    double *factors = pool_array((int64_t)json_array_size(rows), sizeof(double));
    for (size_t k = 0; k < json_array_size(rows); k++)
        factors[k] = reach_of(json_array_get(rows, k), field, end);
    return median_of(factors, (int64_t)json_array_size(rows));
}

static const char *spread_of(const pivot *self, const part *own, const double *values, size_t count,
                             double median) {
    double furthest = 0;
    if (!true_at(own->asked, "spread") || count < 2 || median == 0)
        return "";
    for (size_t k = 0; k < count; k++)
        furthest = fmax(furthest, fabs(values[k] - median));
    if (own->divisors.rows && median == 1 && furthest == 0) /* the divisor's own cell */
        return "";
    add_note(self->notes, "± says how far the furthest seed lies from the median.");
    return text(" ±%.0f%%", 100 * furthest / fabs(median));
}

/* The median of the seeds that succeeded would flatter, so one failure makes the cell a word. */
static json_t *value_cell(pivot *self, const part *own, const json_t *rows, bool says_pruned) {
    size_t count = json_array_size(rows), missing = 0;
    double *values = pool_array((int64_t)count, sizeof(double));
    const char *word = "";
    self->most_seeds = count > self->most_seeds ? count : self->most_seeds;
    for (size_t k = 0; k < count; k++)
        if (isnan(values[k] = figure_of(json_array_get(rows, k), own->value, own->divisors)) &&
            !missing++)
            word = absence_words(json_array_get(rows, k), own->value, own->divisors);
    word = missing > 0 && missing < count ? text("%s (%zu of %zu)", word, missing, count) : word;
    if (missing > 0 || count == 0)
        return cell_of(word, pooled_json(json_string(word)));
    double median = median_of(values, (int64_t)count);
    unsigned doubts = 0;
    for (size_t k = 0; k < count; k++)
        doubts |= doubts_on(json_array_get(rows, k), own->doubts, own->divisors);
    const char *marks = marks_of(self, rows, says_pruned);
    json_t *cell = cell_of(text("%s%s%s", spread_of(self, own, values, count, median), marks,
                                mark_doubts(self->notes, doubts)),
                           pooled_json(new_number(median)));
    set_number(cell, "competes", doubts ? NAN : median);
    set_number(cell, "low", median * reach_of_seeds(rows, own->value, "low"));
    set_number(cell, "high", median * reach_of_seeds(rows, own->value, "high"));
    return cell;
}

/* Puts the figures before their marks. All of a column have one unit. */
static void write_figures(const pivot *self, const part *own, const json_t *table, size_t place) {
    unit kind = own->divisors.rows
                    ? FACTOR_UNIT
                    : unit_in(self->config, json_array_get(own->rows, 0), own->value);
    double least = NAN, greatest = NAN;
    for (size_t line = 1; line < json_array_size(table); line++) {
        double size = fabs(number_at(json_array_get(json_array_get(table, line), place), "plain"));
        least = size > 0 ? fmin(least, size) : least;
        greatest = fmax(greatest, size);
    }
    for (size_t line = 1; line < json_array_size(table); line++) {
        int64_t mark = pool_mark();
        json_t *cell = json_array_get(json_array_get(table, line), place);
        if (!isnan(number_at(cell, "plain")))
            set_string(
                cell, "shown",
                text("%s%s",
                     show_beside(kind, number_at(cell, "plain"), example_between(least, greatest)),
                     string_at(cell, "shown")));
        pool_release(mark);
    }
}

/* Where the algorithms stand below each other with several values, they make a list, in which what
 * they share is said once. */
static bool repeats_above(const pivot *self, const band *line, size_t key_index) {
    if (!has_several_values(self) || !is_listed(self->down, "contestant") || line == self->lines)
        return false;
    for (size_t k = 0; k <= key_index; k++)
        if (line->ranks[k] != line[-1].ranks[k])
            return false;
    return true;
}

static json_t *body_line(pivot *self, const band *line) {
    int64_t mark = pool_mark();
    json_t *made = json_array();
    for (size_t k = 0; k < json_array_size(self->down); k++) {
        const char *name = string_in(self->down, k);
        json_array_append_new(
            made,
            cell_of(repeats_above(self, line, k) ? "" : heading_words(line->rows, name, false),
                    heading_of(json_array_get(line->rows, 0), name)));
    }
    bool said = is_listed(self->down, "contestant") && all_pruned(line->rows);
    for (const part *own = self->parts; own < self->end; own++) {
        json_t *cells = group_by(json_object_get(own->lines, line->place), own->across);
        for (int64_t k = 0; k < own->count; k++)
            json_array_append_new(made, value_cell(self, own,
                                                   json_object_get(cells, own->columns[k].place),
                                                   said || own->says_pruned[k]));
    }
    pool_release(mark);
    return made;
}

/* A time is not the best while its interval overlaps that of the next. */
static void embolden(pivot *self, const json_t *cells, double direction) {
    json_t *best = NULL, *next = NULL, *cell;
    int entered = 0;
    size_t index;
    json_array_foreach (cells, index, cell) {
        double figure = direction * number_at(cell, "competes");
        entered += *string_at(cell, "shown") != 0;
        if (!isnan(figure) && !(figure >= direction * number_at(best, "competes"))) {
            next = best;
            best = cell;
        } else if (!isnan(figure) && !(figure >= direction * number_at(next, "competes"))) {
            next = cell;
        }
    }
    bool overlaps = number_at(best, "low") <= number_at(next, "high") &&
                    number_at(next, "low") <= number_at(best, "high") &&
                    !(agree_in(best, next, "low") && agree_in(best, next, "high") &&
                      number_at(best, "low") == number_at(best, "high"));
    self->has_overlap |= overlaps;
    json_array_foreach (cells, index, cell)
        if (entered > 1 && !overlaps &&
            number_at(cell, "competes") == number_at(best, "competes")) {
            json_object_set(cell, "bold", json_true());
            self->has_bold = true;
        }
}

/* Algorithms compete whichever way they run. Without them, the cells of a line do. */
static bool competes_downwards(const pivot *self, const part *own) {
    return is_listed(self->down, "contestant") && !is_listed(own->across, "contestant") &&
           !is_listed(own->across, "run");
}

/* The part's columns begin at `first`. */
static void mark_best(pivot *self, const part *own, const json_t *table, size_t first) {
    bool downwards = competes_downwards(self, own);
    json_t *contests = pooled_json(json_object()), *others = pooled_json(json_array()), *cells;
    const char *name;
    for (size_t k = 0; k < json_array_size(self->down); k++)
        if (strcmp(string_in(self->down, k), "contestant") != 0)
            json_array_append(others, json_array_get(self->down, k));
    for (size_t line = 0; line < (size_t)self->count; line++) {
        int64_t mark = pool_mark();
        const char *place = downwards ? place_of(json_array_get(self->lines[line].rows, 0), others)
                                      : self->lines[line].place;
        for (size_t k = 0; k < (size_t)own->count; k++)
            json_array_append(list_at(contests, downwards ? text("%zu %s", k, place) : place),
                              json_array_get(json_array_get(table, line + 1), first + k));
        pool_release(mark);
    }
    json_object_foreach (contests, name, cells)
        embolden(self, cells, own->direction);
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

static pivot begin_pivot(const result_set *results, const json_t *table) {
    json_t *asked = parts_of_table(table);
    pivot self = {.config = config_of(results),
                  .rows = pooled_json(json_array()),
                  .down = keys_of(table, "rows", "instance"),
                  .parts = pool_array((int64_t)json_array_size(asked), sizeof(part)),
                  .notes = pooled_json(json_array())};
    for (self.end = self.parts; self.end < self.parts + json_array_size(asked); self.end++) {
        const json_t *own = json_array_get(asked, (size_t)(self.end - self.parts));
        *self.end =
            (part){.asked = own,
                   .value = string_at(own, "value"),
                   .rows = shown_rows(results, own),
                   .across = keys_of(own, "columns",
                                     is_listed(self.down, "contestant") ? NULL : "contestant"),
                   .divisors = divisors_of(results->rows, string_at(own, "relative_to")),
                   .doubts = doubts_about(fields_of(results), string_at(own, "value")),
                   .direction = direction_of(own)};
        json_array_extend(self.rows, self.end->rows);
    }
    return self;
}

/* Returns the number of columns. */
static int64_t divide_part(const pivot *self, part *own) {
    own->lines = group_by(own->rows, self->down);
    own->columns = bands_of(own->rows, own->across, &own->count);
    own->says_pruned = pool_array(own->count, sizeof(bool));
    for (int64_t k = 0; k < own->count; k++)
        own->says_pruned[k] =
            is_listed(own->across, "contestant") && all_pruned(own->columns[k].rows);
    return own->count;
}

static const char *describe(const pivot *self, const json_t *table) {
    const part *first = self->parts;
    const char *largest = true_at(table, "largest") ? ", on the largest instance" : "",
               *seeds = self->most_seeds > 1 ? ", as the median over seeds" : "";
    if (has_several_values(self))
        return joined(*largest || *seeds ? text("Each cell has its figure%s%s.", largest, seeds)
                                         : "",
                      " ", self->has_bold ? "The best among the algorithms is marked." : "");
    return text("Each cell has the %s%s%s.%s",
                measure_words(self->config, first->value, string_at(first->asked, "relative_to")),
                largest, seeds,
                self->has_bold
                    ? text(" The %s %s is marked.", first->direction > 0 ? "least" : "greatest",
                           competes_downwards(self, first) ? "among the algorithms" : "of a line")
                    : "");
}

grid pivot_of(const result_set *results, const json_t *table, bool quiet) {
    pivot self = begin_pivot(results, table);
    grid made = {.name = string_at(table, "name"),
                 .caption = json_string_value(json_object_get(table, "caption")),
                 .latex_caption = latex_caption_of(table),
                 .size = string_at(table, "size"),
                 .notes = self.notes};
    for (const part *own = self.parts; own < self.end; own++)
        for (const char *name; (name = hidden_difference(&self, own));) {
            add_words(self.down, name, NULL);
            if (!quiet)
                say("note: the rows of %s differ in %s too, which gets a heading of its own; "
                    "choose rows to be rid of it",
                    *made.name ? text("the table %s", made.name) : "a cell", name);
        }
    int64_t columns = 0;
    self.lines = bands_of(self.rows, self.down, &self.count);
    for (part *own = self.parts; own < self.end; own++)
        columns += divide_part(&self, own);
    if (self.count * columns > MOST_CELLS)
        say("note: a table of %s would have more than the limit of %d cells, and is left out",
            self.parts->value, MOST_CELLS);
    if (columns == 0 || self.count * columns > MOST_CELLS)
        return made;
    made.cells = pooled_json(json_pack("[o]", heading_line(&self)));
    for (int64_t k = 0; k < self.count; k++)
        json_array_append_new(made.cells, body_line(&self, self.lines + k));
    size_t first = json_array_size(self.down);
    for (const part *own = self.parts; own < self.end; first += (size_t)own++->count) {
        for (size_t k = 0; k < (size_t)own->count; k++)
            write_figures(&self, own, made.cells, first + k);
        if (own->direction != 0)
            mark_best(&self, own, made.cells, first);
    }
    made.about =
        joined(describe(&self, table), " ",
               self.has_overlap ? "No time is marked whose interval overlaps the next." : "");
    for (const part *own = self.parts; own < self.end; own++)
        if (windows_decide(own->rows, own->value))
            add_note(made.notes, WINDOWS_NOTE);
    return made;
}
