/* A DAG as the engine holds it, and the cursor that reads its edges.
 *
 * Values live in numbered slots. A vertex reads the slots of its in-edges and then writes its own.
 * Slot START_SLOT is never written: a source has an edge from it. Holding the identity there lets
 * paths begin; holding bottom there ignores all sources. No sweep needs a case for them. */
#ifndef THINTRACE_DAG_H
#define THINTRACE_DAG_H

#include "core/arrays.h"
#include "core/heap.h"
#include "core/runs.h"
#include "core/semiring.h"
#include "thintrace_problems.h"

#define START_SLOT 0
#define MAX_VERTICES (INT64_C(1) << 56)
#define MAX_SLOTS (INT64_C(1) << 31)
#define SMALL_DAG 100000 /* its width is measured whole */
#define MAX_DIVISOR 1000000
#define MAX_DEGREE (INT64_C(1) << 24)

typedef struct cursor cursor;
typedef struct view view;
typedef struct model_type model_type;
typedef struct survey survey;

/* Consecutive vertices with their in-edges, in columns. Narrow columns hold uint16_t and int16_t
 * weights; wide ones hold uint32_t and tt_value weights. */
typedef struct {
    int64_t first, count;
    bool wide;
    const void *slots;   /* count: where each vertex writes */
    const void *offsets; /* count + 1: where each vertex's edges begin */
    const void *tails;   /* the slot that each edge reads */
    const void *weights;
    /* A bit for each vertex (nothing reads it), then for each edge (the last to read its tail).
     * NULL if unknown. */
    const uint8_t *releases;
    int64_t slot_count; /* every slot named so far is below this */
} batch;

SPECIALISED uint32_t column_at(const void *column, bool wide, int64_t index) {
    return wide ? ((const uint32_t *)column)[index] : ((const uint16_t *)column)[index];
}

SPECIALISED tt_value weight_at(const void *column, bool wide, int64_t index) {
    return wide ? ((const tt_value *)column)[index]
                : integer_value(((const int16_t *)column)[index]);
}

static inline bool is_released(const batch *in, int64_t bit) {
    return in->releases && in->releases[bit / 8] >> bit % 8 & 1;
}

/* Where edges come from: a file's blocks, a pipe, or a description. */
typedef struct {
    /* Sets cursor->batch to hold the first vertex of [begin, end), or the last if `backward`. */
    tt_status (*read)(cursor *at, int64_t begin, int64_t end, bool backward);
    /* The same, but a block of runs is left as it is, in cursor->runs. */
    tt_status (*seek)(cursor *at, int64_t begin, int64_t end, bool backward);
    /* Finds the last vertex of [begin, end) that writes `slot`, or -1. */
    tt_status (*find)(cursor *at, int64_t slot, int64_t begin, int64_t end, int64_t *vertex);
    /* Reads the next batch of a pipe, into a buffer from `memory`. After the last, its count is 0.
     */
    tt_status (*next)(cursor *at, heap *memory);
} edge_source;

/* Where a description last looked, so that it need not search again for the next vertex. */
typedef struct {
    int64_t row, begin, end;
} row_hint;

/* Writes the in-edges of a vertex, with weights in the engine's terms, and returns their count.
 * Returns -1 with a message if the description breaks its own bounds. */
typedef int64_t describe_function(const tt_dag *dag, row_hint *near, int64_t vertex, tt_edge *edges,
                                  tt_error *error);

/* A faster reading of the same definition, for the checker. It takes the first vertices that each
 * follow the one before by a model's commonest edge, adds those edges' integer weights to *score,
 * and returns their count. `last` is the vertex before them. */
typedef int64_t follow_function(const tt_dag *dag, row_hint *near, int64_t last,
                                const int64_t *vertices, int64_t count, int64_t *score);

/* For a described DAG whose slots are no ring. */
typedef struct {
    int64_t (*slot_of)(const tt_dag *dag, int64_t vertex);
    /* The last vertex of [begin, end) that writes `slot`, or -1. */
    int64_t (*last_writer)(const tt_dag *dag, int64_t slot, int64_t begin, int64_t end);
} slot_rules;

/* Bytes that last as long as the DAG: a mapped part of its file, a block from malloc if the mapping
 * has no size, or someone else's if there is no mapping. */
typedef struct {
    const uint8_t *data;
    int64_t size;
    void *mapping;
    size_t mapping_size;
} mapped;

static inline mapped owned(void *block, int64_t size) {
    return (mapped){block, size, block, 0};
}

/* Where a block lies in its file. */
typedef struct {
    int64_t offset, first;
} block_address;

struct tt_dag {
    tt_objective objective;
    tt_number number;
    semiring ring;
    int64_t divisor; /* integer weights are this many times the user's, who then sees reals */
    int64_t vertices, edges, width;
    int64_t helpers, helper_edges; /* added to choose among several sinks; not the user's */
    int64_t target, target_slot;
    int64_t slots, max_degree;
    int64_t depth;       /* no path has more vertices */
    int64_t sources_end; /* no path begins at this vertex or later */
    /* If each vertex v has the slot 1 + v % ring_length; or else 0. */
    int64_t ring_length;
    const edge_source *source;

    /* A described DAG: a user's callbacks or a compact body. */
    describe_function *describe;
    int64_t reach;               /* no edge is longer */
    const slot_rules *own_slots; /* or NULL */
    tt_problem problem;
    const model_type *type;
    void *model;      /* parsed */
    const view *rows; /* sweeps a compact body a row at a time */
    /* The frontier is greatest within `slots` vertices of this one; -1 if the model sets `width`.
     */
    int64_t busiest_vertex;

    /* A model's numbers that are outside its bytes, and what holds them unless they are borrowed.
     */
    number_array arrays[2];
    mapped held[2];
    /* With open ends, a vertex that is the last of so many only waits for the target. It then has
     * an edge of no weight to the one `waiting_stride` later. Both are 0 for other DAGs. */
    int64_t waiting_period, waiting_stride;

    mapped doubts; /* strings, for tt_read_notes */
    /* An alignment. */
    bool reversed;    /* its query is the reverse complement of the one that was given */
    tt_strand strand; /* as it was asked for */
    tt_dag *other;    /* the same for the other strand, if a solve is to choose between them */
    mapped query;     /* its letters, if the rest of its model is another DAG's */

    /* A DAG file. */
    int fd, pipe_fd; /* `fd` can seek. With a pipe it holds only what precedes the blocks. */
    int64_t version, file_size;
    bool is_explicit, has_runs;
    tt_dag *unsurveyed; /* the DAG itself, if a solve must verify its blocks as it reads them */
    survey *unverified; /* how far that solve has come; or NULL */
    mapped parameters, model_bytes, notes;
    int64_t names_begin, names_end; /* file offsets */
    int64_t blocks_offset, largest_block;
    block_address last_block;
    uint64_t piped_tag; /* of the first block in the pipe, like the next */
    int64_t piped_size;
    uint64_t checksum; /* of the last section read from the pipe */
};

struct cursor {
    const tt_dag *dag;
    tt_error *error;
    batch batch;
    run_block runs;
    void *buffer; /* for an explicit body, a window on the file */
    int64_t buffer_size;
    void *spelled;    /* SPELLING_BYTES, in which runs are spelled out as a batch; or NULL */
    bool owns_buffer; /* it may grow, and cursor_close frees it */
    row_hint near;
    int64_t window_offset, window_size;
    /* The block that it is at: its place in the file, and its vertices. It has none at first. */
    int64_t block_offset, block_end, block_first, block_count;
    uint64_t checksum;
    tt_dag *totals; /* receives what only the end of a pipe tells */
};

/* Returns a DAG with no content, or NULL. */
tt_dag *dag_create(void);
void dag_free(tt_dag *dag);
tt_status add_doubt(tt_dag *dag, tt_error *error, const char *format, ...) PRINTF_LIKE(3);
/* Makes the DAG of a problem that has been checked. */
void dag_describe_callbacks(tt_dag *dag, const tt_problem *problem, int64_t target_slot);
/* Makes a DAG with `describe`, `vertices` and `max_degree` readable. No edge may be longer than
 * `reach`: the slots are then a ring of that many. */
void dag_describe_ring(tt_dag *dag, int64_t reach);
int64_t described_cursor_bytes(const tt_dag *dag);

/* Sizes of a window on an explicit body. Each is about a third faster to read than the one before.
 */
enum { LEAST_WINDOW = 11 << 10, USUAL_WINDOW = 44 << 10, BEST_WINDOW = 192 << 10 };

enum { SPELLING_BYTES = 2304 }; /* of the window, if the DAG has runs */

/* The least buffer for a cursor; and the one nearest to `window` bytes that is of use. */
int64_t cursor_bytes(const tt_dag *dag);
int64_t cursor_bytes_near(const tt_dag *dag, int64_t window);
cursor cursor_open(const tt_dag *dag, void *buffer, int64_t size, tt_error *error);
void cursor_close(cursor *at);
void unmap(mapped *part);

static inline tt_number users_number(const tt_dag *dag) {
    return dag->divisor > 1 ? TT_REAL : dag->number;
}

/* A weight or a value, from the engine's terms to the user's. */
static inline tt_value users_value(const tt_dag *dag, tt_value x) {
    x = oriented(dag->objective, dag->number, x);
    return dag->divisor > 1 ? real_value((double)x.integer / (double)dag->divisor) : x;
}

#define DAMAGED(error, cause) FAIL((error), TT_INVALID, "the file is damaged: %s", (cause))

static inline tt_status cursor_read(cursor *at, int64_t begin, int64_t end, bool backward) {
    int64_t wanted = (backward ? end - 1 : begin) - at->batch.first;
    if (wanted >= 0 && wanted < at->batch.count)
        return TT_OK;
    return at->dag->source->read(at, begin, end, backward);
}

/* Afterwards the vertex is in cursor->runs if those have a count, and otherwise in cursor->batch.
 */
static inline tt_status cursor_seek(cursor *at, int64_t begin, int64_t end, bool backward) {
    return at->dag->has_runs ? at->dag->source->seek(at, begin, end, backward)
                             : cursor_read(at, begin, end, backward);
}

/* The vertex after those that the last seek showed. */
static inline int64_t cursor_end(const cursor *at) {
    return at->runs.count ? at->block_first + at->block_count : at->batch.first + at->batch.count;
}

/* The next read begins at the file's first block. */
static inline void cursor_rewind(cursor *at) {
    at->batch.count = at->runs.count = at->block_count = 0;
}

/* In a ring, this reads nothing. */
static inline tt_status cursor_find(cursor *at, int64_t slot, int64_t begin, int64_t end,
                                    int64_t *vertex) {
    int64_t ring = at->dag->ring_length;
    if (ring == 0)
        return at->dag->source->find(at, slot, begin, end, vertex);
    *vertex = end - 1 - (end - slot + ring) % ring;
    *vertex = *vertex >= begin ? *vertex : -1;
    return TT_OK;
}

#endif
