/* The narrowest topological order is NP-hard to find. Three linear-time orders are tried, each good
 * on a different shape, and the narrowest is kept: depth first for trees, breadth first for
 * layers, greedy for grids. Each puts a source just before its first reader. */
#include "graph/graph.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { GAINS = 4, CYCLE_SHOWN = 12, ARRAYS = 7 };

typedef struct {
    graph *graph;
    int64_t vertices, placed;
    uint32_t *trial;           /* the order being made */
    uint32_t *waiting;         /* in-edges from unplaced vertices that are not sources; or PLACED */
    uint32_t *unread;          /* out-edges to unplaced vertices */
    uint32_t *readers;         /* the XOR of the heads of those */
    uint32_t *gain;            /* the values that placing the vertex would free */
    uint32_t *next, *previous; /* link the ready vertices of each gain; the last GAINS are heads */
} orderer;

#define PLACED UINT32_MAX
#define OPEN (UINT32_MAX - 1)

/* Lists each arc under its head or else its tail: by its number, or else by its other end. */
static void list_arcs(const graph *self, adjacency lists, bool incoming, bool numbers) {
    int64_t vertices = self->names.count;
    memset(lists.offsets, 0, ((size_t)vertices + 2) * sizeof *lists.offsets);
    for (int64_t k = 0; k < self->count; k++)
        if (joins_vertices(&self->arcs[k]))
            lists.offsets[2 + (incoming ? self->arcs[k].to : self->arcs[k].from)]++;
    for (int64_t vertex = 0; vertex < vertices; vertex++)
        lists.offsets[vertex + 2] += lists.offsets[vertex + 1];
    for (int64_t k = 0; k < self->count; k++) {
        const arc *each = &self->arcs[k];
        if (joins_vertices(each))
            lists.ends[lists.offsets[1 + (incoming ? each->to : each->from)]++] =
                numbers    ? (uint32_t)k
                : incoming ? each->from
                           : each->to;
    }
}

static tt_status build_adjacency(graph *self, adjacency *lists, bool incoming) {
    lists->offsets = calloc((size_t)self->names.count + 2, sizeof(uint32_t));
    lists->ends = calloc((size_t)self->count + 1, sizeof(uint32_t));
    if (!lists->offsets || !lists->ends)
        return OUT_OF_MEMORY(self->error);
    list_arcs(self, *lists, incoming, false);
    return TT_OK;
}

void number_in_arcs(graph *self) {
    self->in_arcs = self->out.ends;
    self->out.ends = NULL;
    list_arcs(self, (adjacency){self->in.offsets, self->in_arcs}, true, true);
}

/* Fills the trial order if the names are 0 to T - 1 and every edge rises. */
static bool numbered_order(orderer *self) {
    const graph *whole = self->graph;
    for (int64_t vertex = 0; vertex < self->vertices; vertex++) {
        const char *name = name_at(&whole->names, vertex);
        int64_t number = strtoll(name, NULL, 10);
        if (name[strspn(name, "0123456789")] || (name[0] == '0' && name[1]) ||
            number >= self->vertices)
            return false;
        self->gain[vertex] = (uint32_t)number;
        self->trial[number] = (uint32_t)vertex;
    }
    for (int64_t k = 0; k < whole->count; k++)
        if (joins_vertices(&whole->arcs[k]) &&
            self->gain[whole->arcs[k].from] >= self->gain[whole->arcs[k].to])
            return false;
    return true;
}

/* The stack holds a walk against the edges, whose top has an edge from `again`, further down. */
static tt_status show_cycle(const orderer *self, const uint32_t *stack, int64_t depth,
                            uint32_t again) {
    const graph *whole = self->graph;
    char shown[768];
    int64_t length = 0;
    snprintf(shown, sizeof shown, "%.48s", name_at(&whole->names, again));
    do {
        size_t used = strlen(shown);
        uint32_t vertex = stack[depth - ++length];
        if (length <= CYCLE_SHOWN || vertex == again)
            snprintf(shown + used, sizeof shown - used, " -> %.48s",
                     length == CYCLE_SHOWN && vertex != again ? "..."
                                                              : name_at(&whole->names, vertex));
    } while (stack[depth - length] != again);
    return FAIL(whole->error, TT_INVALID, "%s: the graph has a cycle of %" PRId64 " edge%s: %s",
                whole->path, length, length == 1 ? "" : "s", shown);
}

/* Places each vertex after its predecessors, starting from the sinks. This finds any cycle. */
static tt_status depth_first(orderer *self) {
    const graph *whole = self->graph;
    uint32_t *stack = self->next, *cursor_at = self->unread;
    memset(self->waiting, 0, (size_t)self->vertices * sizeof(uint32_t));
    self->placed = 0;
    for (int64_t k = 0; k < 2 * self->vertices; k++) {
        uint32_t vertex = (uint32_t)(k % self->vertices);
        if (self->waiting[vertex] == PLACED ||
            (k < self->vertices && degree(&whole->out, vertex) > 0))
            continue;
        for (int64_t depth = 0; depth > 0 || vertex != NO_VERTEX;) {
            if (vertex != NO_VERTEX && self->waiting[vertex] == OPEN)
                return show_cycle(self, stack, depth, vertex);
            if (vertex != NO_VERTEX && self->waiting[vertex] != PLACED) {
                stack[depth++] = vertex;
                self->waiting[vertex] = OPEN;
                cursor_at[vertex] = whole->in.offsets[vertex];
            }
            uint32_t top = stack[depth - 1];
            vertex = cursor_at[top] < whole->in.offsets[top + 1] ? whole->in.ends[cursor_at[top]++]
                                                                 : NO_VERTEX;
            if (vertex == NO_VERTEX) {
                self->waiting[top] = PLACED;
                self->trial[self->placed++] = top;
                depth--;
            }
        }
    }
    return TT_OK;
}

static void unlink_ready(orderer *self, uint32_t vertex) {
    self->next[self->previous[vertex]] = self->next[vertex];
    self->previous[self->next[vertex]] = self->previous[vertex];
}

/* Greedy takes the latest of the highest gain; breadth first takes the earliest of all. */
static void link_ready(orderer *self, uint32_t vertex, bool greedy) {
    uint32_t head =
        (uint32_t)(self->vertices + (greedy ? min64(self->gain[vertex], GAINS - 1) : 0));
    uint32_t before = greedy ? head : self->previous[head];
    self->previous[vertex] = before;
    self->next[vertex] = self->next[before];
    self->previous[self->next[before]] = vertex;
    self->next[before] = vertex;
}

static void credit_last_reader(orderer *self, uint32_t tail, bool greedy) {
    uint32_t reader = self->readers[tail];
    if (!greedy || self->unread[tail] != 1)
        return;
    self->gain[reader]++;
    if (self->waiting[reader] == 0) {
        unlink_ready(self, reader);
        link_ready(self, reader, true);
    }
}

static void place_vertex(orderer *self, uint32_t vertex, bool greedy) {
    const graph *whole = self->graph;
    self->waiting[vertex] = PLACED;
    for (int64_t k = whole->in.offsets[vertex]; k < whole->in.offsets[vertex + 1]; k++) {
        uint32_t tail = whole->in.ends[k];
        if (self->waiting[tail] != PLACED)
            self->trial[self->placed++] = tail;
        self->waiting[tail] = PLACED;
        self->unread[tail]--;
        self->readers[tail] ^= vertex;
        credit_last_reader(self, tail, greedy);
    }
    self->trial[self->placed++] = vertex;
    credit_last_reader(self, vertex, greedy);
    for (int64_t k = whole->out.offsets[vertex]; k < whole->out.offsets[vertex + 1]; k++) {
        uint32_t head = whole->out.ends[k];
        if (--self->waiting[head] == 0)
            link_ready(self, head, greedy);
    }
}

static void by_readiness(orderer *self, bool greedy) {
    const graph *whole = self->graph;
    uint32_t vertices = (uint32_t)self->vertices;
    for (uint32_t vertex = 0; vertex < vertices; vertex++) {
        self->waiting[vertex] = self->readers[vertex] = 0;
        self->unread[vertex] = (uint32_t)degree(&whole->out, vertex);
        self->gain[vertex] = self->unread[vertex] == 0;
    }
    for (int64_t k = 0; k < whole->count; k++)
        if (joins_vertices(&whole->arcs[k])) {
            self->waiting[whole->arcs[k].to] += degree(&whole->in, whole->arcs[k].from) > 0;
            self->readers[whole->arcs[k].from] ^= whole->arcs[k].to;
        }
    for (uint32_t head = vertices; head < vertices + GAINS; head++)
        self->next[head] = self->previous[head] = head;
    for (uint32_t vertex = 0; vertex < vertices; vertex++)
        if (self->waiting[vertex] == 0 &&
            (degree(&whole->in, vertex) > 0 || self->unread[vertex] == 0))
            link_ready(self, vertex, greedy);
    for (self->placed = 0; self->placed < self->vertices;) {
        uint32_t head = vertices + GAINS - 1;
        while (self->next[head] == head)
            head--;
        uint32_t vertex = self->next[head];
        unlink_ready(self, vertex);
        place_vertex(self, vertex, greedy);
    }
}

/* Keeps the trial order if it is the narrowest so far. */
static void keep_narrowest(orderer *self, const char *name, int64_t *narrowest) {
    graph *whole = self->graph;
    int64_t live = 0, width = 0;
    for (int64_t k = 0; k < self->vertices; k++) {
        uint32_t vertex = self->trial[k];
        for (int64_t e = whole->in.offsets[vertex]; e < whole->in.offsets[vertex + 1]; e++)
            live -= --self->unread[whole->in.ends[e]] == 0;
        live += (self->unread[vertex] = (uint32_t)degree(&whole->out, vertex)) > 0;
        width = max64(width, live);
    }
    if (width < *narrowest) {
        *narrowest = width;
        whole->order_name = name;
        memcpy(whole->order, self->trial, (size_t)self->vertices * sizeof(uint32_t));
    }
}

static tt_status try_orders(orderer *self) {
    int64_t narrowest = INT64_MAX;
    bool numbered = numbered_order(self);
    if (!numbered)
        TRY(depth_first(self));
    keep_narrowest(self, numbered ? "as they are numbered" : "depth first", &narrowest);
    for (int greedy = 0; greedy <= 1 && !numbered; greedy++) {
        by_readiness(self, greedy);
        keep_narrowest(self, greedy ? "greedily" : "breadth first", &narrowest);
    }
    return TT_OK;
}

tt_status order_graph(graph *self) {
    free(self->names.buckets);
    self->names.buckets = NULL;
    TRY(build_adjacency(self, &self->in, true));
    TRY(build_adjacency(self, &self->out, false));
    int64_t each = self->names.count + GAINS;
    uint32_t *memory = calloc((size_t)(ARRAYS * each), sizeof(uint32_t));
    self->order = calloc((size_t)each, sizeof(uint32_t));
    if (!memory || !self->order) {
        free(memory);
        return OUT_OF_MEMORY(self->error);
    }
    orderer ordering = {self,
                        self->names.count,
                        0,
                        memory,
                        memory + each,
                        memory + 2 * each,
                        memory + 3 * each,
                        memory + 4 * each,
                        memory + 5 * each,
                        memory + 6 * each};
    tt_status status = try_orders(&ordering);
    free(memory);
    return status;
}
