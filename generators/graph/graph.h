/* A graph with named vertices in no particular order, held whole, on its way to a DAG file. */
#ifndef THINTRACE_GRAPH_H
#define THINTRACE_GRAPH_H

#include "core/words.h"
#include "family.h"
#include "readers/names.h"

#define MAX_ARCS INT64_C(2000000000)
#define NO_VERTEX UINT32_MAX

/* The choices of the key `order`. */
enum { USUAL_ORDER, SEARCHED_ORDER, GIVEN_ORDER };

/* An arc to NO_VERTEX lets a path end at its tail, with that weight, and one from there lets a path
 * begin at its head. */
typedef struct {
    uint32_t from, to;
    tt_value weight;
} arc;

static inline bool joins_vertices(const arc *each) {
    return each->from != NO_VERTEX && each->to != NO_VERTEX;
}

typedef struct given_order given_order;

/* For each vertex, a run of the far ends of its arcs, in the order given. */
typedef struct {
    uint32_t *offsets, *ends;
} adjacency;

/* It starts as zero, but for the first three fields. */
typedef struct {
    const char *path; /* for messages */
    tt_objective objective;
    tt_error *error;
    tt_number number; /* integers until a weight is not one */
    int64_t divisor;  /* or 0: the weights are this many times the file's */
    bytes target;     /* a name, if the file gives one */
    name_set names;
    arc *arcs;
    int64_t count, capacity;
    int64_t begins;         /* the arcs from NO_VERTEX */
    int64_t first_meetings; /* the ends of arcs that lie at the first two vertices */
    given_order *given;     /* with order=given, it takes the arcs in place of `arcs`; or NULL */

    /* Set by order_graph. Arcs with NO_VERTEX are in neither list. */
    adjacency in, out;
    uint32_t *order;
    const char *order_name; /* such as "breadth first" */

    /* Set by write_graph. */
    uint32_t *place;   /* each vertex's number in the file */
    uint32_t *in_arcs; /* the numbers of the arcs of `in`. They take the room of `out.ends` */
} graph;

/* With NULL for `from` the arc begins a path, and with NULL for `to` it ends one. With NULL for
 * `weight`, it has the identity. */
tt_status add_arc(graph *self, const char *from, const char *to, const numeral *weight);
/* Whether a name is a number as a writer of floats spells it, such as 2.0 or 2E+00. */
bool is_spelt_as_float(const char *name, numeral *id);
/* If all names that are numbers are whole, and one has two spellings, each gets its plainest.
 * *twice is then a name that had two, or else NULL. With `fractions` they are left as they are. */
tt_status merge_numbered_names(graph *self, const char **twice, bool *fractions);
void free_graph(graph *self);

static inline int64_t degree(const adjacency *lists, int64_t vertex) {
    return lists->offsets[vertex + 1] - lists->offsets[vertex];
}

/* Finds a topological order with a narrow frontier, or shows a cycle. After it, no name can be
 * looked up. */
tt_status order_graph(graph *self);
/* Then looks for a narrower one, at length or else quickly. The caller frees it. */
tt_status search_order(const graph *whole, bool thorough, reporter report, uint32_t **found);
/* Sets `in_arcs`, once the order is settled. It uses up `out.ends`, which a search needs. */
void number_in_arcs(graph *self);

/* Where paths begin and end. */
typedef struct {
    const int64_t *sources; /* without any: by arcs from NO_VERTEX, and where no arc comes in */
    int64_t source_count;
    int64_t target; /* or -1: by the best arc to NO_VERTEX, or without any at the best sink */
    /* Optional: appends the file's notes on one vertex. */
    tt_status (*make_notes)(const graph *self, const void *context, int64_t vertex, bytes *notes);
    const void *context;
} graph_ends;

/* Writes an ordered graph. It obeys the key `order`, and says which order it took. */
tt_status write_graph(const request *job, graph *self, graph_ends ends);

#endif
