/* Writes a graph that is held whole, in the order that was asked for. */
#include "graph/ends.h"
#include "graph/graph.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { HELD_NOTES = 1 << 20 }; /* bytes; more wait in a temporary file */

/* What is known of a vertex while the file is written. */
typedef struct {
    uint32_t slot, uses;
    uint32_t begin_arc, end_arc; /* its best arc from NO_VERTEX and its last to it, plus 1; or 0 */
} pending;

enum { SOURCE = 1, END = 2 };

typedef struct {
    const request *job;
    graph *graph;
    graph_ends ends;
    pending *vertices;
    uint8_t *roles; /* of each vertex */
    slot_edge *edges;
    int64_t edge_capacity;
    end_chain chain;
    bytes notes;
    int spool; /* the earlier notes, or -1 */
} emitter;

static tt_value weight_of(const graph *whole, int64_t arc_number) {
    return oriented(whole->objective, whole->number, whole->arcs[arc_number].weight);
}

static void mark_begins_and_ends(emitter *self) {
    const graph *whole = self->graph;
    const semiring ring = semiring_of(whole->objective, whole->number);
    for (int64_t k = 0; k < whole->count; k++) {
        const arc *each = &whole->arcs[k];
        if (each->to == NO_VERTEX) {
            self->chain.weighted = true;
            self->vertices[each->from].end_arc = (uint32_t)k + 1;
        } else if (each->from == NO_VERTEX) {
            uint32_t *best = &self->vertices[each->to].begin_arc;
            if (!*best || better(ring, weight_of(whole, k), weight_of(whole, *best - 1)))
                *best = (uint32_t)k + 1;
        }
    }
    for (int64_t k = 0; k < self->ends.source_count; k++)
        self->roles[self->ends.sources[k]] = SOURCE;
    for (int64_t vertex = 0; vertex < whole->names.count; vertex++) {
        const pending *own = &self->vertices[vertex];
        if (self->ends.source_count == 0 && (own->begin_arc || degree(&whole->in, vertex) == 0))
            self->roles[vertex] = SOURCE;
        bool ends = self->chain.weighted     ? own->end_arc != 0
                    : self->ends.target >= 0 ? vertex == self->ends.target
                                             : degree(&whole->out, vertex) == 0;
        self->roles[vertex] |= ends ? END : 0;
        self->chain.count += ends;
    }
}

static bool is_end(const emitter *self, int64_t vertex) {
    return self->roles[vertex] & END;
}

/* `arc_after` is an arc's number plus 1, or 0 for none. */
static tt_value weight_or_identity(const graph *whole, uint32_t arc_after) {
    return arc_after ? weight_of(whole, arc_after - 1)
                     : identity(semiring_of(whole->objective, whole->number));
}

/* The width that the file would have, with its helpers. */
static int64_t width_in(const emitter *self, const uint32_t *order) {
    const graph *whole = self->graph;
    end_chain chain = self->chain;
    int64_t live = 0, width = 0;
    for (const uint32_t *vertex = order; vertex < order + whole->names.count; vertex++) {
        pending *own = &self->vertices[*vertex];
        for (int64_t e = whole->in.offsets[*vertex]; e < whole->in.offsets[*vertex + 1]; e++)
            live -= --self->vertices[whole->in.ends[e]].uses == 0;
        own->uses = (uint32_t)degree(&whole->out, *vertex);
        live += own->uses > 0 || (is_end(self, *vertex) && helper_reads(&chain));
        width = max64(width, live);
        if (is_end(self, *vertex) && needs_helper(&chain))
            live += (chain.passed + 1 < chain.count) - (chain.passed > 0) - (own->uses == 0);
        width = max64(width, live);
        chain.passed += is_end(self, *vertex);
    }
    return width;
}

/* Without order=search only a quick look is taken, to see whether that would be worth a note. */
static tt_status settle_order(emitter *self, int64_t *width) {
    graph *whole = self->graph;
    const reporter report = self->job->report;
    const bool searching = integer_of(self->job->keys, "order") == SEARCHED_ORDER,
               is_users = is_given(self->job->keys, "file");
    const int64_t usual = *width = width_in(self, whole->order);
    uint32_t *found = NULL;
    /* Below this width, a narrower order would save too little to be worth the look's memory. */
    const int64_t notable = clamp64(whole->names.count / 1024, 16, 4096);
    if (searching || (is_users && usual >= notable))
        TRY(search_order(whole, searching, report, &found));
    const int64_t narrowest = found ? width_in(self, found) : usual;
    if (searching && narrowest < usual) {
        memcpy(whole->order, found, (size_t)whole->names.count * sizeof *found);
        *width = narrowest;
    }
    free(found);
    if (searching)
        tell(report,
             "the search found an order of width %" PRId64 ", where order=auto has %" PRId64,
             *width, usual);
    else if (is_users)
        tell(report, "the vertices are computed %s, at width %" PRId64, whole->order_name, usual);
    if (!searching && 2 * narrowest < usual)
        note(report,
             "order=search would give a width of about %" PRId64 " or less, and memory "
             "follows the width",
             narrowest);
    return TT_OK;
}

static file_head lay_out(emitter *self) {
    graph *whole = self->graph;
    end_chain chain = self->chain;
    file_head head = {.objective = whole->objective, .number = whole->number, .is_explicit = true};
    for (int64_t k = 0; k < whole->names.count; k++) {
        const bool ends = is_end(self, whole->order[k]);
        whole->place[whole->order[k]] = (uint32_t)head.vertices++;
        if (self->roles[whole->order[k]] & SOURCE)
            head.sources_end = head.vertices;
        if (ends && needs_helper(&chain)) {
            head.vertices++;
            head.helpers++;
            head.helper_edges += 1 + (chain.passed > 0);
        }
        head.target = ends ? head.vertices - 1 : head.target;
        chain.passed += ends;
    }
    return head;
}

/* The edge that begins a path comes first, or where its line stood. */
static tt_status write_vertex(emitter *self, int64_t vertex) {
    const graph *whole = self->graph;
    pending *own = &self->vertices[vertex];
    const int64_t end = whole->in.offsets[vertex + 1];
    int64_t count = 0;
    bool begins = self->roles[vertex] & SOURCE;
    TRY(RESERVE(self->edges, self->edge_capacity, degree(&whole->in, vertex) + 1, whole->error));
    for (int64_t k = whole->in.offsets[vertex]; k <= end; k++) {
        if (begins && (k == end || whole->in_arcs[k] >= own->begin_arc)) {
            self->edges[count++] =
                (slot_edge){weight_or_identity(whole, own->begin_arc), START_SLOT, false};
            begins = false;
        }
        pending *tail = k < end ? &self->vertices[whole->in.ends[k]] : NULL;
        if (tail)
            self->edges[count++] =
                (slot_edge){weight_of(whole, whole->in_arcs[k]), tail->slot, --tail->uses == 0};
    }
    own->uses = (uint32_t)degree(&whole->out, vertex);
    return is_end(self, vertex)
               ? write_end(self->job->out, &self->chain, self->edges, count, own->uses > 0,
                           weight_or_identity(whole, own->end_arc), &own->slot)
               : writer_vertex(self->job->out, self->edges, count, own->uses > 0, &own->slot);
}

static int64_t list_tails(const void *context, int64_t index, tt_edge *edges) {
    const graph *whole = context;
    int64_t vertex = whole->order[index];
    for (int64_t e = 0; e < degree(&whole->in, vertex); e++)
        edges[e].from = whole->place[whole->in.ends[whole->in.offsets[vertex] + e]];
    return degree(&whole->in, vertex);
}

static tt_status write_names(const emitter *self) {
    const graph *whole = self->graph;
    end_chain chain = self->chain;
    for (const uint32_t *vertex = whole->order; vertex < whole->order + whole->names.count;
         vertex++) {
        TRY(writer_name(self->job->out, name_at(&whole->names, *vertex)));
        if (is_end(self, *vertex) && needs_helper(&chain))
            TRY(writer_name(self->job->out, ""));
        chain.passed += is_end(self, *vertex);
    }
    return TT_OK;
}

static tt_status write_notes(emitter *self) {
    const graph *whole = self->graph;
    bytes *notes = &self->notes;
    int64_t spooled = 0;
    for (int64_t k = 0; k < whole->names.count; k++) {
        TRY(self->ends.make_notes(whole, self->ends.context, whole->order[k], notes));
        if (notes->size < HELD_NOTES && (spooled == 0 || k + 1 < whole->names.count))
            continue;
        TRY(spooled == 0 ? open_temporary(&self->spool, whole->error) : TT_OK);
        if (!write_fully(self->spool, notes->data, notes->size))
            return FAIL(whole->error, TT_IO, "cannot write a temporary file: %s", strerror(errno));
        spooled += notes->size;
        notes->size = 0;
    }
    TRY(append(notes, NULL, 0, whole->error));
    return spooled > 0 ? writer_section_from(self->job->out, NOTES_TAG, self->spool, spooled)
                       : writer_section(self->job->out, NOTES_TAG, notes->data, notes->size);
}

static tt_status emit(emitter *self) {
    const graph *whole = self->graph;
    writer *out = self->job->out;
    int64_t width, max_degree = 0;
    mark_begins_and_ends(self);
    TRY(settle_order(self, &width));
    number_in_arcs(self->graph);
    out->divisor = whole->divisor;
    file_head head = lay_out(self);
    for (int64_t vertex = 0; vertex < whole->names.count; vertex++)
        max_degree = max64(max_degree, degree(&whole->in, vertex) + 1);
    consider_runs(out, list_tails, whole, whole->names.count, max_degree, width);
    TRY(begin_file(self->job, head));
    TRY(write_names(self));
    TRY(self->ends.make_notes ? write_notes(self) : TT_OK);
    tt_status status = TT_OK;
    for (int64_t k = 0; k < whole->names.count && status == TT_OK; k++)
        status = write_vertex(self, whole->order[k]);
    if (status == TT_INVALID)
        prefix_error(whole->error, "%s", whole->path);
    return status;
}

tt_status write_graph(const request *job, graph *self, graph_ends ends) {
    emitter writing = {.job = job, .graph = self, .ends = ends, .spool = -1};
    writing.roles = calloc((size_t)self->names.count, 1);
    writing.vertices = calloc((size_t)self->names.count, sizeof(pending));
    self->place = calloc((size_t)self->names.count, sizeof(uint32_t));
    tt_status status = writing.vertices && writing.roles && self->place
                           ? emit(&writing)
                           : OUT_OF_MEMORY(self->error);
    free(writing.vertices);
    free(writing.roles);
    if (writing.spool >= 0)
        close(writing.spool);
    free(writing.edges);
    free(writing.notes.data);
    return status;
}
