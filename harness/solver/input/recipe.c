#include "solver/input/recipe.h"

#include "api/solve.h"
#include "base/files.h"
#include "solver/input/dag_input.h"
#include "solver/input/json_readers.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

tt_status read_recipe(char *const *operands, recipe *read, tt_error *error) {
    *read = (recipe){0};
    TRY(find_family(*operands, &read->kind, error));
    read->keys = default_settings(read->kind->name, read->kind->keys);
    while (*++operands) {
        const char *equals = strchr(*operands, '=');
        if (!equals)
            return FAIL(error, TT_INVALID,
                        "expected key=value, not \"%s\": `thintrace list %s` shows the keys",
                        *operands, read->kind->name);
        TRY(set_key(&read->keys, text("%.*s", (int)(equals - *operands), *operands), equals + 1,
                    error));
    }
    return TT_OK;
}

request request_of(const recipe *wanted, reporter report) {
    return (request){.keys = &wanted->keys,
                     .report = report,
                     .json = &with_jansson,
                     .compatible = wanted->compatible};
}

tt_status write_recipe(const recipe *wanted, int fd, reporter report) {
    tt_dag *model = NULL;
    TRY(wanted->kind->build ? define_model(wanted->kind, request_of(wanted, report), fd, &model)
                            : TT_OK);
    tt_status status = model ? settle_strand(model, report.error) : TT_OK;
    status =
        status == TT_OK ? generate(wanted->kind, request_of(wanted, report), model, fd) : status;
    tt_close(model);
    return status;
}

/* A lone word is a file if there is one of that name. */
static bool names_a_file(char *const *operands) {
    const family *kind;
    struct stat status;
    return !operands[1] && (find_family(*operands, &kind, NULL) != TT_OK ||
                            (stat(*operands, &status) == 0 && !S_ISDIR(status.st_mode)));
}

static bool is_same_file(const char *input, const char *path) {
    return input && strcmp(path, "-") != 0 &&
           strcmp(absolute_path(input), absolute_path(path)) == 0;
}

tt_status read_operands(char *const *operands, recipe *read, tt_error *error) {
    *read = (recipe){.file = *operands};
    if (names_a_file(operands))
        return TT_OK;
    if (file_exists(*operands) && find_family(*operands, &read->kind, NULL) != TT_OK)
        return FAIL(error, TT_INVALID,
                    "give one DAG file, or a family and its keys; \"%s\" is one word too many",
                    operands[1]);
    return read_recipe(operands, read, error);
}

tt_status protect_inputs(const recipe *wanted, const char *path, tt_error *error) {
    bool replaces = is_same_file(wanted->file, path);
    for (const key *each = wanted->file ? NULL : wanted->kind->keys; each && each->name; each++)
        replaces |= is_file(&wanted->keys, each->name) &&
                    is_same_file(text_of(&wanted->keys, each->name), path);
    return replaces ? FAIL(error, TT_INVALID, "that would replace the input %s", path) : TT_OK;
}

static file_use file_use_for(dag_use use) {
    return use == TO_SOLVE_ONCE ? SOLVED_ONCE : VERIFIED;
}

tt_status open_recipe(const recipe *wanted, sequence_record *query, dag_use use, tt_dag **dag,
                      tt_error *error) {
    if (wanted->file)
        return open_dag(wanted->file, use == TO_STREAM ? STREAMED : file_use_for(use), dag, error);
    int fd;
    if (wanted->kind->build && !integer_of(&wanted->keys, "explicit")) {
        request job = request_of(wanted, to_terminal(error));
        job.query = query;
        TRY(define_model(wanted->kind, job, -1, dag));
        TRY(keep_model(dag, use == TO_READ ? settle_strand(*dag, error) : TT_OK));
        return keep_model(dag,
                          wanted->with_width ? measure_width(*dag, &(*dag)->width, error) : TT_OK);
    }
    TRY(open_temporary(&fd, error));
    tt_status status = write_recipe(wanted, fd, to_terminal(error));
    if (status == TT_OK)
        return open_descriptor(fd, file_use_for(use), dag, error);
    close(fd);
    return status;
}
