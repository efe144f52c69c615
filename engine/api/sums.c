/* tt_count, tt_sample and tt_posterior: each settles the weighing and the budget, and runs. */
#include "api/sums.h"

#include "algorithms/summing.h"
#include "api/budget.h"
#include "api/open.h"
#include "api/solve.h"

#include <string.h>

typedef struct {
    solver task; /* first, so that a task leads back here */
    weighing weights;
    tt_sums asked;
    tt_options caller;
    tt_dag *made; /* the model beside an explicit body */
    void *buffers;
    int64_t before, held; /* the last two vertices of a draw; the second is not passed on yet */
} summer;

/* The optimal paths of a bottleneck are those with no edge below the optimum. */
static tt_status find_threshold(summer *self) {
    solver *task = &self->task;
    tt_options options = {.size = sizeof options,
                          .algorithm = "value",
                          .progress = self->caller.progress,
                          .context = self->caller.context,
                          .window = TT_MEMORY_MIN};
    tt_result found = TT_RESULT_INIT;
    if (self->asked.temperature != 0)
        return FAIL(task->error, TT_INVALID, "a bottleneck is no sum, so it has no temperature");
    TRY(tt_solve(task->dag, &options, &found, task->error));
    self->asked.only_optimal = true;
    self->weights.threshold = found.value;
    task->ring = INTEGER_SUM;
    return TT_OK;
}

static tt_status begin_sums(summer *self, const tt_sums *sums, const tt_options *options,
                            bool by_vertex) {
    solver *task = &self->task;
    const tt_dag *dag = task->dag;
    weighing *weights = task->sums = &self->weights;
    if (!dag)
        return FAIL(task->error, TT_INVALID, "sums need a DAG");
    if (dag->other)
        return FAIL(task->error, TT_INVALID, "sums need one strand, and this DAG has two");
    TRY(sums ? READ_SIZED(self->asked, sums, "TT_SUMS_INIT", task->error) : TT_OK);
    TRY(options ? READ_SIZED(self->caller, options, "TT_OPTIONS_INIT", task->error) : TT_OK);
    task->options = (tt_options){.memory = self->caller.memory,
                                 .base = self->caller.base,
                                 .progress = self->caller.progress,
                                 .context = self->caller.context,
                                 .progress_seconds = self->caller.progress_seconds};
    double temperature = self->asked.temperature == 0 ? 1 : self->asked.temperature;
    if (!(temperature >= 1e-100 && temperature <= 1e100) || self->asked.draws < 0 ||
        task->options.memory < TT_MEMORY_MIN || task->options.base < 0)
        return FAIL(task->error, TT_INVALID,
                    "the temperature must be from 1e-100 to 1e100, and the draws and budget cannot "
                    "be negative");
    TRY(choose_instructions(task, self->caller.kernel));
    TRY(model_of(dag, &weights->model, &self->made, task->error));
    if (weights->model && weights->model->type->sums)
        weights->rules = *weights->model->type->sums;
    TRY(weights->rules.admit ? weights->rules.admit(weights->model, by_vertex, task->error)
                             : TT_OK);
    task->ring = dag->ring;
    TRY(dag->objective == TT_BOTTLENECK ? find_threshold(self) : TT_OK);
    weights->coldness =
        self->asked.only_optimal ? INFINITY : 1 / (temperature * (double)max64(1, dag->divisor));
    task->result.number = self->asked.only_optimal ? users_number(dag) : TT_REAL;
    task->view = &vertex_view;
    task->shape = task->view->outline(task, NULL);
    return TT_OK;
}

/* Sets the budget, and takes the memory of so many cursors. */
static tt_status take_budget(summer *self, const char *name, int64_t least, int64_t cursors) {
    solver *task = &self->task;
    int64_t each = cursor_bytes(task->dag);
    TRY(set_budget(task, &(algorithm){.name = name, .budgeted = true}, least + cursors * each));
    TRY(refuse_past_machine(task, "auto", least));
    int64_t window = cursor_bytes_near(
        task->dag, min64(BEST_WINDOW, each + (task->heap.limit - task->result.least_bytes) / 16));
    char *memory = run_allocate(task, task->result.reading_bytes = window + (cursors - 1) * each);
    if (memory) {
        task->cursor = cursor_open(task->dag, memory, window, task->error);
        self->buffers = memory + window;
    }
    task->result.algorithm = name;
    return task->status;
}

static summer summer_of(const tt_dag *dag, tt_error *error) {
    return (summer){
        .task = {.dag = dag, .error = error, .result = {.algorithm = "", .kernel = "scalar"}},
        .before = -1,
        .held = -1};
}

static tt_status end_sums(summer *self, tt_status status, tt_result *result) {
    solver *task = &self->task;
    heap_release(&task->heap, 0);
    tt_close(self->made);
    task->result.peak_bytes = task->heap.peak;
    if (result && result->size == 0)
        return FAIL(task->error, TT_INVALID, "begin the result with TT_RESULT_INIT");
    write_sized(result, &task->result, sizeof task->result);
    return status == TT_OK ? task->status : status;
}

tt_status tt_count(const tt_dag *dag, const tt_sums *sums, const tt_options *options,
                   tt_counts *counts, tt_result *result, tt_error *error) {
    if (!counts || counts->size == 0)
        return FAIL(error, TT_INVALID, "tt_count needs counts begun with TT_COUNTS_INIT");
    summer self = summer_of(dag, error);
    tt_counts found = {
        .log10_paths = -INFINITY, .log10_optimal_paths = -INFINITY, .log_total = -INFINITY};
    tt_status status = begin_sums(&self, sums, options, false);
    if (status == TT_OK &&
        (status = take_budget(&self, "count", least_count_bytes(&self.task), 1)) == TT_OK) {
        found.number = users_number(dag);
        count_paths(&self.task, &found);
    }
    write_sized(counts, &found, sizeof found);
    return end_sums(&self, status, result);
}

tt_status tt_posterior(const tt_dag *dag, const tt_sums *sums, const tt_options *options,
                       posterior_visitor *visit, tt_result *result, tt_error *error) {
    if (!visit)
        return FAIL(error, TT_INVALID, "tt_posterior needs a callback");
    summer self = summer_of(dag, error);
    tt_status status = begin_sums(&self, sums, options, true);
    if (status == TT_OK &&
        (status = take_budget(&self, "posterior", least_posterior_bytes(&self.task), 1)) == TT_OK)
        find_posteriors(&self.task, visit);
    return end_sums(&self, status, result);
}

/* Checks some vertices of a draw, and gives them to the caller. */
static void pass_on(summer *self, const int64_t *vertices, size_t count) {
    solver *task = &self->task;
    for (size_t k = 0; k < count && running(task); k++)
        task->status = walk_to(&task->walk, vertices[k]);
    if (count > 0 && running(task) && self->caller.path &&
        self->caller.path(self->caller.context, vertices, count))
        task->status = FAIL(task->error, TT_CANCELLED, "cancelled");
}

static int drop_detours(void *context, const int64_t *vertices, size_t count) {
    summer *self = context;
    const weighing *weights = &self->weights;
    int64_t kept[PATH_BATCH];
    size_t used = 0;
    for (size_t k = 0; k < count; k++) {
        bool detour =
            self->before >= 0 && weights->rules.is_detour &&
            weights->rules.is_detour(weights->model, self->before, self->held, vertices[k]);
        if (self->held >= 0 && !detour)
            kept[used++] = self->held;
        self->before = self->held;
        self->held = vertices[k];
    }
    pass_on(self, kept, used);
    return 0;
}

static int pass_progress(void *context, int64_t done, int64_t expected) {
    const summer *self = context;
    return self->caller.progress(self->caller.context, done, expected);
}

static void end_draw(solver *task, int64_t draw) {
    summer *self = (summer *)task;
    run_flush(task);
    pass_on(self, &self->held, 1);
    if (running(task) && run_note(task, walk_arrived(&task->walk)) && self->asked.drawn &&
        self->asked.drawn(self->caller.context, draw, users_value(task->dag, task->walk.score)))
        task->status = FAIL(task->error, TT_CANCELLED, "cancelled");
    self->before = self->held = -1;
    task->walk = walk_begin(task->dag, self->buffers, task->error);
}

static tt_status draw_paths(summer *self) {
    solver *task = &self->task;
    const char *name = self->caller.algorithm ? self->caller.algorithm : "auto";
    int64_t stored = least_stored_draw_bytes(task), labelled = least_labelled_draw_bytes(task);
    int64_t room = task->options.memory ? task->options.memory : DEFAULT_BUDGET;
    if (strcmp(name, "auto") == 0)
        name = stored + 2 * cursor_bytes(task->dag) <= room ? "checkpoint" : "labelled";
    bool by_labels = strcmp(name, "labelled") == 0;
    if (!by_labels && strcmp(name, "checkpoint") != 0)
        return FAIL(task->error, TT_INVALID,
                    "paths are drawn by auto, labelled or checkpoint, not by \"%s\"", name);
    TRY(take_budget(self, by_labels ? "labelled" : "checkpoint", by_labels ? labelled : stored, 2));
    task->walk = walk_begin(task->dag, self->buffers, task->error);
    task->options.path = drop_detours;
    task->options.progress = self->caller.progress ? pass_progress : NULL;
    task->options.context = self;
    (by_labels ? draw_by_labels : draw_from_frontiers)(
        task, (draw_request){self->asked.seed, max64(1, self->asked.draws), end_draw});
    return task->status;
}

tt_status sample_dag(const tt_dag *dag, const tt_sums *sums, const tt_options *options,
                     bool fixed_key, tt_result *result, tt_error *error) {
    summer self = summer_of(dag, error);
    self.weights.fixed_key = fixed_key;
    tt_status status = begin_sums(&self, sums, options, false);
    return end_sums(&self, status == TT_OK ? draw_paths(&self) : status, result);
}

tt_status tt_sample(const tt_dag *dag, const tt_sums *sums, const tt_options *options,
                    tt_result *result, tt_error *error) {
    return sample_dag(dag, sums, options, false, result, error);
}
