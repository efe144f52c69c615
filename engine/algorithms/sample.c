/* Two ways to draw paths.
 *
 * With labels, each vertex copies the label of a predecessor that is drawn by its share of the sum.
 * The exit's label is then a draw of the crossing, and the parts are drawn between their ends. That
 * is `labelled` itself, on another view.
 *
 * With stored frontiers, many paths are drawn at once, last vertex first, on the same sweeps. Each
 * choice depends only on the seed, the draw and the vertex. */
#include "algorithms/algorithms.h"
#include "algorithms/labelled.h"
#include "algorithms/reversal.h"
#include "algorithms/summing.h"

#include <inttypes.h>
#include <string.h>

int64_t least_labelled_draw_bytes(const solver *task) {
    return 8 * task->dag->slots + labelled_algorithm.least_bytes(task);
}

void draw_by_labels(solver *task, draw_request wanted) {
    weighing *sums = task->sums;
    const view *plain = task->view, drawing = drawing_view();
    labelled_state state;
    task->view = &drawing;
    task->shape.skips_others = task->shape.short_labels = false;
    sums->logs = run_allocate(task, 8 * task->dag->slots);
    task->result.value = identity(task->ring);
    if (labelled_begin(task, &state)) {
        masses whole = {state.values, sums->logs};
        start_masses(task, whole, START_SLOT);
        sweep(task, &state.rest, 0, state.rest.end, (frontier){.values = state.values});
        mass total = {whole.best[state.rest.exit], whole.logs[state.rest.exit]};
        for (int64_t draw = 0; draw < wanted.draws && run_reaches(task, total.best); draw++) {
            sums->key = mix_bits(wanted.seed, draw);
            start_masses(task, whole, START_SLOT);
            state.value = identity(task->ring);
            labelled_finish(task, &state);
            wanted.end_draw(task, draw);
        }
        note_total(task, total);
    }
    task->view = plain;
}

typedef struct {
    reversal path;
    uint64_t key;
    int64_t at; /* the slot that it has come to; or in layers, the vertex */
} drawer;

typedef struct {
    solver *task;
    stepping plan;
    void *scratch; /* a frontier of masses; or a vertex's edges */
    drawer *drawers;
    int64_t count;
} drawing;

static int64_t end_of(const drawing *self, int64_t step) {
    return min64(self->task->dag->target + 1, (step + 1) * self->plan.length);
}

static int sum_block(void *context, int64_t step, const void *before, void *after) {
    drawing *self = context;
    memcpy(after, before, (size_t)self->plan.steps.state_bytes);
    if (step + 1 < self->plan.steps.count) /* nothing reads the state after the last step */
        sweep_sums(self->task, step * self->plan.length, end_of(self, step),
                   masses_in(self->task, after), (sum_records){0});
    return 0;
}

static void draw_through(const drawing *self, drawer *one, int64_t begin, int64_t vertex) {
    solver *task = self->task;
    const batch *in = &task->cursor.batch;
    while (one->at != START_SLOT &&
           run_note(task, cursor_find(&task->cursor, one->at, begin, vertex, &vertex)) &&
           vertex >= 0 && run_note(task, cursor_read(&task->cursor, vertex, vertex + 1, false))) {
        const float *shares =
            (const float *)self->plan.space + (vertex - begin) * task->dag->max_degree;
        int64_t first = column_at(in->offsets, in->wide, vertex - in->first);
        int64_t edge = column_at(in->offsets, in->wide, vertex - in->first + 1) - first - 1;
        while (edge > 0 && !(chance_at(one->key, vertex, edge) < shares[edge]))
            edge--;
        one->path.tracer.push(&one->path.tracer, vertex);
        one->at = edge < 0 ? START_SLOT : column_at(in->tails, in->wide, first + edge);
    }
}

static int draw_block(void *context, int64_t step, const void *before, const void *after) {
    drawing *self = context;
    solver *task = self->task;
    int64_t begin = step * self->plan.length, end = end_of(self, step),
            exit = task->dag->target_slot;
    masses state =
        masses_in(task, memcpy(self->scratch, before, (size_t)self->plan.steps.state_bytes));
    (void)after;
    sweep_sums(task, begin, end, state, (sum_records){.shares = self->plan.space});
    if (end > task->dag->target)
        note_total(task, (mass){state.best[exit], state.logs[exit]});
    for (int64_t k = 0; k < self->count && running(task); k++)
        draw_through(self, &self->drawers[k], begin, end);
    return 0;
}

static int sum_layer(void *context, int64_t step, const void *before, void *after) {
    drawing *self = context;
    self->task->sums->rules.layer(self->task, self->plan.space, step, false, before, after);
    self->task->sums->evaluations += self->plan.length;
    return 0;
}

/* Chooses as draw_through does, so that layers change no draw. */
static int64_t draw_predecessor(const drawing *self, const drawer *one, const double *logs) {
    const weighing *sums = self->task->sums;
    tt_edge *edges = self->scratch;
    int64_t degree = sums->model->describe(sums->model, &(row_hint){0}, one->at, edges, NULL),
            chosen = 0;
    mass total = {bottom(REAL_SUM), 0};
    for (int64_t e = 0; e < degree; e++) {
        mass offer = {
            {0}, logs[edges[e].from % self->plan.length] + sums->coldness * edges[e].weight.real};
        chosen =
            chance_at(one->key, one->at, e) < (float)gather(self->task, &total, offer) ? e : chosen;
    }
    return edges[chosen].from;
}

static int draw_layer(void *context, int64_t step, const void *before, const void *after) {
    drawing *self = context;
    (void)before;
    if (step + 1 == self->plan.steps.count)
        note_layered_total(self->task, after, self->plan.length);
    for (drawer *one = self->drawers; one < self->drawers + self->count && running(self->task);
         one++) {
        if (one->at == self->task->dag->target)
            one->path.tracer.push(&one->path.tracer, one->at);
        one->at = draw_predecessor(self, one, after);
        one->path.tracer.push(&one->path.tracer, one->at);
    }
    return 0;
}

static int64_t drawer_bytes(const solver *task) {
    return SIZE_OF(drawer) + reversal_bytes(task);
}

static int64_t scratch_bytes(const solver *task) {
    return 16 * (task->dag->slots + task->dag->max_degree);
}

int64_t least_stored_draw_bytes(const solver *task) {
    return drawer_bytes(task) + scratch_bytes(task) +
           least_stepping_bytes(task, 4 * task->dag->max_degree);
}

static void draw_together(drawing *self, draw_request wanted, int64_t first, uint8_t *stacks) {
    solver *task = self->task;
    int64_t bytes = reversal_bytes(task), length = task->result.path_length;
    for (int64_t k = 0; k < self->count; k++)
        self->drawers[k] =
            (drawer){reversal_begin(task, (arena){stacks + k * bytes, bytes}),
                     mix_bits(wanted.seed, first + k),
                     self->plan.layered ? task->dag->target : task->dag->target_slot};
    int blocks = task->heap.count;
    task->expected = task->result.evaluations = 0;
    reverse_steps(task, &self->plan.steps);
    heap_release(&task->heap, blocks);
    task->result.path_length = length;
    for (int64_t k = 0; k < self->count; k++) {
        reversal_finish(&self->drawers[k].path);
        wanted.end_draw(task, first + k);
    }
}

void draw_from_frontiers(solver *task, draw_request wanted) {
    int64_t spare = run_spare_bytes(task) - least_stored_draw_bytes(task);
    int64_t together = min64(wanted.draws, 1 + spare / 4 * 3 / drawer_bytes(task));
    drawing self = {.task = task, .scratch = run_allocate(task, scratch_bytes(task))};
    self.drawers = run_allocate(task, together * drawer_bytes(task));
    self.plan = begin_stepping(task, 4 * task->dag->max_degree, run_spare_bytes(task));
    tt_steps *steps = &self.plan.steps;
    steps->context = &self;
    steps->forward = self.plan.layered ? sum_layer : sum_block;
    steps->backward = self.plan.layered ? draw_layer : draw_block;
    if (running(task) && !self.plan.layered)
        start_masses(task, masses_in(task, steps->start), START_SLOT);
    for (int64_t first = 0; first < wanted.draws && running(task); first += together) {
        self.count = min64(together, wanted.draws - first);
        draw_together(&self, wanted, first, (uint8_t *)(self.drawers + together));
    }
    run_plan(task, "stored frontiers, for %" PRId64 " paths at a time", together);
    task->result.evaluations = task->sums->evaluations;
}
