#include "core/model.h"

#include <stdlib.h>

tt_status attach_model(tt_dag *dag, const model_type *type, const uint8_t *bytes, int64_t size,
                       tt_error *error) {
    if (size < type->header_size)
        return BAD_MODEL(error);
    if (!(dag->model = calloc(1, (size_t)type->parsed_size)))
        return OUT_OF_MEMORY(error);
    dag->type = type;
    TRY(type->attach(dag, bytes, size, error));
    dag->ring = semiring_of(dag->objective, dag->number);
    dag->helpers = dag->helper_edges = 0;
    if (dag->vertices > MAX_VERTICES)
        return FAIL(error, TT_LIMIT, "a DAG may have at most 2^56 vertices");
    return TT_OK;
}

int64_t holder_in_full_rows(const tt_dag *dag, const piece *part, int64_t step, int64_t slot) {
    (void)part;
    return step > 0 ? dag->rows->first_vertex(dag, step - 1) + slot - 1 : -1;
}

int64_t one_vertex_a_row(const solver *task, const piece *part) {
    (void)task;
    return steps_of(part);
}
