/* Compact bodies. A model is the few bytes that define a regular DAG. Each type of model describes
 * its vertices one by one, which is the definition, and offers a row view, which is fast. */
#ifndef THINTRACE_MODEL_H
#define THINTRACE_MODEL_H

#include "core/view.h"

struct model_type {
    int64_t kind; /* the first field of its bytes */
    int64_t header_size, parsed_size;
    /* Fills dag->model, which is zero, and the DAG's shape. */
    tt_status (*attach)(tt_dag *dag, const uint8_t *bytes, int64_t size, tt_error *error);
    /* The edges, but for those that begin a path. */
    int64_t (*edges)(const tt_dag *dag);
};

/* Makes `dag` the DAG of a model of this type. The bytes must be aligned to 8, and outlive it. */
tt_status attach_model(tt_dag *dag, const model_type *type, const uint8_t *bytes, int64_t size,
                       tt_error *error);

/* For row views whose slots are a whole row in order, and whose paths have a vertex in each row. */
int64_t holder_in_full_rows(const tt_dag *dag, const piece *part, int64_t step, int64_t slot);
int64_t one_vertex_a_row(const solver *task, const piece *part);

#define BAD_MODEL(error) DAMAGED((error), "its model is impossible")

#endif
