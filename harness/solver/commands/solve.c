#include "api/solve.h"
#include "base/files.h"
#include "base/quote.h"
#include "commands/commands.h"
#include "core/words.h"
#include "experiment/solve_keys.h"
#include "solver/answers/answer.h"
#include "solver/commands/reads.h"
#include "solver/commands/run_report.h"
#include "solver/input/dag_input.h"
#include "solver/input/recipe.h"

#include <string.h>
#include <unistd.h>

typedef struct {
    const recipe *wanted;
    tt_dag *dag;
    tt_error error; /* of a callback */
    tt_status status;
    output path, answer_file;
    namer names;
    answer answer;
    bool named, answer_is_path, hashed;
    run_report run;
    bool *again; /* is set if the file must be verified first after all */
} path_sink;

static tt_status take_vertex(path_sink *self, int64_t vertex) {
    const char *name;
    TRY(name_of(&self->names, vertex, &name));
    if (!*name)
        return TT_OK;
    self->run.length++;
    self->run.hash = hash_vertex(self->run.hash, vertex);
    FILE *files[] = {self->path.file, self->answer_is_path ? self->answer_file.file : NULL};
    for (int64_t k = 0; k < COUNT_OF(files); k++)
        if (files[k] && (fputs_unlocked(name, files[k]) < 0 || putc_unlocked('\n', files[k]) < 0))
            return cannot_write(k ? self->answer_file.path : self->path.path, &self->error);
    return TT_OK;
}

static int take_vertices(void *context, const int64_t *vertices, size_t count) {
    path_sink *self = context;
    if (self->named) {
        for (size_t k = 0; k < count && self->status == TT_OK; k++)
            self->status = take_vertex(self, vertices[k]);
    } else {
        uint64_t hash = self->run.hash;
        for (size_t k = 0; self->hashed && k < count; k++)
            hash = hash_vertex(hash, vertices[k]);
        self->run.hash = hash;
        self->run.length += (int64_t)count;
    }
    if (self->status == TT_OK && self->answer.file)
        self->status = answer_path(&self->answer, vertices, (int64_t)count);
    if (self->status == TT_OK && self->answer.file && ferror_unlocked(self->answer.file))
        self->status = cannot_write(self->answer_file.path, &self->error);
    return self->status != TT_OK;
}

static int show_progress(void *context, int64_t done, int64_t expected) {
    watch_progress(&((path_sink *)context)->run, done, expected);
    return 0;
}

static tt_status read_options(const arguments *given, tt_options *options, const algorithm **method,
                              tt_error *error) {
    static const key keys[] = {SOLVE_KEYS, {0}};
    settings chosen = default_settings("solve", keys);
    for (const key *each = keys; each->name; each++)
        if (option_value(given, each->name))
            TRY(set_key(&chosen, each->name, option_value(given, each->name), error));
    const char *name = option_value(given, "algorithm"), *path = option_value(given, "path"),
               *answer_to = option_value(given, "answer");
    TRY(name_algorithm(name ? name : "auto", method, error));
    if ((*method)->promise == NO_PATH && (path || answer_to))
        return FAIL(error, TT_INVALID, "%s finds no path, so it has none to write", name);
    if (path && answer_to && strcmp(path, answer_to) == 0 && strcmp(path, "/dev/null") != 0)
        return FAIL(error, TT_INVALID, "--path and --answer cannot go to the same place");
    if (option_value(given, "format") && !answer_to)
        return FAIL(error, TT_INVALID, "--format goes with --answer");
    *options = (tt_options){.size = sizeof *options,
                            .algorithm = (*method)->name,
                            .memory = integer_of(&chosen, "memory"),
                            .base = integer_of(&chosen, "base"),
                            .window = integer_of(&chosen, "window"),
                            .kernel = text_of(&chosen, "kernel"),
                            .threads = (int32_t)integer_of(&chosen, "threads"),
                            .no_pruning = option_value(given, "no-pruning") != NULL,
                            .no_check = option_value(given, "no-check") != NULL,
                            .path = take_vertices,
                            .progress = isatty(STDERR_FILENO) ? show_progress : NULL};
    if (option_value(given, "set"))
        options->settings = as_strings(option_values(given, "set"));
    return TT_OK;
}

static tt_status open_result(const recipe *wanted, const char *path, output *out, tt_error *error) {
    TRY(protect_inputs(wanted, path, error));
    return output_open(out, path, error);
}

static tt_status open_outputs(path_sink *self, const arguments *given, tt_error *error) {
    const char *path = option_value(given, "path"), *answer_to = option_value(given, "answer");
    if (path)
        TRY(open_result(self->wanted, path, &self->path, error));
    if (answer_to) {
        const answer_type *type = answer_type_of(self->dag);
        self->answer_is_path = !type;
        if (self->answer_is_path && option_value(given, "format"))
            return FAIL(error, TT_INVALID,
                        "this DAG's answer is its path, which has no other format");
        if (!self->answer_is_path)
            TRY(answer_open(&self->answer, type, self->dag, option_value(given, "format"), error));
        TRY(open_result(self->wanted, answer_to, &self->answer_file, error));
        self->answer.sink.error = &self->error;
        self->answer.file = self->answer_is_path ? NULL : self->answer_file.file;
    }
    self->hashed = option_value(given, "json");
    self->named = path || self->answer_is_path || self->dag->helpers > 0;
    return TT_OK;
}

static tt_status solve_opened(path_sink *self, const arguments *given, tt_options *options,
                              tt_error *error) {
    TRY(open_outputs(self, given, error));
    tt_result result = TT_RESULT_INIT;
    tt_dag totals = *self->dag;
    options->context = self;
    self->run = begin_report();
    tt_status status =
        solve_dag(self->dag, options, &result,
                  (solve_news){.totals = &totals, .strand = &self->answer.model}, error);
    stop_watch(&self->run);
    if ((*self->again = self->dag->unsurveyed && status == TT_INVALID))
        return status;
    self->dag->width = totals.width;
    if (self->status != TT_OK)
        status = FAIL(error, self->status, "%s", self->error.message);
    else if (status == TT_INVALID && self->dag->pipe_fd >= 0)
        prefix_error(error, "the piped DAG");
    self->answer.sink.error = error;
    if (status == TT_OK && self->answer.file)
        status = answer_end(&self->answer, result.value);
    bool data_on_stdout = self->path.file == stdout || self->answer_file.file == stdout;
    status = output_close(&self->path, output_close(&self->answer_file, status, error), error);
    if (option_value(given, "json"))
        print_json_result(&self->run, self->dag, &result, status, "", error);
    else if (status == TT_OK)
        print_outcome(data_on_stdout ? stderr : stdout, &self->run, "value", &result);
    return status;
}

/* What goes to a pipe or a terminal cannot be taken back if a later block is damaged. */
static bool writes_directly(const arguments *given, const char *name) {
    const char *path = option_value(given, name);
    return path && is_direct_output(path) && strcmp(path, "/dev/null") != 0;
}

static tt_status solve_as(dag_use use, const arguments *given, const recipe *wanted,
                          tt_options *options, bool *again, tt_error *error) {
    path_sink self = {.wanted = wanted, .again = again};
    TRY(takes_every_read(wanted) ? solve_reads(given, wanted, options, &self.dag, error)
                                 : open_recipe(wanted, NULL, use, &self.dag, error));
    if (!self.dag)
        return TT_OK;
    self.names = namer_begin(self.dag, &self.error);
    tt_status status = solve_opened(&self, given, options, error);
    status = output_close(&self.path, output_close(&self.answer_file, status, error), error);
    answer_close(&self.answer);
    cursor_close(&self.names.names.cursor);
    tt_close(self.dag);
    return status;
}

/* A file that fails while it is verified on the way is opened again, with all verified first. That
 * names the damage, or else it finds a sound file whose blocks are larger than ours. */
static tt_status run_solve(const arguments *given, tt_error *error) {
    tt_options options;
    const algorithm *method;
    TRY(read_options(given, &options, &method, error));
    recipe wanted;
    TRY(read_operands(given->operands, &wanted, error));
    wanted.with_width = option_value(given, "json");
    bool again = false, once = wanted.file && size_of_file(wanted.file) > 0 &&
                               strcmp(wanted.file, "-") != 0 && !writes_directly(given, "path") &&
                               !writes_directly(given, "answer");
    tt_status status = solve_as(once                  ? TO_SOLVE_ONCE
                                : method->single_pass ? TO_STREAM
                                                      : TO_SOLVE,
                                given, &wanted, &options, &again, error);
    return again ? solve_as(TO_SOLVE, given, &wanted, &options, &again, error) : status;
}

static const option options[] = {
    {"algorithm", 'a', "NAME", "default auto; `list` shows them all"},
    {"memory", 'm', "SIZE", "a hard limit on the engine's heap: 512K, 4M, or min (default 64M)"},
    {"base", 0, "N", "end recursion at N vertices"},
    {"set", 0, "KEY=VALUE", "one of the algorithm's own keys; may be repeated"},
    {"path", 0, "FILE", "write the path, a vertex a line; - is standard output"},
    {"answer", 0, "FILE", "write the problem's own answer: CIGAR, states, pairs, items, arcs"},
    {"format", 0, "NAME",
     "of the answer: cigar, view or sam; for a graph gaf, vg or view; for speech tokens or words"},
    {"threads", 0, "N", "for large grids, or across reads; the path stays the same"},
    {"kernel", 0, "NAME", "auto, scalar, vector128, avx2 or avx512"},
    {"window", 0, "SIZE", "read edges through a buffer of this size, or min"},
    {"no-pruning", 0, NULL, "sweep every vertex"},
    {"no-check", 0, NULL, "do not re-score the path (for timing)"},
    JSON_OPTION,
    {0}};

const command solve_command = {
    "solve",  DAG_OPERANDS " [options]", "find the optimal value and path", options, 1, ANY_NUMBER,
    run_solve};
