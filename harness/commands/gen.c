#include "base/files.h"
#include "commands/commands.h"
#include "input/hmm_json.h"

#include <string.h>
#include <unistd.h>

static tt_status run_gen(const arguments *given, tt_error *error) {
    const family *kind;
    TRY(find_family(given->operands[0], &kind, error));
    settings keys = default_settings(kind->name, kind->keys);
    for (char **operand = given->operands + 1; *operand; operand++) {
        const char *equals = strchr(*operand, '=');
        if (!equals)
            return FAIL(error, TT_INVALID,
                        "expected key=value, not \"%s\": `thintrace list %s` shows the keys",
                        *operand, kind->name);
        TRY(set_key(&keys, text("%.*s", (int)(equals - *operand), *operand), equals + 1, error));
    }
    const char *path = option_value(given, "output");
    if (!path)
        return FAIL(error, TT_INVALID, "say where to write, with -o FILE.dag");
    if (strcmp(path, "-") == 0 && isatty(STDOUT_FILENO))
        return FAIL(error, TT_INVALID, "a DAG file is binary: send it to a pipe or a file");
    for (const key *each = kind->keys; each->name; each++)
        if (each->type == FILE_KEY && is_given(&keys, each->name) && strcmp(path, "-") != 0 &&
            strcmp(absolute_path(text_of(&keys, each->name)), absolute_path(path)) == 0)
            return FAIL(error, TT_INVALID, "-o would replace the input %s", path);
    output out;
    TRY(output_open(&out, path, error));
    request job = {.keys = &keys, .report = to_terminal(error), .read_hmm = read_hmm_json};
    tt_status status = generate(kind, job, fileno(out.file));
    if (status == TT_IO)
        prefix_error(error, "%s", out.path);
    return output_close(&out, status, error);
}

static const option options[] = {{"output", 'o', "FILE", "the DAG file, or - for standard output"},
                                 {0}};

const command gen_command = {"gen",
                             "FAMILY [key=value ...] -o FILE.dag",
                             "make a DAG file; `list` shows the families and their keys",
                             options,
                             1,
                             ANY_NUMBER,
                             run_gen};
