#include "input/export.h"

#include "answers/alignment.h"
#include "input/dag_input.h"
#include "words.h"

#include <inttypes.h>

enum { MOST_DRAWN = 2000 };

/* `from` is TT_START for an edge that begins a path. The weight is in the engine's terms. */
typedef void edge_visitor(void *context, int64_t from, int64_t to, tt_value weight);

static tt_status visit_edges(const tt_dag *dag, edge_visitor *visit, void *context,
                             tt_error *error) {
    int64_t *holders = pool_array(dag->slots, sizeof(int64_t));
    cursor at = cursor_open(dag, pool_array(cursor_bytes(dag), 1), cursor_bytes(dag), error);
    const batch *in = &at.batch;
    holders[START_SLOT] = TT_START;
    for (int64_t vertex = 0; vertex < dag->vertices; vertex++) {
        TRY(cursor_read(&at, vertex, dag->vertices, false));
        int64_t k = vertex - in->first;
        for (int64_t e = column_at(in->offsets, in->wide, k);
             e < column_at(in->offsets, in->wide, k + 1); e++)
            if (!is_bottom(dag->ring, weight_at(in->weights, in->wide, e)))
                visit(context, holders[column_at(in->tails, in->wide, e)], vertex,
                      weight_at(in->weights, in->wide, e));
        holders[column_at(in->slots, in->wide, k)] = vertex;
    }
    return TT_OK;
}

typedef struct {
    const tt_dag *dag;
    FILE *file;
    struct drawn {
        bool on_path, hidden, marked;
        int64_t previous; /* on the path */
        tt_value best;    /* the weight of the best edge from there */
    } * vertices;
    int64_t last;
} drawing;

static int mark_path(void *context, const int64_t *vertices, size_t count) {
    drawing *self = context;
    for (size_t k = 0; k < count; self->last = vertices[k++])
        self->vertices[vertices[k]] = (struct drawn){
            .on_path = true, .previous = self->last, .best = bottom(self->dag->ring)};
    return 0;
}

static void find_best_edge(void *context, int64_t from, int64_t to, tt_value weight) {
    drawing *self = context;
    struct drawn *head = &self->vertices[to];
    if (head->on_path && head->previous == from && better(self->dag->ring, weight, head->best))
        head->best = weight;
}

static void draw_edge(void *context, int64_t from, int64_t to, tt_value weight) {
    drawing *self = context;
    struct drawn *head = &self->vertices[to];
    bool taken = head->on_path && !head->marked && head->previous == from &&
                 head->best.integer == weight.integer;
    head->marked |= taken;
    char label[NUMBER_SIZE];
    format_value(self->dag->number, oriented(self->dag->objective, self->dag->number, weight),
                 label);
    if (from != TT_START && !head->hidden)
        fprintf(self->file, "  %" PRId64 " -> %" PRId64 " [label=\"%s\"%s];\n", from, to, label,
                taken ? ", color=\"#d55e00\", penwidth=3" : "");
}

static tt_status draw_vertices(drawing *self, namer *names) {
    for (int64_t vertex = 0; vertex < self->dag->vertices; vertex++) {
        const char *name;
        TRY(name_of(names, vertex, &name));
        if ((self->vertices[vertex].hidden = !*name))
            continue;
        fprintf(self->file, "  %" PRId64 " [label=\"", vertex);
        for (; *name; name++)
            fprintf(self->file,
                    *name == '"' || *name == '\\' ? "\\%c"
                    : *name == '&'                ? "%camp;"
                                                  : "%c",
                    *name);
        fprintf(self->file, "\"%s];\n",
                self->vertices[vertex].on_path ? ", style=filled, fillcolor=\"#f7c9a3\"" : "");
    }
    return TT_OK;
}

tt_status export_dot(const tt_dag *dag, FILE *file, tt_error *error) {
    if (dag->vertices - dag->helpers > MOST_DRAWN)
        return FAIL(error, TT_LIMIT, "--dot draws at most %d vertices, and this DAG has %" PRId64,
                    MOST_DRAWN, dag->vertices - dag->helpers);
    drawing self = {dag, file, pool_array(dag->vertices, sizeof(struct drawn)), TT_START};
    tt_status status = tt_solve(
        dag,
        &(tt_options){
            .size = sizeof(tt_options), .algorithm = "naive", .path = mark_path, .context = &self},
        NULL, error);
    if (status != TT_OK && status != TT_NO_PATH)
        return status;
    TRY(visit_edges(dag, find_best_edge, &self, error));
    fputs("digraph thintrace {\n  rankdir=LR;\n", file);
    namer names = namer_begin(dag, error);
    status = draw_vertices(&self, &names);
    cursor_close(&names.names.cursor);
    TRY(status);
    TRY(visit_edges(dag, draw_edge, &self, error));
    fputs("}\n", file);
    return TT_OK;
}

static void write_arc(void *context, int64_t from, int64_t to, tt_value weight) {
    const drawing *self = context;
    char cost[NUMBER_SIZE];
    format_value(self->dag->number, oriented(TT_MINIMISE, self->dag->number, weight), cost);
    fprintf(self->file, "%" PRId64 "\t%" PRId64 "\t%" PRId64 "\t%s\n", from + 1, to + 1, to + 1,
            cost);
}

tt_status export_fst(const tt_dag *dag, FILE *file, tt_error *error) {
    if (dag->objective == TT_BOTTLENECK)
        return FAIL(error, TT_INVALID,
                    "an automaton adds its weights, so it cannot hold a bottleneck");
    fputs("0\tInfinity\n", file); /* the first line names the start */
    TRY(visit_edges(dag, write_arc, &(drawing){.dag = dag, .file = file}, error));
    fprintf(file, "%" PRId64 "\n", dag->target + 1);
    return TT_OK;
}

static tt_status export_side(const tt_dag *dag, bool of_a, FILE *file, tt_error *error) {
    tt_dag *model = NULL;
    tt_status status = open_model(dag->model_bytes.data, dag->model_bytes.size, &model, error);
    if (status != TT_OK || model->type != &alignment_type) {
        status = FAIL(error, TT_INVALID, "{a} and {b} need an alignment");
    } else {
        fputs(of_a ? ">a\n" : ">b\n", file);
        for (int64_t k = 0; k < side_length(model->model, of_a); k++)
            fputc(side_letter(model->model, of_a, k), file);
        fputc('\n', file);
    }
    tt_close(model);
    return status;
}

tt_status export_a(const tt_dag *dag, FILE *file, tt_error *error) {
    return export_side(dag, true, file, error);
}

tt_status export_b(const tt_dag *dag, FILE *file, tt_error *error) {
    return export_side(dag, false, file, error);
}
