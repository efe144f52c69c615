/* Reads a config's "algorithms". */
#include "base/cli.h"
#include "base/files.h"
#include "build_facts.h"
#include "core/words.h"
#include "experiment/entries.h"
#include "experiment/outside.h"
#include "experiment/printed.h"
#include "experiment/programs.h"
#include "experiment/selections.h"
#include "experiment/solve_keys.h"

#include <stdlib.h>
#include <string.h>

/* Checks an outside entry, and gives what all its contestants share. */
static tt_status read_outside(const experiment *plan, json_t *entry, const char *place,
                              contestant *made, tt_error *error) {
    TRY(read_part(&outside_part, entry, "memory parameters report env", NULL, place, &made->keys,
                  error));
    made->name = string_at(entry, "name");
    made->entry = pooled_json(json_copy(entry));
    made->label = entry_label(entry);
    /* A longer sweep or another name keeps the runs that are done. */
    const char *apart = "memory parameters name label enforce filter";
    for (char name[WORD_SIZE]; next_word(&apart, name);)
        json_object_del(made->entry, name);
    if (integer_of(&made->keys, "enforce") && !json_object_get(entry, "memory"))
        return FAIL(error, TT_INVALID, "%s.enforce: give the budget too, as \"memory\"", place);
    TRY(check_outside_entry(entry, place, error));
    TRY(check_expressions(made, place, error));
    return at_place(fingerprint_outside(plan, made, error), place, error);
}

static tt_status read_outside_axes(json_t *entry, const char *place, json_t **axes, int64_t *count,
                                   tt_error *error) {
    static const key budget[] = {{"memory", SIZE_KEY, NULL, 1, 0, NULL, ""}, {0}};
    json_t *parameters = json_object_get(entry, "parameters"), *value;
    const char *name;
    TRY(read_axes(entry, budget, "", place, axes, count, error));
    if (parameters && !json_is_object(parameters))
        return FAIL(error, TT_INVALID, "%s.parameters: expected an object, in { }", place);
    json_object_foreach (parameters, name, value) {
        TRY(read_parameter(parameters, name, text("%s.parameters", place), *axes, count, error));
        if (!is_free_placeholder(name))
            return FAIL(
                error, TT_INVALID,
                "%s.parameters: \"%.60s\" cannot name a parameter: it is a built-in placeholder",
                place, name);
    }
    return TT_OK;
}

static tt_status vary_outside(const contestant *shared, json_t *axes, json_t *chosen,
                              const char *place, contestant *made, tt_error *error) {
    made->swept = chosen;
    if (json_object_get(chosen, "memory"))
        TRY(set_from_json(&made->keys, "memory", json_object_get(chosen, "memory"), place, error));
    made->label = text("%s%s", shared->label, describe_keys(chosen, axes, ""));
    made->series = text("%s%s", shared->label, describe_keys(chosen, axes, "memory"));
    made->fingerprint = text("%s %s", shared->fingerprint, json_text(chosen));
    return TT_OK;
}

static tt_status read_own(const experiment *plan, json_t *entry, json_t *axes, json_t *chosen,
                          const char *place, contestant *made, tt_error *error) {
    json_t *defaults = json_object_get(plan->config, "defaults");
    TRY(at_place(name_contestant(string_at(entry, "name"), &made->method, error), place, error));
    made->keys = default_settings(place, algorithm_part.keys);
    const char *name, *label = string_at(entry, "label");
    json_t *value;
    made->swept = pooled_json(json_copy(chosen));
    json_object_foreach (chosen, name, value)
        if (!takes_key(made->method, name))
            return FAIL(error, TT_INVALID, "%s.%s: %s has no such setting", place, name,
                        made->method->name);
    json_object_foreach (defaults, name, value)
        if (takes_key(made->method, name) && !json_object_get(chosen, name))
            json_object_set(made->swept, name, value);
    if (made->method->promise == NO_PATH && !json_object_get(chosen, "write"))
        json_object_del(made->swept, "write");
    json_object_foreach (made->swept, name, value)
        TRY(is_own_key(made->method, name) ? TT_OK
                                           : set_from_json(&made->keys, name, value, place, error));
    if (is_given(&made->keys, "program"))
        TRY(at_place(
            require_program(made->folder, text_of(&made->keys, "program"), &made->program, error),
            text("%s.program", place), error));
    if (made->method->promise == NO_PATH && integer_of(&made->keys, "write"))
        return FAIL(error, TT_INVALID, "%s.write: %s has no path to write", place,
                    made->method->name);
    made->name = made->method->name;
    made->label =
        text("%s%s", *label ? label : made->name, describe_keys(chosen, *label ? axes : NULL, ""));
    made->series = text("%s%s", *label ? label : made->name,
                        describe_keys(chosen, *label ? axes : NULL, "memory"));
    made->programs = pooled_json(json_object());
    made->fingerprint = text("%s %s %s", made->name, json_text(made->swept),
                             made->program ? content_of(plan, made->program, made->programs) : "");
    return TT_OK;
}

static tt_status read_own_axes(json_t *entry, const char *place, json_t **axes, int64_t *count,
                               tt_error *error) {
    const algorithm *method = NULL;
    settings checked;
    json_t *more;
    name_contestant(string_at(entry, "name"), &method, NULL);
    const key *own = method ? method->keys : NULL;
    TRY(read_part(&algorithm_part, entry,
                  SOLVE_KEY_NAMES " " SUM_KEY_NAMES " pruning write program command cpus", own,
                  place, &checked, error));
    TRY(read_axes(entry, algorithm_part.keys, "name label optional filter", place, axes, count,
                  error));
    if (own) {
        TRY(read_axes(entry, own, "", place, &more, count, error));
        json_object_update(*axes, more);
    }
    return TT_OK;
}

/* Counts the entry's contestants, and makes them too once there is room for them. */
static tt_status read_entry(experiment *plan, size_t index, tt_error *error) {
    json_t *entry = json_array_get(json_object_get(plan->config, "algorithms"), index);
    const char *place = text("algorithms[%zu]", index);
    contestant shared = {.entry_index = index,
                         .folder = folder_of_entry(&plan->source, "algorithms", index)};
    contestant *next = plan->contestants ? plan->contestants + plan->contestant_count : NULL;
    if (json_is_string(entry))
        entry = pooled_json(json_pack("{sO}", "name", entry));
    bool outside = json_object_get(entry, "command");
    if (true_at(entry, "optional") && lacks_program(shared.folder, entry)) {
        leave_out(plan, "algorithms", entry,
                  text("%s is not installed", lacks_program(shared.folder, entry)));
        return TT_OK;
    }
    json_t *axes;
    int64_t count = 1;
    TRY(outside && next ? read_outside(plan, entry, place, &shared, error) : TT_OK);
    TRY((outside ? read_outside_axes : read_own_axes)(entry, place, &axes, &count, error));
    if ((plan->contestant_count += count) > MAX_RUNS)
        return FAIL(error, TT_LIMIT,
                    "%s: the algorithms multiply out to more than the limit of %d runs", place,
                    MAX_RUNS);
    for (int64_t k = 0; next && k < count; k++, next++) {
        *next = shared;
        TRY(outside ? vary_outside(&shared, axes, combination(axes, count, k), place, next, error)
                    : read_own(plan, entry, axes, combination(axes, count, k), place, next, error));
        TRY(check_cpus(&next->keys, text("%s.cpus", place), error));
        next->cpus = text_of(is_given(&next->keys, "cpus") ? &next->keys : &plan->keys, "cpus");
    }
    return TT_OK;
}

tt_status read_contestants(experiment *plan, tt_error *error) {
    json_t *entries = json_object_get(plan->config, "algorithms"),
           *seen = pooled_json(json_object());
    settings checked;
    plan->absent = none_absent();
    if (json_object_get(plan->config, "defaults"))
        TRY(read_part(&defaults_part, json_object_get(plan->config, "defaults"), "", NULL,
                      "defaults", &checked, error));
    for (int pass = 0; pass < 2; pass++) {
        plan->contestants = pass ? pool_array(plan->contestant_count, sizeof(contestant)) : NULL;
        plan->contestant_count = 0;
        for (size_t index = 0; index < json_array_size(entries); index++)
            TRY(read_entry(plan, index, error));
    }
    for (contestant *each = plan->contestants; each < plan->contestants + plan->contestant_count;
         each++) {
        if (json_object_get(seen, each->label))
            return FAIL(error, TT_INVALID, "algorithms[%zu]: \"%s\" is there twice",
                        each->entry_index, each->label);
        json_object_set(seen, each->label, json_true());
        each->fingerprint =
            text("%s %s %s", BUILD_ID, json_text(plan->environment), each->fingerprint);
        each->row =
            pooled_json(json_pack("{ss ss ss sO}", "algorithm", each->name, "contestant",
                                  each->label, "series", each->series, "settings", each->swept));
    }
    return TT_OK;
}
