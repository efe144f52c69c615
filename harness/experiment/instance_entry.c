#include "experiment/instance_entry.h"

#include "base/files.h"
#include "base/pattern.h"
#include "core/words.h"
#include "experiment/globs.h"
#include "experiment/selections.h"
#include "results/choice.h"

#include <string.h>

static tt_status read_family(instance_entry *read, tt_error *error) {
    const char *place = text("%s.family", read->place);
    const key *file;
    if (json_is_string(json_object_get(read->given, "family")))
        TRY(at_place(find_config_family(string_at(read->given, "family"), &read->kind, error),
                     place, error));
    else if (read->command)
        read->kind = &edges_family;
    else
        return FAIL(error, TT_INVALID, "%s: expected an object with a \"family\" or a \"command\"",
                    read->place);
    if (read->command && find_key(read->kind->keys, "file", &file, NULL) != TT_OK)
        return FAIL(error, TT_INVALID,
                    "%s: a command prints text for the key \"file\", which %s lacks; if it prints "
                    "a DAG file, leave the family out",
                    place, read->kind->name);
    if (read->command && json_object_get(read->given, "file"))
        return FAIL(error, TT_INVALID,
                    "%s.file: the command prints the file; give it its input as a parameter",
                    read->place);
    if (read->kind != &none_family && json_object_get(read->given, "value"))
        return FAIL(error, TT_INVALID, "%s.value: this goes with the family none", read->place);
    const char *needs = read->kind == &none_family ? "timeout" : "parameters depends timeout";
    for (char name[WORD_SIZE]; next_word(&needs, name);)
        if (!read->command && json_object_get(read->given, name))
            return FAIL(error, TT_INVALID, "%s.%s: this goes with a \"command\"", read->place,
                        name);
    return TT_OK;
}

/* Takes the globs out of `keys`, which then holds only what read_axes knows. */
static json_t *take_globs(const family *kind, json_t *keys) {
    json_t *globs = pooled_json(json_object());
    for (const key *each = kind->keys; each->name; each++)
        if ((each->type == FILE_KEY || each->type == FILE_OR_NAME_KEY) &&
            json_is_object(json_object_get(keys, each->name))) {
            copy_keys(globs, keys, each->name);
            json_object_del(keys, each->name);
        }
    return globs;
}

static tt_status claim_name(json_t *taken, const char *name, const char *place, tt_error *error) {
    if (json_object_get(taken, name))
        return FAIL(error, TT_INVALID,
                    "%s: the entry has the name \"%.60s\" twice, among its keys, parameters, named "
                    "parts and tags",
                    place, name);
    json_object_set(taken, name, json_true());
    return TT_OK;
}

static tt_status read_parameters(instance_entry *read, json_t *globs, json_t *taken,
                                 tt_error *error) {
    json_t *parameters = json_object_get(read->given, "parameters"), *value;
    const char *name, *place = text("%s.parameters", read->place);
    if (parameters && !json_is_object(parameters))
        return FAIL(error, TT_INVALID, "%s: expected an object, in { }", place);
    json_object_foreach (parameters, name, value) {
        TRY(claim_name(taken, name, place, error));
        if (is_glob(value))
            json_object_set(globs, name, value);
        else
            TRY(read_parameter(parameters, name, place, read->axes, &read->combinations, error));
        if (read->kind != &none_family && !strstr(json_text(read->command), text("{%s}", name)))
            return FAIL(error, TT_INVALID,
                        "%s: no argument has {%s}, so the program would never see it", place, name);
    }
    return TT_OK;
}

static tt_status check_tags(const instance_entry *read, json_t *taken, tt_error *error) {
    json_t *tags = json_object_get(read->given, "tags"), *value;
    const char *name, *place = text("%s.tags", read->place);
    if (tags && !json_is_object(tags))
        return FAIL(error, TT_INVALID, "%s: expected an object, in { }", place);
    json_object_foreach (tags, name, value) {
        TRY(claim_name(taken, name, place, error));
        if (!is_identifier(name))
            return FAIL(error, TT_INVALID,
                        "%s: \"%.60s\" cannot name a tag: use letters, digits and _", place, name);
        if (!json_is_string(value) && !json_is_number(value) && !json_is_boolean(value))
            return FAIL(error, TT_INVALID, "%s.%s: expected a number, a string, true or false",
                        place, name);
    }
    return TT_OK;
}

static tt_status choose_contestants(const experiment *plan, instance_entry *read, tt_error *error) {
    json_t *selection = pooled_json(json_object()), *rows = pooled_json(json_array());
    copy_keys(selection, read->given, "algorithms");
    for (int64_t k = 0; k < plan->contestant_count; k++)
        json_array_append(rows, plan->contestants[k].row);
    if (!without_absent(selection, plan->absent) || plan->contestant_count == 0)
        json_array_clear(rows);
    else
        TRY(within(choose_rows(rows, selection, &rows, error), read->place, error));
    read->contestants = group_rows(rows, "contestant");
    return TT_OK;
}

/* The first of the entry's input files that is not there, or NULL. */
static const char *lacking_file(const instance_entry *read) {
    for (const key *each = read->kind->keys; each->name; each++) {
        const json_t *files = as_list(json_object_get(read->given, each->name));
        for (size_t k = 0; each->type == FILE_KEY && k < json_array_size(files); k++)
            if (json_is_string(json_array_get(files, k)) &&
                !file_exists(path_from(read->folder, string_in(files, k))))
                return string_in(files, k);
    }
    return NULL;
}

tt_status read_instance_entry(const experiment *plan, size_t index, instance_entry *read,
                              tt_error *error) {
    json_t *given = json_array_get(json_object_get(plan->config, "instances"), index);
    const char *place = text("instances[%zu]", index);
    *read = (instance_entry){.place = place,
                             .folder = folder_of_entry(&plan->source, "instances", index),
                             .given = given,
                             .command = as_list(json_object_get(given, "command")),
                             .combinations = 1};
    settings names;
    TRY(read_family(read, error));
    TRY(read_part(&instance_part, given, "parameters tags", read->kind->keys, place, &names,
                  error));
    read->group = is_given(&names, "name") ? text_of(&names, "name") : read->kind->name;
    read->timeout = real_or(&names, "timeout", real_of(&plan->keys, "timeout"));
    if (integer_of(&names, "optional") && lacking_file(read)) {
        leave_out(plan, "instances", given, text("the file %s is not there", lacking_file(read)));
        return TT_OK;
    }
    TRY(choose_contestants(plan, read, error));
    json_t *keys = pooled_json(json_copy(given)), *globs = take_globs(read->kind, keys), *value;
    TRY(read_axes(keys, read->kind->keys, "", place, &read->axes, &read->combinations, error));
    json_t *taken = pooled_json(json_copy(read->axes));
    json_object_update(taken, globs);
    TRY(read_parameters(read, globs, taken, error));
    TRY(match_globs(read->folder, globs, place, &read->matches, error));
    const char *name;
    json_object_foreach (json_object_get(json_array_get(read->matches, 0), "parts"), name, value)
        TRY(claim_name(taken, name, place, error));
    return check_tags(read, taken, error);
}
