/* The Viterbi trellis of a hidden Markov model. Vertex t * states + s is state s at position t, and
 * one last vertex chooses the final state. The lower state wins a tie. */
#ifndef THINTRACE_TRELLIS_H
#define THINTRACE_TRELLIS_H

#include "core/model.h"
#include "core/run.h"

enum { TRELLIS_PADDING = 8 };
/* Followed by rows of natural logarithms, each padded with -inf to a multiple of TRELLIS_PADDING:
 * the start, a transition row for each state, and for each symbol its emission by every state.
 * Then the observations: a byte each, or two with more than 256 symbols. */
typedef struct {
    int64_t kind, states, symbols, length;
    /* Only the general kind has the rest. With no symbols, each position has a row of emissions of
     * its own, and there are no observations. Unless `listed` is -1, the transitions are so many
     * listed_moves in order of `to` and `from`, in place of their rows. */
    int64_t listed;
    array_header likelihoods; /* only the typed kind has this, in place of the positions' rows */
} trellis_header;
#define PLAIN_TRELLIS_HEADER ((int64_t)offsetof(trellis_header, listed))
#define GENERAL_TRELLIS_HEADER ((int64_t)offsetof(trellis_header, likelihoods))
#define MAX_LIKELIHOOD 1e100

typedef struct {
    int32_t from, to;
    double logarithm;
} listed_move;

typedef struct {
    int64_t states, symbols, length, stride;
    const double *start, *transition, *emission;
    const void *observations;
    const listed_move *moves; /* or NULL; `transition` is NULL if they are there */
    int64_t listed;
    const number_array *likelihoods; /* or NULL; they replace `emission` */
} trellis;

static inline int64_t trellis_bytes(const trellis_header *header) {
    int64_t rows = 1 + (header->listed < 0 ? header->states : 0) +
                   (header->symbols            ? header->symbols
                    : header->likelihoods.rows ? 0
                                               : header->length);
    return 8 * round_up(header->states, TRELLIS_PADDING) * rows +
           max64(0, header->listed) * SIZE_OF(listed_move) +
           header->length * ((header->symbols > 0) + (header->symbols > 256));
}

static inline int64_t symbol_at(const trellis *model, int64_t position) {
    return model->symbols == 0    ? position
           : model->symbols > 256 ? ((const uint16_t *)model->observations)[position]
                                  : ((const uint8_t *)model->observations)[position];
}

static inline double emitted_by(const trellis *model, int64_t position, int64_t state) {
    return model->likelihoods ? array_number(model->likelihoods, position, state)
                              : model->emission[model->stride * symbol_at(model, position) + state];
}

/* A padded row. Only a model with `likelihoods` uses the buffer. */
static inline const double *emission_at(const trellis *model, int64_t position, double *buffer) {
    const number_array *given = model->likelihoods;
    if (!given)
        return model->emission + model->stride * symbol_at(model, position);
    widen(address_in(given, position, 0), given->column_stride, given->element, model->states,
          buffer);
    for (int64_t state = model->states; state < model->stride; state++)
        buffer[state] = -INFINITY;
    return buffer;
}

/* Computes one position. `after` and `winners` have `stride` places; `winners` may be NULL. */
typedef void trellis_step(const trellis *model, const double *emission, const tt_value *before,
                          double *after, int64_t *winners);
/* Sets each state's best way on, given what each next state is worth with its emission. */
typedef void trellis_step_back(const trellis *model, const double *onward, tt_value *before);

typedef struct {
    trellis_step *forward;
    trellis_step_back *backward;
    /* Adds up the matrix's `states` padded rows, each times its factor. */
    void (*mix_rows)(const trellis *model, const double *matrix, const double *factors,
                     double *sum);
} trellis_kernel;

extern const trellis_kernel trellis_twin, trellis_listed;
KERNELS(trellis_kernel, trellis_vectors)

/* A record is a state, and the range of positions in which the path stays there. */
extern const answer_rules trellis_runs;
extern const sum_rules trellis_sums;
extern const model_type trellis_type, general_trellis_type, typed_trellis_type;

#endif
