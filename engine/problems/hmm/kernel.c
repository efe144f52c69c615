#include "problems/hmm/trellis.h"
#include "vectors/lanes.h"

/* Computes `count` vectors of states, from `to` on. */
SPECIALISED void trellis_columns(const trellis *model, const double *emission,
                                 const tt_value *before, double *after, int64_t *winners,
                                 int64_t to, int64_t count) {
    reals best[4], emitted[4];
    longs winner[4] = {{0}}, from_lanes = {0};
    for (int64_t k = 0; k < count; k++) {
        best[k] = -INFINITY - (reals){0};
        memcpy(&emitted[k], emission + to + k * REAL_LANES, sizeof(reals));
    }
    const double *row = model->transition + to;
    for (int64_t from = 0; from < model->states; from++, from_lanes += 1, row += model->stride) {
#pragma GCC unroll 4
        for (int64_t k = 0; k < count; k++) {
            reals offer;
            memcpy(&offer, row + k * REAL_LANES, sizeof offer);
            offer = before[from].real + (offer + emitted[k]);
            if (winners)
                winner[k] = SELECT(offer > best[k], from_lanes, winner[k]);
            best[k] = MAX_REALS(offer, best[k]);
        }
    }
    for (int64_t k = 0; k < count; k++) {
        memcpy(after + to + k * REAL_LANES, &best[k], sizeof(reals));
        if (winners)
            memcpy(winners + to + k * REAL_LANES, &winner[k], sizeof(longs));
    }
}

SPECIALISED void trellis_states(const trellis *model, const double *emission,
                                const tt_value *before, double *after, int64_t *winners) {
    int64_t to = 0, group = INT64_C(4) * REAL_LANES;
    for (; to + group <= model->stride; to += group)
        trellis_columns(model, emission, before, after, winners, to, 4);
    for (; to < model->states; to += REAL_LANES)
        trellis_columns(model, emission, before, after, winners, to, 1);
}

static void forward(const trellis *model, const double *emission, const tt_value *before,
                    double *after, int64_t *winners) {
    if (winners)
        trellis_states(model, emission, before, after, winners);
    else
        trellis_states(model, emission, before, after, NULL);
}

static void backward(const trellis *model, const double *onward, tt_value *before) {
    const double *row = model->transition;
    for (int64_t from = 0; from < model->states; from++, row += model->stride) {
        reals best = -INFINITY - (reals){0}, moved, worth;
        for (int64_t to = 0; to < model->stride; to += REAL_LANES) {
            memcpy(&moved, row + to, sizeof moved);
            memcpy(&worth, onward + to, sizeof worth);
            best = MAX_REALS(moved + worth, best);
        }
        double greatest = best[0];
        for (int lane = 1; lane < REAL_LANES; lane++)
            greatest = best[lane] > greatest ? best[lane] : greatest;
        before[from].real = greatest;
    }
}

SPECIALISED void mix_columns(const trellis *model, const double *matrix, const double *factors,
                             double *sum, int64_t count) {
    reals sums[8] = {{0}}, row;
    for (int64_t from = 0; from < model->states; from++, matrix += model->stride) {
#pragma GCC unroll 8
        for (int64_t k = 0; k < count; k++) {
            memcpy(&row, matrix + k * REAL_LANES, sizeof row);
            sums[k] += factors[from] * row;
        }
    }
    memcpy(sum, sums, (size_t)count * sizeof row);
}

static void mix_rows(const trellis *model, const double *matrix, const double *factors,
                     double *sum) {
    int64_t to = 0, group = INT64_C(8) * REAL_LANES;
    for (; to + group <= model->stride; to += group)
        mix_columns(model, matrix + to, factors, sum + to, 8);
    for (; to < model->stride; to += REAL_LANES)
        mix_columns(model, matrix + to, factors, sum + to, 1);
}

const trellis_kernel IN_THIS_SET(trellis_vectors) = {forward, backward, mix_rows};
