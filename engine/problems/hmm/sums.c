/* The forward and backward algorithms. States are kept as logarithms, and mixed as plain numbers
 * beside the greatest. A sum so small that terms may have vanished is done again in logarithms. */
#include "core/sums.h"
#include "problems/hmm/trellis.h"

#define LEAST_SAFE_SUM 1e-250

/* The space holds the transitions' weights, the same transposed, three rows, and one for any
 * likelihoods. */
static int64_t layer_bytes(const tt_dag *dag, int64_t *width) {
    const trellis *model = dag->model;
    *width = model->states;
    return model->moves
               ? 0
               : 8 * model->stride * (2 * model->states + 3 + (model->likelihoods != NULL));
}

static double transition_of(const trellis *model, int64_t known, int64_t wanted, bool back) {
    return model
        ->transition[back ? wanted * model->stride + known : known * model->stride + wanted];
}

static void prepare(const tt_dag *dag, double coldness, void *space) {
    const trellis *model = dag->model;
    double *weight = space;
    for (int back = 0; back < 2; back++)
        for (int64_t known = 0; known < model->states; known++)
            for (int64_t wanted = 0; wanted < model->stride; wanted++)
                *weight++ = wanted < model->states
                                ? exp(coldness * transition_of(model, known, wanted, back))
                                : 0;
}

static double careful_sum(const trellis *model, double coldness, const double *logs, int64_t wanted,
                          bool back) {
    double greatest = -INFINITY, sum = 0;
    for (int64_t k = 0; k < model->states; k++)
        greatest = fmax(greatest, logs[k] + coldness * transition_of(model, k, wanted, back));
    for (int64_t k = 0; k < model->states && greatest > -INFINITY; k++)
        sum += exp(logs[k] + coldness * transition_of(model, k, wanted, back) - greatest);
    return greatest + log(sum);
}

static void layer(const solver *task, void *space, int64_t position, bool back, const double *from,
                  double *to) {
    const trellis *model = task->sums->model->model;
    const int64_t states = model->states;
    const double coldness = task->sums->coldness;
    if (position == (back ? model->length - 1 : 0)) {
        for (int64_t k = 0; k < states; k++)
            to[k] = back ? 0 : coldness * (model->start[k] + emitted_by(model, 0, k));
        to[states] = 0;
        return;
    }
    const double *emission =
        emission_at(model, position + back, (double *)space + (2 * states + 3) * model->stride);
    double *logs = (double *)space + 2 * states * model->stride, *factors = logs + model->stride,
           *sums = factors + model->stride, greatest = -INFINITY;
    for (int64_t k = 0; k < states; k++) {
        logs[k] = from[k] + (back ? coldness * emission[k] : 0);
        greatest = logs[k] > greatest ? logs[k] : greatest;
    }
    greatest = greatest > -INFINITY ? greatest : 0;
    for (int64_t k = 0; k < states; k++)
        factors[k] = exp(logs[k] -= greatest);
    (task->instructions == SCALAR ? &trellis_twin : trellis_vectors_in(task->instructions))
        ->mix_rows(model, (double *)space + back * states * model->stride, factors, sums);
    for (int64_t k = 0; k < states; k++)
        to[k] = (sums[k] > LEAST_SAFE_SUM ? log(sums[k])
                                          : careful_sum(model, coldness, logs, k, back)) +
                (back ? 0 : coldness * emission[k]);
    to[states] = from[states] + greatest;
}

const sum_rules trellis_sums = {.layer_bytes = layer_bytes, .prepare = prepare, .layer = layer};
