/* Holds every plan, kernel, budget and count of threads to one answer: that of the full table,
 * filled by the scalar twin without pruning.
 *
 *   differential FIRST COUNT [SECONDS]
 *
 * It draws COUNT instances from the seed FIRST on, or as many as SECONDS allow. A run of at least
 * FAIR_RUN also fails if a plan or kernel that it aims at never ran. */
#include "count_threads.h"
#include "draw.h"

#include "core/check.h"
#include "lattice/lattice.h"
#include "vectors/instructions.h"

#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum {
    FAIR_RUN = 400,
    MOST_AIMS = 24,
    TRIALS_A_KERNEL = 10,
    LARGEST_JUDGED = 60000,
    THREADED_VERTICES = 1 << 22
};

/* An aim is a part of a solve's story, which is its algorithm and plan and what `tell` adds. Every
 * problem also aims at every kernel that this machine runs. */
typedef struct {
    const char *name;
    drawing *draw;
    int share; /* of the seeds */
    const char *aims[MOST_AIMS];
} problem;

#define USUAL_AIMS "full table", "labels at", "snapshots", "hirschberg", "refused"
#define PRUNED_AIMS USUAL_AIMS, "stored frontiers, trimmed", "one sweep, trimmed"

static const problem problems[] = {
    {"alignment",
     draw_alignment,
     20,
     {PRUNED_AIMS, "below the least", "waves", "in bits", "in bytes", "in local lanes", "1 guess",
      "guesses", "pruned, then labels", "given strand won", "other strand won"}},
    {"wide alignment", draw_wide_alignment, 1, {"in threads"}},
    {"similar pair",
     draw_similar_pair,
     8,
     {"replayed", "in tiles", "below the least", "trimmed", "other strand won"}},
    {"graph",
     draw_graph,
     8,
     {PRUNED_AIMS, "below the least", "1 guess", "given strand won", "other strand won"}},
    {"warping", draw_warping, 3, {PRUNED_AIMS}},
    {"excerpt", draw_excerpt, 8, {PRUNED_AIMS}},
    {"hmm", draw_hmm, 4, {USUAL_AIMS, "survivors merge"}},
    {"speech", draw_speech, 5, {PRUNED_AIMS}},
    {"knapsack", draw_knapsack, 6, {PRUNED_AIMS, "below the least", "1 guess", "guesses"}},
    {"file",
     draw_runs,
     8,
     {USUAL_AIMS, "survivors merge", "runs in a ring", "runs in no ring", "cuts in clusters",
      "uneven cuts", "passes, in clusters"}}};

static struct { int64_t aims[MOST_AIMS], kernels[INSTRUCTION_SETS]; } reached[COUNT_OF(problems)];
static int64_t comparisons;
static char repeat_command[512];

/* It is also the handler of a crash. */
static void stop(int signal_number) {
    (void)signal_number;
    _exit(write(STDERR_FILENO, repeat_command, strlen(repeat_command)) < 0 ? 2 : 1);
}

static void require(bool condition, const char *fault, const char *what) {
    if (condition)
        return;
    fprintf(stderr, "%s: %s\n", fault, what);
    stop(0);
}

void must_define(tt_status status, const tt_error *error, const char *what) {
    require(status == TT_OK, error->message, what);
}

typedef struct {
    tt_status status;
    tt_result result;
    tt_error error;
    int64_t *path, length, capacity;
    int64_t read; /* by the checker */
} outcome;

static int keep_path(void *context, const int64_t *vertices, size_t count) {
    outcome *found = context;
    if (RESERVE(found->path, found->capacity, found->length + (int64_t)count, NULL) != TT_OK)
        return 1;
    memcpy(found->path + found->length, vertices, count * sizeof *vertices);
    found->length += (int64_t)count;
    return 0;
}

static outcome solve(const tt_dag *dag, tt_options options) {
    outcome found = {.result = TT_RESULT_INIT};
    options.size = sizeof options;
    options.path = keep_path;
    options.context = &found;
    found.status = tt_solve(dag, &options, &found.result, &found.error);
    if (found.path)
        pooled(found.path);
    return found;
}

static tt_status read_path(void *context, int64_t *vertex, tt_error *error) {
    (void)error;
    outcome *found = context;
    *vertex = found->read < found->length ? found->path[found->read++] : -1;
    return TT_OK;
}

static double value_of(const outcome *found) {
    return found->result.number == TT_REAL ? found->result.value.real
                                           : (double)found->result.value.integer;
}

/* On a small DAG, the full table is itself held to the definition of the DAG. */
static outcome full_table(const tt_dag *dag, const char *what) {
    outcome found =
        solve(dag, (tt_options){.algorithm = "naive", .kernel = "scalar", .no_pruning = true});
    require(found.status == TT_OK || found.status == TT_NO_PATH, found.error.message, what);
    verdict judged;
    if (found.status == TT_OK && dag->vertices <= LARGEST_JUDGED)
        require(check_path(dag, read_path, &found, false, &judged, NULL) == TT_OK &&
                    judged.canonical,
                "the full table's path is not canonical", what);
    return found;
}

/* Two strands are solved apart, so that the engine's choice between them is tested too. */
static outcome right_answer(const instance *drawn) {
    if (!drawn->strands[0])
        return full_table(drawn->original ? drawn->original : drawn->dag, drawn->what);
    outcome given = full_table(drawn->strands[0], drawn->what),
            other = full_table(drawn->strands[1], drawn->what);
    double gain = value_of(&other) - value_of(&given);
    return (drawn->dag->objective == TT_MINIMISE ? gain < 0 : gain > 0) ? other : given;
}

/* Most budgets are near the least, or between that and what the solve takes by default. One below
 * the least may be refused. */
static int64_t draw_budget(int64_t least, int64_t usual, uint64_t *random) {
    switch (random_below(random, 8)) {
    case 0:
        return one_in(random, 2) ? 0 : TT_MEMORY_MIN;
    case 1:
        return between(random, least / 8, least);
    case 2:
    case 3:
        return least + of_any_scale(random, 1, 2 * least);
    case 4:
        return between(random, usual / 3, usual);
    default:
        return of_any_scale(random, least, max64(2 * usual, 4 * least));
    }
}

static tt_options draw_options(const tt_dag *dag, const char *kernel, int64_t usual,
                               uint64_t *random) {
    static const char *const algorithms[] = {"auto",     "auto",       "auto",       "auto",
                                             "auto",     "checkpoint", "checkpoint", "value",
                                             "labelled", "hirschberg", "naive"};
    static const char *const passes[][2] = {{"passes=2"}, {"passes=3"}, {"passes=9"}};
    tt_options options = {.algorithm = ONE_OF(random, algorithms),
                          .kernel = kernel,
                          .threads = one_in(random, dag->vertices > THREADED_VERTICES ? 2 : 5)
                                         ? (int32_t)between(random, 2, 4)
                                         : 1,
                          .no_pruning = one_in(random, 12),
                          .memory = 1};
    /* Small tables give a small DAG the many levels of cuts that a large one has. */
    if (one_in(random, 8)) {
        options.algorithm = "labelled-recursive";
        options.base = 1 + dag->vertices / of_any_scale(random, 30, 600);
        options.window = TT_MEMORY_MIN;
    }
    if (dag->vertices <= LARGEST_JUDGED && one_in(random, 10)) {
        options.algorithm = "clustered";
        options.settings = ONE_OF(random, passes);
    }
    /* Any other path is compared whole, and the engine's own check must not hide a fault. */
    options.no_check = strcmp(options.algorithm, "hirschberg") != 0 && !one_in(random, 8);
    int64_t least = solve(dag, options).result.least_bytes;
    options.memory = options.base ? least + between(random, 4, 16) * dag->slots
                                  : draw_budget(least, usual, random);
    return options;
}

static void compare(const outcome *found, const outcome *right, const tt_options *options,
                    const char *what) {
    comparisons++;
    require(options->memory <= 0 || found->result.peak_bytes <= options->memory,
            "the budget was passed", what);
    if (found->status == TT_LIMIT) {
        require(options->memory > 0 && options->memory < found->result.least_bytes &&
                    strstr(found->error.message, text("%" PRId64, found->result.least_bytes)),
                found->error.message, what);
        require(found->length == 0, "a refusal came after some of the path", what);
        return;
    }
    require(found->status == right->status, found->status ? found->error.message : "a path", what);
    if (found->status != TT_OK)
        return;
    /* Hirschberg's path may be another optimal one, whose real weights round in another way. */
    bool any_path = strcmp(options->algorithm, "hirschberg") == 0;
    double slack = any_path && found->result.number == TT_REAL ? 1e-12 * fabs(value_of(right)) : 0;
    require(slack > 0 ? fabs(value_of(found) - value_of(right)) <= slack
                      : found->result.value.integer == right->result.value.integer ||
                            (found->result.number == TT_REAL && value_of(found) == value_of(right)),
            text("the value is %.17g, and not %.17g", value_of(found), value_of(right)), what);
    require(found->result.reversed == right->result.reversed, "the wrong strand", what);
    if (!any_path && strcmp(options->algorithm, "value") != 0)
        require(found->length == right->length &&
                    memcmp(found->path, right->path, (size_t)found->length * 8) == 0,
                "the path is not the canonical one", what);
}

static const char *tell(const instance *drawn, const outcome *found, const tt_options *options,
                        bool in_threads) {
    if (found->status != TT_OK)
        return found->status == TT_LIMIT ? "refused" : "";
    bool below = options->memory > 0 && options->memory < found->result.least_bytes;
    /* So many cells lie in no triangle of waves that one tile holds. */
    bool tiled =
        strstr(found->result.plan, "waves") &&
        found->result.evaluations > ((const lattice *)drawn->dag->model)->states * 256 * 256;
    return text(
        "%s: %s%s%s%s%s", found->result.algorithm, found->result.plan, tiled ? ", in tiles" : "",
        below ? ", below the least" : "", in_threads ? ", in threads" : "",
        drawn->dag->has_runs ? (drawn->dag->ring_length ? ", runs in a ring" : ", runs in no ring")
        : !drawn->strands[0] ? ""
        : found->result.reversed ? ", other strand won"
                                 : ", given strand won");
}

static void try_kernel(int64_t index, const instance *drawn, const outcome *right,
                       instruction_set set, uint64_t random) {
    const char *kernel = instructions_name(set);
    tt_options options = {.algorithm = "auto", .kernel = kernel, .no_check = true};
    int64_t usual = 0;
    for (int trial = 0; trial < (set == SCALAR ? 2 : TRIALS_A_KERNEL); trial++) {
        options = trial > 0 ? draw_options(drawn->dag, kernel, usual, &random) : options;
        int64_t threads = threads_started;
        outcome found = solve(drawn->dag, options);
        const char *story = tell(drawn, &found, &options, threads_started > threads);
        const char *what =
            text("%s, %s; %s, %s, budget %" PRId64 ", %d threads%s; %s", problems[index].name,
                 drawn->what, options.algorithm, kernel, options.memory, options.threads,
                 options.no_pruning ? ", unpruned" : "", story);
        compare(&found, right, &options, what);
        usual = trial > 0 ? usual : found.result.peak_bytes;
        reached[index].kernels[set] += !found.status && strcmp(found.result.kernel, kernel) == 0;
        for (int k = 0; problems[index].aims[k]; k++)
            reached[index].aims[k] += strstr(story, problems[index].aims[k]) != NULL;
    }
}

static void try_seed(int64_t seed) {
    int64_t mark = pool_mark(), shares = 0, index = 0;
    for (int64_t k = 0; k < COUNT_OF(problems); k++)
        shares += problems[k].share;
    for (int64_t left = seed % shares; left >= problems[index].share; index++)
        left -= problems[index].share;
    uint64_t random = random_stream(seed, INSTRUCTION_SETS);
    instance drawn = problems[index].draw(&random);
    outcome right = right_answer(&drawn);
    for (instruction_set set = SCALAR; set < INSTRUCTION_SETS && can_run(set); set++)
        try_kernel(index, &drawn, &right, set, random_stream(seed, set));
    tt_close(drawn.dag);
    tt_close(drawn.original);
    tt_close(drawn.strands[0]);
    tt_close(drawn.strands[1]);
    pool_release(mark);
}

/* Prints how often each aim was met, and returns whether all were. */
static bool report_aims(void) {
    bool met = true;
    for (int64_t index = 0; index < COUNT_OF(problems); index++) {
        printf("%s:", problems[index].name);
        for (instruction_set set = SCALAR; set < INSTRUCTION_SETS && can_run(set); set++) {
            printf(" %s %" PRId64 ";", instructions_name(set), reached[index].kernels[set]);
            met &= reached[index].kernels[set] > 0;
        }
        for (int k = 0; problems[index].aims[k]; k++) {
            printf(" %s %" PRId64 ";", problems[index].aims[k], reached[index].aims[k]);
            met &= reached[index].aims[k] > 0;
        }
        printf("\n");
    }
    return met;
}

int main(int argc, char **argv) {
    require(argc == 3 || argc == 4, "usage", "differential FIRST COUNT [SECONDS]");
    int64_t first = strtoll(argv[1], NULL, 10), count = strtoll(argv[2], NULL, 10), done = 0;
    time_t end = argc == 4 ? time(NULL) + strtol(argv[3], NULL, 10) : 0;
    static const int crashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    for (int64_t k = 0; k < COUNT_OF(crashes); k++)
        sigaction(crashes[k], &(struct sigaction){.sa_handler = stop}, NULL);
    pool_start();
    for (; done < count && (!end || time(NULL) < end); done++) {
        snprintf(repeat_command, sizeof repeat_command, "To repeat the failure: %s %" PRId64 " 1\n",
                 argv[0], first + done);
        try_seed(first + done);
    }
    bool met = done < FAIR_RUN || report_aims();
    printf("%" PRId64 " comparisons on %" PRId64 " instances, from the seed %" PRId64 ": %s\n",
           comparisons, done, first,
           met ? "all agree" : "all agree, but an aim with the count 0 never ran");
    return !met;
}
