#include "base/files.h"
#include "commands/commands.h"
#include "solver/input/recipe.h"

#include <string.h>
#include <unistd.h>

static tt_status run_gen(const arguments *given, tt_error *error) {
    recipe wanted;
    TRY(read_recipe(given->operands, &wanted, error));
    wanted.compatible = option_value(given, "compatible");
    const char *path = option_value(given, "output");
    if (!path)
        return FAIL(error, TT_INVALID, "say where to write, with -o FILE.dag");
    if (strcmp(path, "-") == 0 && isatty(STDOUT_FILENO))
        return FAIL(error, TT_INVALID, "a DAG file is binary: send it to a pipe or a file");
    TRY(protect_inputs(&wanted, path, error));
    output out;
    TRY(output_open(&out, path, error));
    tt_status status = write_recipe(&wanted, fileno(out.file), to_terminal(error));
    if (status == TT_IO)
        prefix_error(error, "%s", out.path);
    return output_close(&out, status, error);
}

static const option options[] = {
    {"output", 'o', "FILE", "the DAG file, or - for standard output"},
    {"compatible", 0, NULL,
     "write no runs, so that programs which know only versions 1 to 3 can read it"},
    {0}};

const command gen_command = {"gen",
                             "FAMILY [key=value ...] -o FILE.dag",
                             "make a DAG file; `list` shows the families and their keys",
                             options,
                             1,
                             ANY_NUMBER,
                             run_gen};
