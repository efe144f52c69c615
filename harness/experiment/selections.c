/* Checks a config's plots, expectations and baseline against the runs that it plans, so that
 * nothing which is sure to fail waits for the benchmark. */
#include "experiment/entries.h"
#include "experiment/layout.h"
#include "words.h"

#include <string.h>

static tt_status check_instance_names(const experiment *plan, json_t *names, const char *place,
                                      tt_error *error) {
    const json_t *entries = json_object_get(plan->config, "instances");
    names = as_list(names);
    for (size_t k = 0; k < json_array_size(names); k++) {
        suggester hint = suggest_for(string_in(names, k));
        bool known = false;
        for (size_t e = 0; !known && e < json_array_size(entries); e++) {
            const json_t *entry = json_array_get(entries, e);
            known = string_is(entry, "family", hint.typed) ||
                    consider(&hint,
                             string_at(entry, json_object_get(entry, "name") ? "name" : "family"));
        }
        if (!known)
            return at_place(refuse_unknown(&hint, "instance name", error), place, error);
    }
    return TT_OK;
}

/* A ratio needs one row to divide by. */
static tt_status check_label(const experiment *plan, const char *label, const char *place,
                             tt_error *error) {
    suggester hint = suggest_for(label ? label : "");
    for (int64_t k = 0; label && k < plan->contestant_count; k++)
        if (consider(&hint, plan->contestants[k].label))
            return TT_OK;
    return label ? at_place(refuse_unknown(&hint, "label", error), place, error) : TT_OK;
}

static bool chooses(const json_t *selection, const trial *run) {
    return admits(json_object_get(selection, "instances"), run->on->group, run->on->kind->name) &&
           admits(json_object_get(selection, "algorithms"), run->by->name, run->by->label);
}

static const json_t *swept_value(const trial *run, const char *name) {
    const json_t *value = json_object_get(run->on->params, name);
    return value ? value : json_object_get(run->by->swept, name);
}

/* Why the run's row will have no number in this field, or NULL if it may have one. */
static const char *why_unmeasured(const experiment *plan, const trial *run, const char *field) {
    const char *massif = text_of(&plan->keys, "massif");
    if (strstr(field, "massif_") == field &&
        (strcmp(massif, "none") == 0 || (strcmp(massif, "heap") == 0 && strstr(field, "stack"))))
        return text("\"massif\" is \"%s\"", massif);
    if (strcmp(field, "ratio") == 0 && !is_given(&plan->keys, "baseline"))
        return "the config has no \"baseline\"";
    if (has_word(ROW_NUMBERS, field))
        return has_word(OWN_NUMBERS, field) && !run->by->method
                   ? "an outside program does not report it"
                   : NULL;
    return json_is_number(swept_value(run, field))
               ? NULL
               : "none of the chosen runs gives that key a number";
}

static tt_status check_field(const experiment *plan, const json_t *selection, const char *key_name,
                             axis_scale scale, const char *place, tt_error *error) {
    const char *field = string_at(selection, key_name), *cause = NULL;
    bool measured = false, swept = false;
    int64_t index;
    place = text("%s.%s", place, key_name);
    for (trial *run = plan->trials; run < plan->trials + plan->trial_count; run++) {
        const json_t *value = swept_value(run, field);
        swept |= value != NULL;
        if (!chooses(selection, run))
            continue;
        if (scale == LOG_SCALE && json_is_number(value) && json_number_value(value) <= 0)
            return FAIL(error, TT_INVALID, "%s: a log axis cannot show %s=%s; make %s_scale linear",
                        place, field, json_text(value), key_name);
        run->massif_asked |= strstr(field, "massif_") == field;
        measured = measured || !(cause = why_unmeasured(plan, run, field));
    }
    if (!swept)
        TRY(at_place(choose_word(ROW_NUMBERS, field, "field", &index, error), place, error));
    return measured
               ? TT_OK
               : FAIL(error, TT_INVALID, "%s: %s will not be measured: %s", place, field, cause);
}

static tt_status check_choice(const experiment *plan, json_t *selection, const char *place,
                              tt_error *error) {
    TRY(check_instance_names(plan, json_object_get(selection, "instances"),
                             text("%s.instances", place), error));
    TRY(check_contestant_names(plan, json_object_get(selection, "algorithms"),
                               text("%s.algorithms", place), error));
    const char *by = string_at(selection, "by");
    bool any = false, has_key = !*by;
    for (const trial *run = plan->trials; run < plan->trials + plan->trial_count; run++) {
        any |= chooses(selection, run);
        has_key = has_key || swept_value(run, by);
    }
    if (!any)
        return FAIL(error, TT_INVALID, "%s: none of these algorithms runs on these instances",
                    place);
    return has_key ? TT_OK
                   : FAIL(error, TT_INVALID, "%s.by: no instance has the key \"%s\"", place, by);
}

static tt_status check_plot(const experiment *plan, json_t *plot, const char *place,
                            tt_error *error) {
    plot_layout layout;
    TRY(read_plot(plot, place, &layout, error));
    TRY(check_choice(plan, plot, place, error));
    TRY(check_field(plan, plot, "x", layout.axes[0].scale, place, error));
    return check_field(plan, plot, "y", layout.axes[1].scale, place, error);
}

static tt_status check_expectation(const experiment *plan, json_t *expectation, const char *place,
                                   tt_error *error) {
    settings keys;
    TRY(read_part(&expectation_part, expectation, "", NULL, place, &keys, error));
    TRY(check_choice(plan, expectation, place, error));
    TRY(check_label(plan, text_of(&keys, "relative_to"), text("%s.relative_to", place), error));
    TRY(check_field(plan, expectation, "field", ANY_SCALE, place, error));
    for (trial *run = plan->trials; run < plan->trials + plan->trial_count; run++)
        run->massif_asked |= string_is(expectation, "relative_to", run->by->label) &&
                             strstr(text_of(&keys, "field"), "massif_");
    if (!is_given(&keys, "at_most") && !is_given(&keys, "at_least"))
        return FAIL(error, TT_INVALID, "%s: give at_most or at_least", place);
    if (is_given(&keys, "exponent_in") &&
        (is_given(&keys, "relative_to") || is_given(&keys, "per_width")))
        return FAIL(error, TT_INVALID, "%s: exponent_in cannot go with relative_to or per_width",
                    place);
    return TT_OK;
}

static void drop_absent(const experiment *plan, json_t *selections) {
    for (size_t k = json_array_size(selections); k-- > 0;) {
        const json_t *each = json_array_get(selections, k);
        const json_t *names = as_list(json_object_get(each, "algorithms"));
        bool absent = json_array_size(names) > 0;
        for (size_t n = 0; n < json_array_size(names); n++)
            absent = absent && json_object_get(plan->absent, string_in(names, n));
        if (absent || json_object_get(plan->absent, string_at(each, "relative_to")))
            json_array_remove(selections, k);
    }
}

tt_status check_selections(const experiment *plan, tt_error *error) {
    json_t *plots = json_object_get(plan->config, "plots"),
           *expectations = json_object_get(plan->config, "expect"), *each;
    size_t index;
    drop_absent(plan, plots);
    drop_absent(plan, expectations);
    TRY(check_label(plan, text_of(&plan->keys, "baseline"), "baseline", error));
    json_array_foreach (plots, index, each)
        TRY(check_plot(plan, each, text("plots[%zu]", index), error));
    json_array_foreach (expectations, index, each)
        TRY(check_expectation(plan, each, text("expect[%zu]", index), error));
    return TT_OK;
}
