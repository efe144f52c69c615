#include "algorithms/summing.h"

enum { LEAST_BLOCK = 256, LONGEST_BLOCK = 1 << 18 /* progress is told between blocks */ };

static tt_steps steps_with(int64_t vertices, int64_t length, int64_t state_bytes) {
    return (tt_steps){
        .size = sizeof(tt_steps), .count = divide_up(vertices, length), .state_bytes = state_bytes};
}

/* A block shorter than the frontier would spend its time on copying that. */
static int64_t least_block(const solver *task) {
    return min64(task->dag->target + 1,
                 max64(LEAST_BLOCK / task->dag->max_degree, task->dag->slots));
}

int64_t least_stepping_bytes(const solver *task, int64_t vertex_bytes) {
    tt_steps steps = steps_with(task->dag->target + 1, least_block(task), 16 * task->dag->slots);
    return round_up(times(least_block(task), vertex_bytes), 8) + steps.state_bytes +
           least_step_bytes(&steps);
}

stepping begin_stepping(solver *task, int64_t vertex_bytes, int64_t spare) {
    const weighing *sums = task->sums;
    int64_t width = 1, vertices = task->dag->target + 1;
    int64_t bytes = sums->rules.layer_bytes && isfinite(sums->coldness)
                        ? sums->rules.layer_bytes(sums->model, &width)
                        : 0;
    stepping plan = {steps_with(vertices - 1, width, 8 * (width + 1)), width, true, NULL};
    if (bytes == 0 || bytes + plan.steps.state_bytes + least_step_bytes(&plan.steps) > spare) {
        int64_t more = (spare - least_stepping_bytes(task, vertex_bytes)) / 2 / vertex_bytes;
        int64_t length = min64(vertices, least_block(task) + min64(more, LONGEST_BLOCK));
        plan = (stepping){steps_with(vertices, length, 16 * task->dag->slots), length, false, NULL};
        bytes = round_up(length * vertex_bytes, 8);
    }
    plan.space = run_allocate(task, bytes + plan.steps.state_bytes);
    if (!plan.space)
        return plan;
    plan.steps.start = (uint8_t *)plan.space + bytes;
    if (plan.layered)
        sums->rules.prepare(sums->model, sums->coldness, plan.space);
    task->result.kernel = instructions_name(plan.layered ? task->instructions : SCALAR);
    return plan;
}

void note_total(solver *task, mass total) {
    double coldness = task->sums->coldness;
    if (!run_reaches(task, total.best))
        return;
    if (isfinite(coldness))
        task->result.value.real =
            total.log +
            coldness * (is_real(task->ring) ? total.best.real : (double)total.best.integer);
    else
        task->result.value = users_value(
            task->dag, task->dag->objective == TT_BOTTLENECK ? task->sums->threshold : total.best);
}

void note_layered_total(solver *task, const double *last_layer, int64_t width) {
    double greatest = -INFINITY, sum = 0;
    for (int64_t k = 0; k < width; k++)
        greatest = fmax(greatest, last_layer[k]);
    for (int64_t k = 0; k < width; k++)
        sum += exp(last_layer[k] - greatest);
    if (run_reaches(task, real_value(greatest)))
        task->result.value.real = last_layer[width] + greatest + log(sum);
}
