/* A vertex's probability is the mass of its prefixes times that of its suffixes, over the total.
 * The suffixes are found last vertex first, so reversing those steps gives them first vertex first,
 * in step with one sweep for the prefixes. */
#include "algorithms/summing.h"

#include <string.h>

enum { AT_ONCE = 64 };

typedef struct {
    solver *task;
    posterior_visitor *visit;
    stepping plan;
    void *prefixes; /* a frontier of masses; or two layers and their probabilities */
    mass total;
} posterior_run;

static int64_t begin_of(const posterior_run *self, int64_t step) {
    return (self->plan.steps.count - 1 - step) * self->plan.length;
}

static int64_t end_of(const posterior_run *self, int64_t step) {
    return min64(self->task->dag->target + 1, begin_of(self, step) + self->plan.length);
}

static void tell(const posterior_run *self, int64_t first, const double *probabilities,
                 int64_t count) {
    solver *task = self->task;
    if (running(task) && self->visit(task->options.context, first, probabilities, (size_t)count))
        run_note(task, FAIL(task->error, TT_CANCELLED, "cancelled"));
}

static int suffix_block(void *context, int64_t step, const void *before, void *after) {
    posterior_run *self = context;
    memcpy(after, before, (size_t)self->plan.steps.state_bytes);
    if (begin_of(self, step) > 0) /* nothing reads the state after the last step */
        sweep_sums_back(self->task, begin_of(self, step), end_of(self, step),
                        masses_in(self->task, after), NULL);
    return 0;
}

static double probability_of(const posterior_run *self, mass prefix, mass suffix) {
    mass through = {join(self->task->ring, prefix.best, suffix.best), prefix.log + suffix.log};
    if (is_bottom(self->task->ring, through.best))
        return 0;
    return fmin(1, exp(log_beside(self->task, through, self->total.best) - self->total.log));
}

static int visit_block(void *context, int64_t step, const void *before, const void *after) {
    posterior_run *self = context;
    solver *task = self->task;
    int64_t begin = begin_of(self, step), end = end_of(self, step),
            bytes = self->plan.steps.state_bytes;
    mass *suffixes = self->plan.space, prefixes[AT_ONCE];
    masses state =
        masses_in(task, memcpy((uint8_t *)self->prefixes + bytes, before, (size_t)bytes));
    (void)after;
    sweep_sums_back(task, begin, end, state, suffixes);
    if (begin == 0)
        note_total(task, self->total = (mass){state.best[START_SLOT], state.logs[START_SLOT]});
    for (int64_t first = begin; first < end && running(task); first += AT_ONCE) {
        int64_t count = min64(AT_ONCE, end - first);
        double probabilities[AT_ONCE];
        sweep_sums(task, first, first + count, masses_in(task, self->prefixes),
                   (sum_records){.vertices = prefixes});
        for (int64_t k = 0; k < count && running(task); k++)
            probabilities[k] = probability_of(self, prefixes[k], suffixes[first - begin + k]);
        tell(self, first, probabilities, count);
    }
    return 0;
}

static int suffix_layer(void *context, int64_t step, const void *before, void *after) {
    posterior_run *self = context;
    weighing *sums = self->task->sums;
    sums->rules.layer(self->task, self->plan.space, self->plan.steps.count - 1 - step, true, before,
                      after);
    sums->evaluations += self->plan.length;
    return 0;
}

static int visit_layer(void *context, int64_t step, const void *before, const void *after) {
    posterior_run *self = context;
    solver *task = self->task;
    int64_t layer = self->plan.steps.count - 1 - step, width = self->plan.length;
    double *rows = self->prefixes, *prefixes = rows + layer % 2 * (width + 1),
           *shares = rows + 2 * (width + 1);
    double greatest = -INFINITY, sum = 0;
    (void)before;
    task->sums->rules.layer(task, self->plan.space, layer, false,
                            rows + (1 - layer % 2) * (width + 1), prefixes);
    task->sums->evaluations += width;
    for (int64_t k = 0; k < width; k++) {
        shares[k] = prefixes[k] + ((const double *)after)[k];
        greatest = shares[k] > greatest ? shares[k] : greatest;
    }
    for (int64_t k = 0; k < width; k++)
        sum += shares[k] = exp(shares[k] - greatest);
    for (int64_t k = 0; k < width; k++)
        shares[k] /= sum;
    run_reaches(task, real_value(greatest));
    tell(self, layer * width, shares, width);
    if (step == 0) {
        note_layered_total(task, prefixes, width);
        tell(self, task->dag->target, &(double){1}, 1);
    }
    return 0;
}

/* Two frontiers; a layered DAG has at least a layer of slots, so its three rows fit too. */
static int64_t own_bytes(const solver *task) {
    return 32 * task->dag->slots;
}

int64_t least_posterior_bytes(const solver *task) {
    return own_bytes(task) + least_stepping_bytes(task, sizeof(mass));
}

void find_posteriors(solver *task, posterior_visitor *visit) {
    posterior_run self = {
        .task = task, .visit = visit, .prefixes = run_allocate(task, own_bytes(task))};
    self.plan = begin_stepping(task, sizeof(mass), run_spare_bytes(task));
    if (!running(task))
        return;
    tt_steps *steps = &self.plan.steps;
    steps->context = &self;
    steps->forward = self.plan.layered ? suffix_layer : suffix_block;
    steps->backward = self.plan.layered ? visit_layer : visit_block;
    if (!self.plan.layered) {
        start_masses(task, masses_in(task, self.prefixes), START_SLOT);
        start_masses(task, masses_in(task, steps->start), task->dag->target_slot);
    }
    reverse_steps(task, steps);
    task->result.path_length = 0;
    task->result.evaluations = task->sums->evaluations;
}
