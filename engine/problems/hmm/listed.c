/* The steps of a model whose transitions are listed. They take as long as the list. */
#include "problems/hmm/trellis.h"

static void forward(const trellis *model, const double *emission, const tt_value *before,
                    double *after, int64_t *winners) {
    const listed_move *move = model->moves, *end = move + model->listed;
    for (int64_t to = 0; to < model->states; to++) {
        double best = -INFINITY;
        int64_t winner = 0;
        for (; move < end && move->to == to; move++) {
            double offer = before[move->from].real + (move->logarithm + emission[to]);
            winner ^= (winner ^ move->from) & -(int64_t)(offer > best);
            best = offer > best ? offer : best;
        }
        after[to] = best;
        if (winners)
            winners[to] = winner;
    }
}

static void backward(const trellis *model, const double *onward, tt_value *before) {
    for (int64_t from = 0; from < model->states; from++)
        before[from].real = -INFINITY;
    for (const listed_move *move = model->moves; move < model->moves + model->listed; move++) {
        double offer = move->logarithm + onward[move->to];
        before[move->from].real = offer > before[move->from].real ? offer : before[move->from].real;
    }
}

const trellis_kernel trellis_listed = {forward, backward, NULL};
