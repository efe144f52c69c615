#include "problems/hmm/trellis.h"

static void forward(const trellis *model, const double *emission, const tt_value *before,
                    double *after, int64_t *winners) {
    int64_t states = model->states;
    for (int64_t to = 0; to < states; to++) {
        after[to] = -INFINITY;
        if (winners)
            winners[to] = 0;
    }
    for (int64_t from = 0; from < states; from++) {
        const double *transition = model->transition + from * model->stride;
        double value = before[from].real;
        for (int64_t to = 0; to < states; to++) {
            double offer = value + (transition[to] + emission[to]);
            if (winners)
                winners[to] ^= (winners[to] ^ from) & -(int64_t)(offer > after[to]);
            after[to] = offer > after[to] ? offer : after[to];
        }
    }
}

static void backward(const trellis *model, const double *onward, tt_value *before) {
    for (int64_t from = 0; from < model->states; from++) {
        const double *transition = model->transition + from * model->stride;
        double best = -INFINITY;
        for (int64_t to = 0; to < model->states; to++)
            best = transition[to] + onward[to] > best ? transition[to] + onward[to] : best;
        before[from].real = best;
    }
}

static void mix_rows(const trellis *model, const double *matrix, const double *factors,
                     double *sum) {
    for (int64_t to = 0; to < model->stride; to++)
        sum[to] = 0;
    for (int64_t from = 0; from < model->states; from++, matrix += model->stride)
        for (int64_t to = 0; to < model->stride; to++)
            sum[to] += factors[from] * matrix[to];
}

const trellis_kernel trellis_twin = {forward, backward, mix_rows};
