/* Compact bodies. A model is the few bytes that define a regular DAG. Each type of model describes
 * its vertices one by one, which is the definition, and offers a row view, which is fast. */
#ifndef THINTRACE_MODEL_H
#define THINTRACE_MODEL_H

#include "core/limits.h"
#include "core/view.h"

/* An answer streams out of a path as records of a few numbers each. */
enum { RECORD_NUMBERS = 4 };
typedef struct record_sink record_sink;
struct record_sink {
    tt_status (*put)(record_sink *self, const int64_t record[RECORD_NUMBERS]);
    tt_error *error;
};

#define PUT_RECORD(sink, ...) (sink)->put((sink), (const int64_t[RECORD_NUMBERS]){__VA_ARGS__})

/* Where a path has come to. It starts as zero. */
typedef struct {
    int64_t taken, previous; /* how many vertices so far, and the last of them */
    row_hint near;
    int64_t open[RECORD_NUMBERS]; /* the record that is not finished yet */
    int64_t a, b;                 /* the problem's own */
} path_tracker;

typedef struct {
    tt_kind problem;
    int64_t numbers; /* that a record uses */
    tt_status (*take)(const tt_dag *dag, path_tracker *at, int64_t vertex, record_sink *out);
    tt_status (*end)(const tt_dag *dag, path_tracker *at, record_sink *out); /* optional */
    /* Sets the answer's own fields from `answer->count` records, which it keeps or frees. */
    tt_status (*publish)(const tt_dag *dag, int64_t *records, tt_answer *answer, tt_error *error);
    /* Optional: takes the first vertices that only lengthen the open record, and counts them. */
    int64_t (*take_more)(const tt_dag *dag, path_tracker *at, const int64_t *vertices,
                         int64_t count);
} answer_rules;

typedef struct sum_rules sum_rules;
typedef struct query_rules query_rules;

struct model_type {
    int64_t kind; /* the first field of its bytes */
    int64_t header_size, parsed_size;
    /* Fills dag->model, which is zero, and the DAG's shape. */
    tt_status (*attach)(tt_dag *dag, const uint8_t *bytes, int64_t size, tt_error *error);
    /* The edges, but for those that begin a path. */
    int64_t (*edges)(const tt_dag *dag);
    const answer_rules *answer;
    const sum_rules *sums;    /* or NULL */
    const query_rules *query; /* for an alignment; or NULL */
    follow_function *follow;  /* or NULL */
};

/* Makes `dag` the DAG of a model of this type. The bytes must be aligned to 8, and outlive it. */
tt_status attach_model(tt_dag *dag, const model_type *type, const uint8_t *bytes, int64_t size,
                       tt_error *error);

/* What constructors share. READ_PROBLEM copies the caller's struct and makes *dag NULL. begin_model
 * gives zeros for a model's bytes, and finish_model takes them over, whatever its status. */
#define READ_PROBLEM(ours, theirs, init_name, dag, error)                                          \
    ((dag) ? (*(dag) = NULL, READ_SIZED(ours, theirs, init_name, error))                           \
           : FAIL(error, TT_INVALID, "a constructor needs a place for the DAG"))
tt_status begin_model(int64_t size, void **bytes, tt_error *error);
tt_status finish_model(const model_type *type, void *bytes, int64_t size, tt_dag **dag,
                       tt_error *error);

/* The same for a model that keeps two arrays outside its bytes. One that it lacks has no data. */
tt_status finish_with_arrays(const model_type *type, void *bytes, int64_t size,
                             const number_array arrays[2], tt_dag **dag, tt_error *error);
/* For `attach`: sets dag->arrays[index] from a file's section, unless a constructor has. Returns
 * false unless it has this shape. */
bool attach_array(tt_dag *dag, int index, const array_header *header, int64_t rows,
                  int64_t columns);
/* An array of doubles that is to be copied goes into the model's own bytes, as older versions have
 * it. */
static inline bool stays_outside(const number_array *array) {
    return array->borrowed || array->element != TT_FLOAT64;
}

/* Ends a constructor: closes the DAG unless its last step, which gave `status`, went well. */
tt_status keep_model(tt_dag **dag, tt_status status);
/* Notes numbers that should be logarithms and all lie from 0 to 1. */
tt_status doubt_logarithms(tt_dag *dag, const number_array *numbers, const char *what,
                           tt_error *error);

/* Raises *divisor to the least power of ten that makes `x` whole. Fails past six decimals. */
tt_status cover_decimals(double x, const char *what, int64_t *divisor, tt_error *error);
static inline int64_t in_units(double x, int64_t divisor) {
    return llround(x * (double)divisor);
}

/* Passes vertices to the model's answer rules. */
tt_status take_path(const tt_dag *model, path_tracker *at, const int64_t *vertices, int64_t count,
                    record_sink *out);
tt_status end_path(const tt_dag *model, path_tracker *at, record_sink *out);

/* For row views whose slots are a whole row in order, and whose paths have a vertex in each row. */
int64_t holder_in_full_rows(const tt_dag *dag, const piece *part, int64_t step, int64_t slot);
int64_t one_vertex_a_row(const solver *task, const piece *part);

#define BAD_MODEL(error) DAMAGED((error), "its model is impossible")

#endif
