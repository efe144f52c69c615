#include "solver/input/export.h"
#include "base/files.h"
#include "commands/commands.h"
#include "core/words.h"
#include "solver/input/recipe.h"

static tt_status run_export(const arguments *given, tt_error *error) {
    exporter *const writers[] = {option_value(given, "numbers") ? export_numbered_edges
                                                                : export_edges,
                                 export_fst, export_dot};
    const char *path = option_value(given, "out") ? option_value(given, "out") : "-",
               *name = option_value(given, "format");
    int64_t format;
    tt_dag *dag;
    output out;
    name = name ? name : has_word("dot gv", ending_of(path)) ? "dot" : "edges";
    TRY(choose_word("edges fst dot", name, "format", &format, error));
    recipe wanted;
    TRY(read_operands(given->operands, &wanted, error));
    wanted.with_width = true;
    TRY(protect_inputs(&wanted, path, error));
    TRY(open_recipe(&wanted, NULL, TO_READ, &dag, error));
    tt_status status = output_open(&out, path, error);
    if (status == TT_OK)
        status = output_close(&out, writers[format](dag, out.file, error), error);
    tt_close(dag);
    return status;
}

static const option options[] = {
    {"format", 0, "NAME", "edges (the default), fst or dot"},
    {"numbers", 0, NULL, "list edges between vertex numbers, though the DAG has names"},
    {"out", 'o', "FILE", "where to write (default: standard output)"},
    {0}};

const command export_command = {
    "export",  DAG_OPERANDS " [options]", "write a DAG's edges as text", options, 1, ANY_NUMBER,
    run_export};
