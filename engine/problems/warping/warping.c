/* The definition of a warping's DAG, and its twin. */
#include "problems/warping/warping.h"

#include "lattice/twin.h"

#include <string.h>

static cell_weights weights(const lattice *grid, int64_t row, int64_t column) {
    tt_value weight = real_value(warping_weight(grid, row, column));
    return (cell_weights){
        weight, real_value(warping_of(grid)->doubled ? 2 * weight.real : weight.real), weight};
}

static inline cell_weights weights_in_row(const lattice *grid, const void *row, int64_t column,
                                          bool inner) {
    (void)inner;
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
                                    .pruning = &warping_pruning,
                                    .sweep_patch = sweep_warping_patch};

static bool attach_costs(tt_dag *dag, const warping_header *header) {
    warping *pair = dag->model;
    if (!attach_array(dag, 0, header->arrays, header->a_length, header->b_length))
        return false;
    pair->outer = pair->grid.a_outer ? dag->arrays[0] : transposed(dag->arrays[0]);
    pair->has_gains = !all_within(dag->arrays, 0, INFINITY);
    return is_sound_array(dag->arrays, MAX_SAMPLE, INFINITY);
}

/* `samples` is NULL if they are outside. */
static bool attach_series(tt_dag *dag, const warping_header *header, const double *samples) {
    warping *pair = dag->model;
    for (int k = 0; k < 2; k++) {
        int64_t length = k ? header->b_length : header->a_length;
        if (!samples && !attach_array(dag, k, &header->arrays[k], length, header->dimensions))
            return false;
        *(pair->grid.a_outer == (k == 0) ? &pair->outer : &pair->inner) =
            samples ? plain_array(samples + k * header->dimensions * header->a_length, length,
                                  header->dimensions)
                    : dag->arrays[k];
    }
    return is_sound_array(&pair->outer, MAX_SAMPLE, 0) &&
           is_sound_array(&pair->inner, MAX_SAMPLE, 0);
}

static tt_status attach(tt_dag *dag, const uint8_t *bytes, int64_t size, tt_error *error) {
    warping_header known = {0}, *header = memcpy(&known, bytes, (size_t)dag->type->header_size);
    warping *pair = dag->model;
    lattice *grid = &pair->grid;
    bool typed = dag->type == &typed_warping_type;
    int64_t a_length = header->a_length, b_length = header->b_length,
            dimensions = header->dimensions;
    if (a_length < 1 || a_length > MAX_LENGTH || b_length < 1 || b_length > MAX_LENGTH ||
        dimensions < !typed || dimensions > MAX_DIMENSIONS ||
        (uint64_t)header->metric > TT_COSINE || (dimensions == 0 && header->metric) ||
        (header->subsequence && header->half_band >= 0) ||
        size != dag->type->header_size + (typed ? 0 : 8 * dimensions * (a_length + b_length)))
        return BAD_MODEL(error);
    grid->a_outer = a_length >= b_length;
    if (dimensions == 0
            ? !attach_costs(dag, header)
            : !attach_series(dag, header,
                             typed ? NULL : (const double *)(bytes + dag->type->header_size)))
        return BAD_MODEL(error);
    pair->dimensions = dimensions;
    pair->metric = (tt_metric)header->metric;
    pair->doubled = header->doubled;
    free_lattice_ends(grid, header->subsequence ? TT_B_START | TT_B_END : 0);
    grid->one_way = header->doubled || header->subsequence;
    dag->objective = TT_MINIMISE;
    dag->number = TT_REAL;
    return shape_lattice(dag, &rules, a_length - 1, b_length - 1, header->half_band, error);
}

const model_type warping_type = {.kind = 2,
                                 .header_size = PLAIN_WARPING_HEADER,
                                 .parsed_size = sizeof(warping),
                                 .attach = attach,
                                 .edges = count_lattice_edges,
                                 .answer = &warping_pairs,
                                 .sums = &lattice_sums};
const model_type weighted_warping_type = {.kind = 6,
                                          .header_size = WEIGHTED_WARPING_HEADER,
                                          .parsed_size = sizeof(warping),
                                          .attach = attach,
                                          .edges = count_lattice_edges,
                                          .answer = &warping_pairs,
                                          .sums = &lattice_sums};
const model_type typed_warping_type = {.kind = 10,
                                       .header_size = sizeof(warping_header),
                                       .parsed_size = sizeof(warping),
                                       .attach = attach,
                                       .edges = count_lattice_edges,
                                       .answer = &warping_pairs,
                                       .sums = &lattice_sums};
