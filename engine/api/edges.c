/* tt_describe and tt_read_edges: slots turned back into the vertices that hold them. */
#include "api/inspect.h"
#include "api/open.h"
#include "format/writer.h"
#include "thintrace_edges.h"

#include <inttypes.h>
#include <stdlib.h>

enum { UNKNOWN = -2 };

tt_status tt_describe(const tt_dag *dag, tt_facts *facts, tt_error *error) {
    if (!dag || !facts || facts->size == 0)
        return FAIL(error, TT_INVALID,
                    "tt_describe needs a DAG, and facts begun with TT_FACTS_INIT");
    tt_facts found = {0,
                      dag->vertices,
                      dag->problem.predecessors ? -1 : dag->edges,
                      dag->width,
                      dag->slots,
                      dag->max_degree,
                      dag->target,
                      dag->objective,
                      users_number(dag),
                      problem_in(dag),
                      0};
    const tt_dag *model;
    tt_dag *made;
    if (dag->type && dag->fd < 0) { /* a constructor leaves these to whoever asks */
        found.edges = dag->type->edges(dag);
        TRY(measure_width(dag, &found.width, error));
    }
    if (found.kind == TT_HMM) {
        TRY(model_of(dag, &model, &made, error));
        found.states = sizes_of(model).columns;
        tt_close(made);
    }
    write_sized(facts, &found, sizeof found);
    return TT_OK;
}

typedef struct {
    cursor ahead, behind;
    int64_t *holders; /* of each slot */
    int64_t unseen;   /* `behind` has not read the vertices before this one */
    tt_edge *edges;
    int64_t *slots;
} edge_reader;

/* Reads back from the first vertex, and notes the last writer of every slot on the way. */
static tt_status find_holder(edge_reader *self, int64_t slot) {
    const batch *in = &self->behind.batch;
    while (self->holders[slot] == UNKNOWN && self->unseen > 0) {
        TRY(cursor_read(&self->behind, 0, self->unseen--, true));
        int64_t *holder = &self->holders[column_at(in->slots, in->wide, self->unseen - in->first)];
        *holder = *holder == UNKNOWN ? self->unseen : *holder;
    }
    return TT_OK;
}

static tt_status read_vertex(edge_reader *self, int64_t number, int64_t end, tt_vertex *vertex) {
    const tt_dag *dag = self->ahead.dag;
    const batch *in = &self->ahead.batch;
    TRY(cursor_read(&self->ahead, number, end, false));
    int64_t k = number - in->first;
    *vertex = (tt_vertex){number, column_at(in->slots, in->wide, k), 0, self->edges, self->slots};
    for (int64_t e = column_at(in->offsets, in->wide, k);
         e < column_at(in->offsets, in->wide, k + 1); e++) {
        int64_t slot = column_at(in->tails, in->wide, e);
        tt_value weight = weight_at(in->weights, in->wide, e);
        TRY(find_holder(self, slot));
        if (is_bottom(dag->ring, weight) || self->holders[slot] == UNKNOWN)
            continue;
        self->slots[vertex->degree] = slot;
        self->edges[vertex->degree++] = (tt_edge){self->holders[slot], users_value(dag, weight)};
    }
    self->holders[vertex->slot] = number;
    return TT_OK;
}

tt_status tt_read_edges(const tt_dag *dag, int64_t begin, int64_t end,
                        int (*visit)(void *context, const tt_vertex *vertex), void *context,
                        tt_error *error) {
    if (!dag || !visit || begin < 0 || begin > end || end > dag->vertices)
        return FAIL(error, TT_INVALID,
                    "tt_read_edges needs a DAG, a callback and a range of its vertices");
    int64_t window = round_up(cursor_bytes_near(dag, min64(USUAL_WINDOW, end - begin)), 8);
    int64_t *holders = malloc((size_t)(8 * dag->slots + 24 * dag->max_degree + 2 * window));
    if (!holders)
        return OUT_OF_MEMORY(error);
    int64_t *slots = holders + dag->slots;
    tt_edge *edges = (tt_edge *)(slots + dag->max_degree);
    uint8_t *buffer = (uint8_t *)(edges + dag->max_degree);
    edge_reader self = {cursor_open(dag, buffer, window, error),
                        cursor_open(dag, buffer + window, window, error),
                        holders,
                        begin,
                        edges,
                        slots};
    for (int64_t slot = 0; slot < dag->slots; slot++)
        holders[slot] = slot == START_SLOT ? TT_START : UNKNOWN;
    tt_status status = TT_OK;
    for (int64_t number = begin; number < end && status == TT_OK; number++) {
        tt_vertex vertex;
        if ((status = read_vertex(&self, number, end, &vertex)) == TT_OK && visit(context, &vertex))
            status = FAIL(error, TT_CANCELLED, "cancelled");
    }
    free(holders);
    return status;
}
