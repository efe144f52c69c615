/* The commands count, sample and posterior. */
#include "base/files.h"
#include "commands/commands.h"
#include "core/words.h"
#include "experiment/solve_keys.h"
#include "solver/answers/answer.h"
#include "solver/answers/npy.h"
#include "solver/commands/run_report.h"
#include "solver/input/dag_input.h"
#include "solver/input/recipe.h"
#include "thintrace_sums.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    const arguments *given;
    recipe wanted;
    tt_dag *dag;
    tt_sums sums;
    tt_options options;
    tt_result result;
    run_report run;
    const char *more; /* members of the JSON result */
    tt_error error;   /* of a callback */
    tt_status status;

    output listing, answer_file;
    namer names;
    bool line_begun;
    const answer_type *answer_type;
    answer answer;
    double at_least;
    bool as_array;
} summing;

static int show_progress(void *context, int64_t done, int64_t expected) {
    watch_progress(&((summing *)context)->run, done, expected);
    return 0;
}

static tt_status read_options(summing *self, tt_error *error) {
    static const key keys[] = {
        SOLVE_KEYS, SUM_KEYS, {"at-least", REAL_KEY, "0", 0, 1, NULL, ""}, {0}};
    settings chosen = default_settings("sums", keys);
    for (const option *each = self->given->options; each->name; each++) {
        const key *known;
        if (option_value(self->given, each->name) &&
            find_key(keys, each->name, &known, NULL) == TT_OK)
            TRY(set_key(&chosen, each->name, option_value(self->given, each->name), error));
    }
    self->sums = (tt_sums){.size = sizeof(tt_sums),
                           .temperature = real_of(&chosen, "temperature"),
                           .only_optimal = real_or(&chosen, "temperature", 1) == 0,
                           .seed = (uint64_t)integer_of(&chosen, "seed"),
                           .draws = integer_of(&chosen, "count")};
    self->options = (tt_options){.size = sizeof(tt_options),
                                 .memory = integer_of(&chosen, "memory"),
                                 .kernel = text_of(&chosen, "kernel"),
                                 .progress = isatty(STDERR_FILENO) ? show_progress : NULL,
                                 .context = self};
    self->at_least = real_of(&chosen, "at-least");
    return TT_OK;
}

/* Vertices are listed on standard output, unless something else is asked for. */
static tt_status open_outputs(summing *self, tt_error *error) {
    const char *listing = option_value(self->given, "out"),
               *answer_to = option_value(self->given, "answer");
    if (!listing && !answer_to && !option_value(self->given, "json"))
        listing = "-";
    if (listing && answer_to && strcmp(listing, answer_to) == 0)
        return FAIL(error, TT_INVALID, "--out and --answer cannot go to the same place");
    if (option_value(self->given, "format") && !answer_to)
        return FAIL(error, TT_INVALID, "--format goes with --answer");
    for (int k = 0; k < 2; k++) {
        const char *path = k ? answer_to : listing;
        TRY(path ? protect_inputs(&self->wanted, path, error) : TT_OK);
        TRY(path ? output_open(k ? &self->answer_file : &self->listing, path, error) : TT_OK);
    }
    self->answer_type = answer_to ? answer_type_of(self->dag) : NULL;
    return !answer_to || self->answer_type
               ? TT_OK
               : FAIL(error, TT_INVALID, "this DAG's answer is its vertices: use --out");
}

static tt_status count(summing *self, tt_error *error) {
    tt_counts counts = TT_COUNTS_INIT;
    TRY(tt_count(self->dag, &self->sums, &self->options, &counts, &self->result, error));
    const int64_t exact[] = {counts.paths, counts.optimal_paths};
    const double logs[] = {counts.log10_paths, counts.log10_optimal_paths};
    char optimum[NUMBER_SIZE];
    format_value(counts.number, counts.optimum, optimum);
    self->more = text(",\"optimum\":%s,\"log_total\":%s", json_numeral(optimum),
                      json_numeral(text("%.17g", counts.log_total)));
    for (int k = 0; k < 2; k++) {
        const char *name = k ? "optimal_paths" : "paths", *digits = text("%" PRId64, exact[k]);
        self->more =
            text("%s,\"%s\":%s,\"log10_%s\":%s", self->more, name, exact[k] < 0 ? "null" : digits,
                 name, json_numeral(text("%.17g", logs[k])));
        if (!option_value(self->given, "json"))
            printf("%-10s %s%s\n", k ? "optimal" : "paths",
                   exact[k] < 0 ? text("10^%.12g", logs[k]) : digits,
                   k ? text(", each worth %s", optimum) : "");
    }
    return TT_OK;
}

static tt_status list_vertex(summing *self, int64_t vertex) {
    const char *name = "vertex";
    TRY(self->listing.file || self->dag->helpers > 0 ? name_of(&self->names, vertex, &name)
                                                     : TT_OK);
    if (!*name)
        return TT_OK;
    self->run.length++;
    self->run.hash = hash_vertex(self->run.hash, vertex);
    if (self->listing.file)
        fprintf(self->listing.file, self->line_begun ? "\t%s" : "%s", name);
    self->line_begun = true;
    return TT_OK;
}

static tt_status begin_answer(summing *self) {
    TRY(answer_open(&self->answer, self->answer_type, self->dag,
                    option_value(self->given, "format"), &self->error));
    self->answer.file = self->answer_file.file;
    return TT_OK;
}

static int check_outputs(summing *self) {
    if (self->status == TT_OK && ((self->listing.file && ferror(self->listing.file)) ||
                                  (self->answer_file.file && ferror(self->answer_file.file))))
        self->status = FAIL(&self->error, TT_IO, "cannot write the output");
    return self->status != TT_OK;
}

static int take_vertices(void *context, const int64_t *vertices, size_t length) {
    summing *self = context;
    if (self->answer_type && !self->answer.file)
        self->status = begin_answer(self);
    for (size_t k = 0; k < length && self->status == TT_OK; k++)
        self->status = list_vertex(self, vertices[k]);
    if (self->answer_type && self->status == TT_OK)
        self->status = answer_path(&self->answer, vertices, (int64_t)length);
    return check_outputs(self);
}

static int end_draw(void *context, int64_t draw, tt_value value) {
    summing *self = context;
    if (self->listing.file)
        fputc('\n', self->listing.file);
    if (self->answer_type) {
        self->status = answer_end(&self->answer, value);
        fputs(draw + 1 < self->sums.draws ? "\n" : "", self->answer.file);
        answer_close(&self->answer);
        self->answer = (answer){0};
    }
    self->line_begun = false;
    cursor_close(&self->names.names.cursor);
    self->names = namer_begin(self->dag, &self->error);
    return check_outputs(self);
}

static tt_status sample(summing *self, tt_error *error) {
    TRY(open_outputs(self, error));
    self->options.algorithm = option_value(self->given, "algorithm");
    self->options.path = take_vertices;
    self->sums.drawn = end_draw;
    return tt_sample(self->dag, &self->sums, &self->options, &self->result, error);
}

static int take_probabilities(void *context, int64_t first, const double *probabilities,
                              size_t length) {
    summing *self = context;
    for (int64_t k = 0; self->listing.file && k < (int64_t)length && self->status == TT_OK; k++) {
        const char *name = "";
        if (probabilities[k] >= self->at_least)
            self->status = name_of(&self->names, first + k, &name);
        if (*name)
            fprintf(self->listing.file, "%s\t%.10g\n", name, probabilities[k]);
    }
    int64_t in_rows = self->answer_type ? min64((int64_t)length, self->dag->target - first) : 0;
    if (self->as_array)
        fwrite(probabilities, sizeof *probabilities, (size_t)in_rows, self->answer_file.file);
    for (int64_t k = 0; !self->as_array && k < in_rows; k++)
        fprintf(self->answer_file.file, "%.10g%c", probabilities[k],
                (first + k + 1) % self->answer.sizes.columns ? '\t' : '\n');
    return check_outputs(self);
}

static tt_status begin_rows(summing *self, tt_error *error) {
    const char *format = option_value(self->given, "format");
    int64_t is_array = strcmp(ending_of(option_value(self->given, "answer")), "npy") == 0;
    if (self->answer_type->problem != TT_HMM)
        return FAIL(error, TT_INVALID,
                    "only a hidden Markov model has posteriors in rows: use --out");
    TRY(format ? choose_word("text npy", format, "format", &is_array, error) : TT_OK);
    TRY(answer_open(&self->answer, self->answer_type, self->dag, NULL, error));
    if ((self->as_array = is_array))
        begin_npy(self->answer_file.file, "<f8", self->answer.sizes.rows,
                  self->answer.sizes.columns);
    for (int64_t k = 0; !is_array && k < self->answer.sizes.columns; k++)
        fprintf(self->answer_file.file, "%s%c", note_at(&self->answer, k),
                k + 1 < self->answer.sizes.columns ? '\t' : '\n');
    return TT_OK;
}

static tt_status posterior(summing *self, tt_error *error) {
    TRY(open_outputs(self, error));
    TRY(self->answer_type ? begin_rows(self, error) : TT_OK);
    return tt_posterior(self->dag, &self->sums, &self->options, take_probabilities, &self->result,
                        error);
}

static tt_status run_sums(const arguments *given, tt_status (*work)(summing *, tt_error *),
                          tt_error *error) {
    summing self = {.given = given,
                    .result = {.size = sizeof(tt_result), .algorithm = "", .kernel = ""},
                    .more = ""};
    TRY(read_options(&self, error));
    TRY(read_operands(given->operands, &self.wanted, error));
    self.wanted.with_width = option_value(given, "json");
    TRY(open_recipe(&self.wanted, NULL, TO_READ, &self.dag, error));
    self.names = namer_begin(self.dag, &self.error);
    self.run = begin_report();
    tt_status status = work(&self, error);
    stop_watch(&self.run);
    if (self.status != TT_OK)
        status = FAIL(error, self.status, "%s", self.error.message);
    bool data_on_stdout = self.listing.file == stdout || self.answer_file.file == stdout;
    bool is_optimum = self.sums.only_optimal || self.dag->objective == TT_BOTTLENECK;
    status = output_close(&self.listing, output_close(&self.answer_file, status, error), error);
    if (option_value(given, "json"))
        print_json_result(&self.run, self.dag, &self.result, status, self.more, error);
    else if (status == TT_OK)
        print_outcome(data_on_stdout ? stderr : stdout, &self.run,
                      is_optimum ? "value" : "log total", &self.result);
    answer_close(&self.answer);
    cursor_close(&self.names.names.cursor);
    tt_close(self.dag);
    return status;
}

static tt_status run_counting(const arguments *given, tt_error *error) {
    return run_sums(given, count, error);
}

static tt_status run_sample(const arguments *given, tt_error *error) {
    return run_sums(given, sample, error);
}

static tt_status run_posterior(const arguments *given, tt_error *error) {
    return run_sums(given, posterior, error);
}

#define SHARED_OPTIONS                                                                             \
    {"temperature", 0, "X",                                                                        \
     "a path weighs exp(value / X); 0 keeps only the optimal ones (default 1)"},                   \
        {"memory", 'm', "SIZE",                                                                    \
         "a hard limit on the engine's heap: 512K, 4M, or min (default 64M)"},                     \
        {"kernel", 0, "NAME", "auto, scalar, vector128, avx2 or avx512"}, JSON_OPTION

static const option count_options[] = {SHARED_OPTIONS, {0}};
static const option sample_options[] = {
    {"seed", 0, "N", "default 1"},
    {"count", 0, "K", "the paths to draw (default 1)"},
    {"algorithm", 'a', "NAME", "auto, labelled or checkpoint"},
    {"out", 'o', "FILE", "write a path a line, with tabs (default: standard output)"},
    {"answer", 0, "FILE", "write each draw's own answer, with an empty line between"},
    {"format", 0, "NAME", "of the answer, as for solve"},
    SHARED_OPTIONS,
    {0}};
static const option posterior_options[] = {
    {"at-least", 0, "P", "list only the vertices of at least this probability"},
    {"out", 'o', "FILE", "write a vertex and its probability a line (default: standard output)"},
    {"answer", 0, "FILE", "write a hidden Markov model's states in a row for each position"},
    {"format", 0, "NAME", "of those rows: text or npy (default: by the file's name)"},
    SHARED_OPTIONS,
    {0}};

const command count_command = {"count",
                               DAG_OPERANDS " [options]",
                               "count the paths and the optimal ones, and sum their weights",
                               count_options,
                               1,
                               ANY_NUMBER,
                               run_counting};
const command sample_command = {"sample",
                                DAG_OPERANDS " [options]",
                                "draw paths in proportion to their weight",
                                sample_options,
                                1,
                                ANY_NUMBER,
                                run_sample};
const command posterior_command = {"posterior",
                                   DAG_OPERANDS " [options]",
                                   "find the probability that a path passes each vertex",
                                   posterior_options,
                                   1,
                                   ANY_NUMBER,
                                   run_posterior};
