#include "commands/stored.h"

#include "base/files.h"
#include "core/words.h"
#include "experiment/selections.h"
#include "measure/rows.h"
#include "measure/store.h"
#include "present/present.h"
#include "results/analysis.h"
#include "results/choice.h"
#include "results/fields.h"
#include "results/relabel.h"

#include <math.h>
#include <string.h>

json_t *choice_of(const arguments *given) {
    json_t *selection = pooled_json(json_object());
    const char *names = CHOICE_KEYS;
    for (char name[WORD_SIZE]; next_word(&names, name);)
        if (option_value(given, name))
            json_object_set(selection, name, option_values(given, name));
    return selection;
}

static const char *last_parts(const char *path, int count) {
    const char *at = path + strlen(path);
    while (at > path && (at[-1] != '/' || --count > 0))
        at--;
    return at;
}

static const char *run_path(const char *operand) {
    const char *path = absolute_path(operand);
    return strcmp(base_name(path), "results.jsonl") == 0 ? folder_of(path) : path;
}

/* A run is named by its folder, with as many folders above as tell all of them apart. */
static tt_status name_runs(const arguments *given, json_t *names, tt_error *error) {
    enum { DEEPEST = 64 };
    for (int parts = 1; parts < DEEPEST; parts++) {
        json_t *seen = pooled_json(json_object());
        json_array_clear(names);
        for (int k = 0; k < given->operand_count; k++) {
            add_words(names, last_parts(run_path(given->operands[k]), parts), NULL);
            json_object_set_nocheck(seen, string_in(names, (size_t)k), json_true());
        }
        if (json_object_size(seen) == json_array_size(names))
            return TT_OK;
    }
    return FAIL(error, TT_INVALID, "the same results are given twice");
}

static void join_lists(json_t *all, const json_t *run, const char *list) {
    json_t *each;
    size_t index;
    json_array_foreach (json_object_get(run, list), index, each) {
        json_t *copy = json_is_string(each)
                           ? json_sprintf("%s: %s", string_at(run, "run"), json_string_value(each))
                           : json_copy(each);
        if (json_is_object(copy))
            set_string(copy, "text",
                       text("%s: %s", string_at(run, "run"), string_at(each, "text")));
        json_array_append_new(list_at(all, list), copy);
    }
}

/* The first run's config says what is shown. A field that only a later one defines is there too. */
static void join_run(result_set *all, const result_set *next, const char *name) {
    json_t *row, *fields = fields_of(all), *own = fields_of(next), *source;
    const char *field;
    size_t index;
    set_string(next->run, "run", name);
    json_array_foreach (next->rows, index, row)
        copy_keys(row, next->run, "run");
    json_array_extend(all->rows, next->rows);
    json_array_append(list_at(all->run, "runs"), next->run);
    set_string(all->run, "name", joined(string_at(all->run, "name"), ", ", name));
    set_number(all->run, "unfinished",
               fmax(0, number_at(all->run, "unfinished")) +
                   fmax(0, number_at(next->run, "unfinished")));
    join_lists(all->run, next->run, "expectations");
    join_lists(all->run, next->run, "not_judged");
    json_object_foreach (own, field, source)
        if (json_object_get(fields, field) && !agree_in(fields, own, field))
            say("note: %s has another expression for %s; all rows get the first", name, field);
    json_object_update_missing(fields, own);
}

static tt_status load_runs(const arguments *given, json_t *config, const char *mentioned,
                           result_set *all, tt_error *error) {
    json_t *names = pooled_json(json_array());
    TRY(name_runs(given, names, error));
    for (int k = 0; k < given->operand_count; k++) {
        result_set next;
        TRY(load_results(given->operands[k], mentioned, &next, error));
        mentioned = mentioned ? text("%s %s", mentioned, json_text(config_of(&next))) : NULL;
        remove_fields(next.rows, fields_of(&next));
        if (config)
            relabel_rows(next.rows, config_of(&next), pooled_json(portable(config)));
        if (k == 0)
            *all = next;
        if (given->operand_count == 1)
            break;
        if (k == 0) {
            all->rows = pooled_json(json_array());
            all->run = pooled_json(json_pack("{s{s{}}}", "config", "fields"));
            json_object_update_missing(config_of(all), config_of(&next));
        }
        join_run(all, &next, string_in(names, (size_t)k));
    }
    return TT_OK;
}

/* Says the first thing in which the config asks for other runs than one that was measured. */
static void compare_configs(const char *path, json_t *config, const json_t *run) {
    const json_t *stored = json_object_get(run, "config");
    const char *parts = "instances algorithms defaults";
    for (char part[WORD_SIZE]; json_object_get(config, "instances") && next_word(&parts, part);) {
        json_t *now = as_list(pooled_json(portable(json_object_get(config, part)))),
               *then = as_list(json_object_get(stored, part));
        size_t k = 0;
        while (k < json_array_size(now) && list_has(then, json_array_get(now, k)))
            k++;
        if (k == json_array_size(now) && k == json_array_size(then))
            continue;
        say("note: %s is not the config that %s measured with: %s differs. What is shown is what "
            "was measured; `thintrace bench` measures the rest",
            path,
            *string_at(run, "run") ? text("%s was", string_at(run, "run")) : "these rows were",
            *part == 'd' ? part : text("%s[%zu]", part, k));
        return;
    }
}

/* An optional entry that has no rows was left out, and what is only about it goes. */
static json_t *absent_entries(const json_t *config, const json_t *rows) {
    json_t *absent = none_absent(), *names, *entry, *chosen;
    const char *list;
    size_t index;
    json_object_foreach (absent, list, names)
        json_array_foreach (json_object_get(config, list), index, entry)
            if (true_at(entry, "optional") &&
                choose_rows(rows, pooled_json(json_pack("{ss}", list, entry_label(entry))), &chosen,
                            NULL) != TT_OK)
                json_object_set(names, entry_label(entry), json_true());
    return absent;
}

/* Takes only what a config shows, so that its programs and data need not be here. */
static tt_status take_config(const char *path, const config_source *source,
                             const result_set *results, tt_error *error) {
    json_t *config = source->config;
    json_t *runs = json_object_get(results->run, "runs");
    for (size_t k = 0; k < (runs ? json_array_size(runs) : 1); k++)
        compare_configs(path, config, runs ? json_array_get(runs, k) : results->run);
    drop_absent(config, absent_entries(config, results->rows));
    if (!json_object_get(config, "baseline"))
        copy_keys(config, config_of(results), "baseline");
    if (!agree_in(config, config_of(results), "baseline"))
        add_ratios(results->rows, config);
    if (!json_object_get(config, "fields"))
        copy_keys(config, config_of(results), "fields");
    if (!json_object_get(config, "units"))
        copy_keys(config, config_of(results), "units");
    json_object_set(results->run, "config", config);
    TRY(blame_file(source, check_units(config, error), error));
    return blame_file(source, check_fields(results->rows, json_object_get(config, "fields"), error),
                      error);
}

tt_status open_stored(const arguments *given, unsigned wanted, result_set *results,
                      tt_error *error) {
    const char *path = option_value(given, "config");
    config_source source = {0};
    if (path)
        TRY(load_source(path, &source, error));
    json_t *config = source.config;
    const char *mentioned = json_text(config);
    for (int k = 0; k < given->count; k++)
        mentioned = text("%s %s", mentioned, given->words[k]);
    TRY(load_runs(given, config, wanted & WHOLE_ROWS ? NULL : mentioned, results, error));
    if (given->operand_count > 1 && *string_at(config_of(results), "baseline"))
        add_ratios(results->rows, config_of(results));
    if (path)
        TRY(take_config(path, &source, results, error));
    else
        add_fields(results->rows, fields_of(results));
    results->chosen = results->rows;
    if (json_object_size(choice_of(given)) > 0)
        TRY(choose_rows(results->rows, choice_of(given), &results->chosen, error));
    print_cautions(results);
    return path && (wanted & CHECKED_VIEWS)
               ? blame_file(&source, check_views(config, results->rows, error), error)
               : TT_OK;
}

const char *plots_folder(const char *results) {
    const char *folder = remembered_place(results, "plots");
    return folder ? absolute_path(folder) : text("%s/plots", results);
}
