/* The definition of a warping's DAG, and its twin. */
#include "problems/warping/warping.h"

#include "lattice/twin.h"

#include <string.h>

static cell_weights weights(const lattice *grid, int64_t row, int64_t column) {
    tt_value weight = real_value(warping_weight(grid, row, column));
    return (cell_weights){
        weight, real_value(warping_of(grid)->doubled ? 2 * weight.real : weight.real), weight};
}

static inline cell_weights weights_in_row(const lattice *grid, const void *row, int64_t column) {
    return weights(grid, *(const int64_t *)row, column);
}

static void twin(const lattice *grid, const box *cells, int64_t row, frontier state) {
    if (grid->open_ended)
        lattice_row_as(grid, cells, row, state,
                       (row_form){REAL_SUM, false, true, weights_in_row, &row});
    else
        lattice_row_as(grid, cells, row, state,
                       (row_form){REAL_SUM, false, false, weights_in_row, &row});
}

static const strip_kernel *choose_kernel(const solver *task, int64_t labels) {
    (void)labels;
    return warping_strips_in(task->instructions);
}

static const lattice_rules rules = {.weights = weights,
                                    .weighs_cells = true,
                                    .twin = twin,
                                    .kernel = choose_kernel,

                                    .bounds = &warping_bounds};

static tt_status attach(tt_dag *dag, const uint8_t *bytes, int64_t size, tt_error *error) {
    warping_header known = {0}, *header = memcpy(&known, bytes, (size_t)dag->type->header_size);
    warping *pair = dag->model;
    lattice *grid = &pair->grid;
    int64_t a_length = header->a_length, b_length = header->b_length,
            dimensions = header->dimensions;
    if (a_length < 1 || a_length > MAX_LENGTH || b_length < 1 || b_length > MAX_LENGTH ||
        dimensions < 1 || dimensions > MAX_DIMENSIONS || (uint64_t)header->metric > TT_COSINE ||
        (header->subsequence && header->half_band >= 0) ||
        size != dag->type->header_size + 8 * dimensions * (a_length + b_length))
        return BAD_MODEL(error);
    const double *samples = (const double *)(bytes + dag->type->header_size);
    for (int64_t k = 0; k < dimensions * (a_length + b_length); k++)
        if (!(fabs(samples[k]) <= MAX_SAMPLE))
            return BAD_MODEL(error);
    grid->a_outer = a_length >= b_length;
    pair->outer_samples = samples + (grid->a_outer ? 0 : dimensions * a_length);
    pair->inner_samples = samples + (grid->a_outer ? dimensions * a_length : 0);
    pair->dimensions = dimensions;
    pair->metric = (tt_metric)header->metric;
    pair->doubled = header->doubled;
    grid->mode = header->subsequence ? SEMIGLOBAL : GLOBAL;
    grid->one_way = header->doubled || header->subsequence;
    dag->objective = TT_MINIMISE;
    dag->number = TT_REAL;
    return shape_lattice(dag, &rules, a_length - 1, b_length - 1, header->half_band, error);
}

const model_type warping_type = {2,
                                 PLAIN_WARPING_HEADER,
                                 sizeof(warping),
                                 attach,
                                 count_lattice_edges,
                                 &warping_pairs,
                                 &lattice_sums,
                                 NULL};
const model_type weighted_warping_type = {6,
                                          sizeof(warping_header),
                                          sizeof(warping),
                                          attach,
                                          count_lattice_edges,
                                          &warping_pairs,
                                          &lattice_sums,
                                          NULL};
