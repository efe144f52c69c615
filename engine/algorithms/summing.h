/* What runs on the semiring of sums. The task has its cursor and its weighing, and no budget yet:
 * each of these says the least that it needs, and then takes what is of use. */
#ifndef THINTRACE_SUMMING_H
#define THINTRACE_SUMMING_H

#include "algorithms/steps.h"
#include "core/sums.h"
#include "thintrace_sums.h"

int64_t least_count_bytes(const solver *task);
void count_paths(solver *task, tt_counts *counts);

typedef int posterior_visitor(void *context, int64_t first, const double *probabilities,
                              size_t count);
int64_t least_posterior_bytes(const solver *task);
void find_posteriors(solver *task, posterior_visitor *visit);

/* Each path goes to run_emit, and `end_draw` is called after it. */
typedef struct {
    uint64_t seed;
    int64_t draws;
    void (*end_draw)(solver *task, int64_t draw);
} draw_request;
int64_t least_labelled_draw_bytes(const solver *task);
void draw_by_labels(solver *task, draw_request wanted);
int64_t least_stored_draw_bytes(const solver *task);
void draw_from_frontiers(solver *task, draw_request wanted);

/* How a DAG is cut into steps for reverse_steps: into its model's layers if it has any and the
 * budget allows, or else into blocks of vertices, each of which gets a table. */
typedef struct {
    tt_steps steps;
    int64_t length; /* the vertices of a step */
    bool layered;
    void *space; /* the layers' own, or the table */
} stepping;

/* `vertex_bytes` is what a table needs for each vertex. */
int64_t least_stepping_bytes(const solver *task, int64_t vertex_bytes);
/* Takes a state's memory and the space, out of `spare` bytes, and leaves the rest for more states.
 */
stepping begin_stepping(solver *task, int64_t vertex_bytes, int64_t spare);

static inline masses masses_in(const solver *task, const void *state) {
    return (masses){(tt_value *)state, (double *)state + task->dag->slots};
}

/* These set the result's value, or end the run if there is no path. */
void note_total(solver *task, mass total);
void note_layered_total(solver *task, const double *last_layer, int64_t width);

#endif
