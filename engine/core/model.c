#include "core/model.h"

#include <stdlib.h>
#include <string.h>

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

tt_status begin_model(int64_t size, void **bytes, tt_error *error) {
    return (*bytes = calloc(1, (size_t)size)) ? TT_OK : OUT_OF_MEMORY(error);
}

bool attach_array(tt_dag *dag, int index, const array_header *header, int64_t rows,
                  int64_t columns) {
    if ((uint64_t)header->element > TT_FLOAT16 || header->rows != rows ||
        header->columns != columns)
        return false;
    if (dag->arrays[index].data)
        return true;
    dag->arrays[index] = packed_array(header, dag->held[index].data);
    return dag->held[index].size ==
           times(times(rows, columns), element_bytes((tt_element)header->element));
}

static tt_status hold_array(tt_dag *dag, int index, const number_array *array, tt_error *error) {
    if (array->borrowed || !array->data) {
        dag->arrays[index] = *array;
        return TT_OK;
    }
    dag->held[index] = owned(malloc((size_t)packed_bytes(array)), packed_bytes(array));
    if (!dag->held[index].data)
        return OUT_OF_MEMORY(error);
    pack_array(array, dag->held[index].mapping);
    return TT_OK;
}

tt_status finish_model(const model_type *type, void *bytes, int64_t size, tt_dag **dag,
                       tt_error *error) {
    return finish_with_arrays(type, bytes, size, (const number_array[2]){{0}}, dag, error);
}

tt_status finish_with_arrays(const model_type *type, void *bytes, int64_t size,
                             const number_array arrays[2], tt_dag **dag, tt_error *error) {
    tt_dag *made = dag_create();
    if (!made) {
        free(bytes);
        return OUT_OF_MEMORY(error);
    }
    memcpy(bytes, &type->kind, sizeof type->kind);
    made->model_bytes = owned(bytes, size);
    tt_status status = hold_array(made, 0, &arrays[0], error);
    status = status == TT_OK ? hold_array(made, 1, &arrays[1], error) : status;
    status = status == TT_OK ? attach_model(made, type, bytes, size, error) : status;
    if (status == TT_OK)
        *dag = made;
    else
        dag_free(made);
    return status;
}

tt_status keep_model(tt_dag **dag, tt_status status) {
    if (status != TT_OK) {
        dag_free(*dag);
        *dag = NULL;
    }
    return status;
}

tt_status doubt_logarithms(tt_dag *dag, const number_array *numbers, const char *what,
                           tt_error *error) {
    if (!all_within(numbers, 0, 1))
        return TT_OK;
    return add_doubt(dag, error,
                     "the %s are read as logarithms, though they look like probabilities", what);
}

tt_status cover_decimals(double x, const char *what, int64_t *divisor, tt_error *error) {
    if (!(fabs(x) < 0x1p53))
        return FAIL(error, TT_INVALID, "%s must be finite and below 2^53 in size, not %g", what, x);
    for (int64_t trial = *divisor; trial <= MAX_DIVISOR && fabs(x) * (double)trial < 0x1p53;
         trial *= 10)
        if ((double)in_units(x, trial) / (double)trial == x) {
            *divisor = trial;
            return TT_OK;
        }
    return FAIL(error, TT_INVALID,
                "%s may have at most six decimals, and 15 digits in all: round %.17g", what, x);
}

tt_status take_path(const tt_dag *model, path_tracker *at, const int64_t *vertices, int64_t count,
                    record_sink *out) {
    const answer_rules *rules = model->type->answer;
    for (int64_t k = 0, taken; k < count; k += taken) {
        taken = rules->take_more ? rules->take_more(model, at, vertices + k, count - k) : 0;
        if (taken == 0)
            TRY(rules->take(model, at, vertices[k + taken++], out));
        at->previous = vertices[k + taken - 1];
        at->taken += taken;
    }
    return TT_OK;
}

tt_status end_path(const tt_dag *model, path_tracker *at, record_sink *out) {
    return model->type->answer->end ? model->type->answer->end(model, at, out) : TT_OK;
}

int64_t holder_in_full_rows(const tt_dag *dag, const piece *part, int64_t step, int64_t slot) {
    (void)part;
    return step > 0 ? dag->rows->first_vertex(dag, step - 1) + slot - 1 : -1;
}

int64_t one_vertex_a_row(const solver *task, const piece *part) {
    (void)task;
    return steps_of(part);
}
