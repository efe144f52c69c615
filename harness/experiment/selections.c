#include "experiment/selections.h"

#include "base/cli.h"
#include "core/words.h"
#include "experiment/layout.h"
#include "experiment/printed.h"
#include "results/choice.h"
#include "results/fields.h"
#include "results/statistics.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_VALUES = 100 }; /* of one table */

typedef struct {
    const settings *keys; /* the config's, if the rows are pending; or else NULL */
    json_t *fields, *asked;
    const json_t *rows;
    json_t *chosen;
    const char *place;
    tt_error *error;
} checker;

static const char *place_of(const checker *self, const char *key_name) {
    return *self->place ? text("%s.%s", self->place, key_name) : key_name;
}

/* Why a pending row will have no number in this field, or NULL if it may have one. */
static const char *why_unmeasured(const checker *self, const json_t *row, const char *field) {
    const char *massif = text_of(self->keys, "massif");
    if ((pass_for(field) == HEAP_PASS && has_word("none", massif)) ||
        (pass_for(field) == STACK_PASS && has_word("none heap", massif)))
        return text("\"massif\" is \"%s\"", massif);
    if (strcmp(field, "ratio") == 0 && !is_given(self->keys, "baseline"))
        return "the config has no \"baseline\"";
    if (json_is_number(member_of(row, field)) || json_is_null(json_object_get(row, field)))
        return NULL;
    if (!has_dag_row(row) && has_name("vertices edges width", field))
        return "the family none has no DAG";
    if (is_number_column(field))
        return has_trait(field, OURS) && is_outside(row)
                   ? text("an outside program gives %s only through \"report\"", field)
                   : NULL;
    return "none of the chosen runs gives that key a number";
}

static const char *asking(const json_t *row, valgrind_pass pass) {
    return text("%d %s", pass, string_at(row, "id"));
}

static tt_status check_planned(const checker *self, const char *field, const char *place) {
    json_t *sources = sources_of(self->fields, field), *row, *value;
    const char *source, *cause = NULL;
    bool measured = false;
    size_t index;
    json_array_foreach (self->chosen, index, row) {
        int64_t mark = pool_mark();
        const char *own = NULL;
        json_object_foreach (sources, source, value) {
            own = own || measured ? own : why_unmeasured(self, row, source);
            if (pass_for(source) != NO_PASS && !member_of(row, source))
                json_object_set(self->asked, asking(row, pass_for(source)), json_true());
        }
        measured |= !own;
        if (cause)
            pool_release(mark);
        cause = cause ? cause : own;
    }
    return measured ? TT_OK
                    : FAIL(self->error, TT_INVALID, "%s: %s will not be measured: %s", place, field,
                           cause);
}

/* Rows that all failed are a result, and can be shown. */
static tt_status check_stored(const checker *self, const char *field, const char *place) {
    bool any_sound = false;
    for (size_t k = 0; k < json_array_size(self->chosen); k++) {
        const json_t *row = json_array_get(self->chosen, k);
        if (is_ok(row) && !isnan(position_of(row, field)))
            return TT_OK;
        any_sound |= is_ok(row);
    }
    return any_sound ? FAIL(self->error, TT_INVALID,
                            "%s: none of the chosen rows has a number for %s", place, field)
                     : TT_OK;
}

static tt_status check_field(const checker *self, const json_t *shown, const char *key_name,
                             axis_scale scale) {
    const char *field = string_at(shown, key_name), *place = place_of(self, key_name);
    TRY(at_place(check_member(self->rows, field, self->error), place, self->error));
    for (size_t k = 0; self->keys && scale == LOG_SCALE && k < json_array_size(self->chosen); k++)
        if (field_of(json_array_get(self->chosen, k), field) <= 0)
            return FAIL(self->error, TT_INVALID,
                        "%s: a log axis cannot show %s=%s; make %s_scale linear", place, field,
                        json_text(member_of(json_array_get(self->chosen, k), field)), key_name);
    return (self->keys ? check_planned : check_stored)(self, field, place);
}

/* The space-separated keys of the view each name fields or keys, by which rows are set apart. */
static tt_status check_members(const checker *self, const json_t *shown, const char *keys) {
    for (char key_name[WORD_SIZE]; next_word(&keys, key_name);) {
        const json_t *names = as_list(json_object_get(shown, key_name));
        for (size_t k = 0; k < json_array_size(names); k++)
            TRY(at_place(check_member(self->chosen, string_in(names, k), self->error),
                         place_of(self, key_name), self->error));
    }
    return TT_OK;
}

/* Chooses the view's rows, and then those that its ratios divide by. */
static tt_status check_choice(checker *self, const json_t *shown, const char *field) {
    shown = self->keys ? without_measured_filters(self->rows, shown) : shown;
    tt_status status = choose_rows(self->rows, shown, &self->chosen, self->error);
    TRY(*self->place ? within(status, self->place, self->error) : status);
    if (self->keys && true_at(shown, "largest")) { /* which that is, nobody knows yet */
        json_t *all_sizes = pooled_json(json_object());
        copy_keys(all_sizes, shown, CHOICE_KEYS);
        self->chosen = rows_chosen(self->rows, self->rows, all_sizes);
    }
    const char *label = string_at(shown, "relative_to"), *place = place_of(self, "relative_to");
    rivals among;
    if (!*label)
        return TT_OK;
    TRY(at_place(find_rivals(self->rows, label, &among, self->error), place, self->error));
    checker of_rivals = *self;
    of_rivals.chosen = pooled_json(json_array());
    for (size_t k = 0; k < json_array_size(self->chosen); k++)
        json_array_append(of_rivals.chosen, rival_of(among, json_array_get(self->chosen, k)));
    if (json_array_size(of_rivals.chosen) == 0)
        return FAIL(self->error, TT_INVALID, "%s: %s runs on none of the chosen instances", place,
                    label);
    return check_field(&of_rivals, shown, field, ANY_SCALE);
}

static tt_status check_plot(checker *self, json_t *given) {
    plot read;
    TRY(read_plot(given, self->place, &read, self->error));
    TRY(check_choice(self, given, "y"));
    TRY(check_members(self, given, "by panels"));
    if (*read.panels && json_object_size(sorted_groups(self->chosen, read.panels)) > MOST_PANELS)
        return FAIL(self->error, TT_LIMIT, "%s: a figure may have at most %d",
                    place_of(self, "panels"), MOST_PANELS);
    if (read.kind == LINE_PLOT)
        TRY(check_field(self, given, "x", read.axes[0].scale));
    if (*read.bound)
        TRY(check_field(self, given, "bound", ANY_SCALE));
    return check_field(self, given, "y", read.kind == LINE_PLOT ? read.axes[1].scale : ANY_SCALE);
}

static tt_status check_value(checker *self, const json_t *part) {
    TRY(check_choice(self, part, "value"));
    TRY(check_members(self, part, "rows columns"));
    return check_field(self, part, "value", ANY_SCALE);
}

static tt_status check_pivot(checker *self, json_t *table) {
    json_t *values = json_object_get(table, "value"), *item;
    settings keys;
    size_t index;
    TRY(read_part(&table_part, table, json_is_array(values) ? "value" : "", NULL, self->place,
                  &keys, self->error));
    if (!json_is_array(values))
        return check_value(self, table);
    const char *list = place_of(self, "value");
    if (json_array_size(values) == 0 || json_array_size(values) > MOST_VALUES)
        return FAIL(self->error, TT_INVALID, "%s: give from 1 to %d values", list, MOST_VALUES);
    const json_t *parts = parts_of_table(table);
    json_array_foreach (values, index, item) {
        self->place = text("%s[%zu]", list, index);
        TRY(json_is_string(item)
                ? TT_OK
                : read_part(&value_part, item, "", NULL, self->place, &keys, self->error));
        TRY(check_value(self, json_array_get(parts, index)));
    }
    return TT_OK;
}

static tt_status check_expectation(checker *self, json_t *expectation) {
    settings keys;
    TRY(read_part(&expectation_part, expectation, "", NULL, self->place, &keys, self->error));
    TRY(check_choice(self, expectation, "field"));
    TRY(check_field(self, expectation, "field", ANY_SCALE));
    if (is_given(&keys, "exponent_in"))
        TRY(check_members(self, expectation, "exponent_in"));
    if (!is_given(&keys, "at_most") && !is_given(&keys, "at_least"))
        return FAIL(self->error, TT_INVALID, "%s: give at_most or at_least", self->place);
    if (is_given(&keys, "exponent_in") &&
        (is_given(&keys, "relative_to") || is_given(&keys, "per_width")))
        return FAIL(self->error, TT_INVALID,
                    "%s: exponent_in cannot go with relative_to or per_width", self->place);
    return TT_OK;
}

static tt_status check_each(checker self, json_t *config, const char *list,
                            tt_status (*check)(checker *, json_t *)) {
    json_t *views = json_object_get(config, list), *shown;
    size_t index;
    json_array_foreach (views, index, shown) {
        int64_t mark = pool_mark();
        self.place = text("%s[%zu]", list, index);
        TRY(check(&self, shown));
        pool_release(mark);
    }
    return TT_OK;
}

tt_status check_table(json_t *table, const json_t *rows, const char *place, tt_error *error) {
    return check_pivot(&(checker){.rows = rows, .place = place, .error = error}, table);
}

tt_status check_views(json_t *config, const json_t *rows, tt_error *error) {
    checker self = {.rows = rows, .error = error};
    TRY(check_each(self, config, "plots", check_plot));
    return check_each(self, config, "tables", check_pivot);
}

tt_status check_units(const json_t *config, tt_error *error) {
    json_t *units = json_object_get(config, "units"), *value;
    const char *name;
    if (units && !json_is_object(units))
        return FAIL(error, TT_INVALID, "units: expected an object, in { }");
    json_object_foreach (units, name, value)
        if (is_reserved(name) || json_string_length(value) == 0)
            return FAIL(error, TT_INVALID, "units.%.60s: %s", name,
                        is_reserved(name) ? "this field has a unit already"
                                          : "expected a word, such as bytes or ns");
    return TT_OK;
}

const char *entry_label(const json_t *entry) {
    return string_at(entry, json_object_get(entry, "label")  ? "label"
                            : json_object_get(entry, "name") ? "name"
                                                             : "family");
}

json_t *none_absent(void) {
    return pooled_json(json_pack("{s{} s{}}", "algorithms", "instances"));
}

void leave_out(const experiment *plan, const char *list, const json_t *entry, const char *cause) {
    json_t *names = json_object_get(plan->absent, list);
    if (!json_object_get(names, entry_label(entry)) && !getenv("SLURM_ARRAY_TASK_ID"))
        say("note: %s is left out, because %s", entry_label(entry), cause);
    json_object_set(names, entry_label(entry), json_true());
}

/* `list` is a key of both the selection and `absent`. */
static bool keeps_a_name(json_t *selection, const json_t *absent, const char *list) {
    json_t *names = as_list(json_object_get(selection, list)), *kept = pooled_json(json_array()),
           *name;
    size_t index;
    json_array_foreach (names, index, name)
        if (!json_object_get(json_object_get(absent, list), string_in(names, index)))
            json_array_append(kept, name);
    bool changes = json_array_size(kept) < json_array_size(names);
    if (changes && json_array_size(kept) > 0)
        json_object_set(selection, list, kept);
    return !changes || json_array_size(kept) > 0;
}

bool without_absent(json_t *selection, json_t *absent) {
    return keeps_a_name(selection, absent, "algorithms") &&
           keeps_a_name(selection, absent, "instances") &&
           !json_object_get(json_object_get(absent, "algorithms"),
                            string_at(selection, "relative_to"));
}

/* A table's values go one by one, and the table with the last. */
static bool view_stays(json_t *shown, json_t *absent) {
    json_t *values = json_object_get(shown, "value");
    size_t before = json_array_size(values);
    for (size_t k = before; k-- > 0;)
        if (!without_absent(json_array_get(values, k), absent))
            json_array_remove(values, k);
    return without_absent(shown, absent) && (before == 0 || json_array_size(values) > 0);
}

json_t *drop_absent(json_t *config, json_t *absent) {
    json_t *gone = pooled_json(json_array());
    const char *lists = "plots tables expect";
    for (char list[WORD_SIZE]; next_word(&lists, list);) {
        json_t *views = json_object_get(config, list);
        for (size_t k = json_array_size(views); k-- > 0;) {
            json_t *shown = json_array_get(views, k), *before = pooled_json(json_copy(shown));
            bool stays = view_stays(shown, absent);
            if (*list == 'e' && (!stays || !json_equal(shown, before)))
                json_array_insert_new(
                    gone, 0,
                    json_sprintf("expect[%zu], %s a program or an input that is not installed", k,
                                 stays ? "for" : "which needs"));
            if (!stays)
                json_array_remove(views, k);
        }
    }
    return gone;
}

/* A reported figure is null until it is measured, and only our own algorithms have threads. */
static tt_status announce_fields(const trial *run, tt_error *error) {
    const char *name;
    json_t *source;
    if (run->by->method)
        set_number(run->row, "threads", real_of(&run->by->keys, "threads"));
    json_object_foreach (report_of(run->by), name, source) {
        if (member_of(run->row, name))
            return FAIL(error, TT_INVALID, "%s: its report has \"%s\", which is a key too", run->id,
                        name);
        json_object_set(run->row, name, json_null());
    }
    return TT_OK;
}

tt_status check_selections(experiment *plan, tt_error *error) {
    checker self = {&plan->keys, json_object_get(plan->config, "fields"),
                    pooled_json(json_object()), plan->rows, .error = error};
    rivals baseline = {0};
    plan->not_judged = drop_absent(plan->config, plan->absent);
    for (int64_t k = 0; k < plan->trial_count; k++)
        TRY(announce_fields(&plan->trials[k], error));
    TRY(check_units(plan->config, error));
    TRY(check_fields(plan->rows, self.fields, error));
    if (is_given(&plan->keys, "baseline"))
        TRY(at_place(find_rivals(plan->rows, text_of(&plan->keys, "baseline"), &baseline, error),
                     "baseline", error));
    TRY(check_each(self, plan->config, "plots", check_plot));
    TRY(check_each(self, plan->config, "tables", check_pivot));
    TRY(check_each(self, plan->config, "expect", check_expectation));
    int64_t mark = pool_mark();
    for (trial *run = plan->trials; run < plan->trials + plan->trial_count; run++) {
        run->is_baseline = rival_of(baseline, run->row) == run->row;
        for (valgrind_pass pass = HEAP_PASS; pass < PASSES; pass++)
            run->asked[pass] =
                json_object_get(self.asked, asking(run->row, pass)) ||
                (pass == INSTRUCTION_PASS && integer_of(&plan->keys, "instructions"));
    }
    pool_release(mark);
    return TT_OK;
}
