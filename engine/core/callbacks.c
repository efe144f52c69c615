/* A user's callbacks as a DAG. Everything that they return is checked before a sweep sees it. */
#include "core/relax.h"

#include <inttypes.h>
#include <string.h>

static const char *edge_fault(const tt_dag *dag, int64_t vertex, tt_edge edge) {
    if (edge.from < TT_START || edge.from >= vertex)
        return "does not come from an earlier vertex";
    if (edge.from == TT_START && vertex >= dag->sources_end)
        return "begins a path after sources_end";
    if (edge.from != TT_START && !dag->problem.slot && vertex - edge.from > dag->width)
        return "is longer than the width";
    if (dag->number == TT_REAL && oriented(dag->objective, TT_REAL, edge.weight).real == -INFINITY)
        return NULL; /* no edge: it can never win */
    int64_t terms = dag->objective == TT_BOTTLENECK ? 1 : dag->vertices;
    int64_t size;
    bool fits = dag->number == TT_REAL
                    ? fabs(edge.weight.real) * (double)terms < REAL_LIMIT
                    : !__builtin_mul_overflow(edge.weight.integer, terms, &size) &&
                          size > -INTEGER_LIMIT && size < INTEGER_LIMIT;
    return fits ? NULL : "has a weight that could overflow, or is no number";
}

/* Checks what the callback wrote, and puts it in the engine's terms. */
static int64_t admit_edges(const tt_dag *dag, int64_t vertex, int64_t degree, tt_edge *edges,
                           tt_error *error) {
    if (degree == TT_UNREACHABLE)
        return 0;
    if (degree < 0 || degree > dag->max_degree) {
        set_error(error, "vertex %" PRId64 " has %" PRId64 " in-edges; max_degree is %" PRId64,
                  vertex, degree, dag->max_degree);
        return -1;
    }
    if (degree == 0 && vertex >= dag->sources_end) {
        set_error(error, "vertex %" PRId64 " is a source after sources_end", vertex);
        return -1;
    }
    if (degree == 0) {
        edges[0] = (tt_edge){TT_START, identity(dag->ring)};
        return 1;
    }
    for (int64_t e = 0; e < degree; e++) {
        const char *fault = edge_fault(dag, vertex, edges[e]);
        if (fault) {
            set_error(error, "the edge from %" PRId64 " to %" PRId64 " %s", edges[e].from, vertex,
                      fault);
            return -1;
        }
        edges[e].weight = oriented(dag->objective, dag->number, edges[e].weight);
    }
    return degree;
}

static int64_t describe_problem(const tt_dag *dag, row_hint *near, int64_t vertex, tt_edge *edges,
                                tt_error *error) {
    (void)near;
    return admit_edges(dag, vertex, dag->problem.predecessors(dag->problem.context, vertex, edges),
                       edges, error);
}

/* What a sweep needs at hand, apart from the DAG, which the callback might have changed as far as
 * the compiler knows. */
typedef struct {
    int64_t width;
    uint64_t max_degree;
    tt_value largest; /* no weight up to this size can overflow */
} ring_bounds;

/* The vertex of any edges that admit_edges allows. */
static __attribute__((noinline)) leader relax_rare(solver *task, int64_t vertex, int64_t degree,
                                                   tt_edge *edges, frontier state) {
    leader best = {bottom(task->ring), 0};
    degree = admit_edges(task->dag, vertex, degree, edges, task->error);
    if (degree < 0)
        task->status = TT_INVALID;
    for (int64_t e = 0; e < degree; e++) {
        int64_t tail =
            edges[e].from == TT_START ? START_SLOT : 1 + edges[e].from % task->dag->width;
        best = challenge(best, extend(task->ring, state.values[tail], edges[e].weight),
                         (uint32_t)(state.labels ? tail : e), task->ring);
    }
    return best;
}

/* Not a union, so that reals stay in their own registers. With labels, `winner` is the label. */
typedef struct {
    double real;
    int64_t integer;
    uint32_t winner;
} best_offer;

/* Returns false, and leaves the rest to relax_rare, unless the edge is an ordinary one. */
SPECIALISED bool relax_edge(best_offer *best, const tt_edge *edges, int64_t e, bool first,
                            int64_t vertex, int64_t own, frontier state, ring_bounds bounds,
                            semiring ring, bool negate, sweep_mode mode) {
    uint64_t length = (uint64_t)vertex - (uint64_t)edges[e].from;
    tt_value weight = oriented(negate ? TT_MINIMISE : TT_MAXIMISE,
                               is_real(ring) ? TT_REAL : TT_INTEGER, edges[e].weight);
    uint64_t bits = (uint64_t)weight.integer,
             largest = (uint64_t)bounds.largest.integer; /* reals order as their bits do */
    bool fits = __builtin_expect((is_real(ring) ? 2 * bits : bits + largest) <= 2 * largest, 1) ||
                (is_real(ring) && weight.real == -INFINITY);
    if (__builtin_expect(length - 1 >= (uint64_t)bounds.width || !fits, 0))
        return false;
    int64_t tail = own - (int64_t)length;
    tail += tail < 1 ? bounds.width : 0;
    tt_value offer = extend(ring, state.values[tail], weight);
    uint32_t winner = mode == LABELS ? state.labels[tail] : (uint32_t)e;
    bool wins = first || (is_real(ring) ? offer.real > best->real : offer.integer > best->integer);
    best->winner ^= (best->winner ^ winner) & (0U - wins);
    if (is_real(ring))
        best->real = first || offer.real > best->real ? offer.real : best->real;
    else
        best->integer = first ? offer.integer : max64(offer.integer, best->integer);
    return true;
}

SPECIALISED void sweep_ring(solver *task, int64_t begin, int64_t end, frontier state, packer *out,
                            ring_bounds bounds, semiring ring, bool negate, sweep_mode mode) {
    int64_t (*const predecessors)(void *, int64_t, tt_edge *) = task->dag->problem.predecessors;
    void *const context = task->dag->problem.context;
    tt_edge *const edges = task->cursor.buffer; /* a batch leaves these free */
    packer pack = *out;
    int64_t own = 1 + begin % bounds.width;
    for (int64_t vertex = begin; vertex < end; vertex++, own = own == bounds.width ? 1 : own + 1) {
        int64_t degree = predecessors(context, vertex, edges);
        best_offer best = {0};
        bool ordinary = (uint64_t)degree - 1 < bounds.max_degree;
#define RELAX(e, first)                                                                            \
    relax_edge(&best, edges, (e), (first), vertex, own, state, bounds, ring, negate, mode)
        ordinary = ordinary && RELAX(0, true) && (degree < 2 || RELAX(1, false)) &&
                   (degree < 3 || RELAX(2, false));
        for (int64_t e = 3; ordinary && e < degree; e++)
            ordinary = RELAX(e, false);
#undef RELAX
        if (__builtin_expect(!ordinary, 0)) {
            settle(relax_rare(task, vertex, degree, edges, state), own, state, &pack, mode);
            if (!running(task))
                return;
            continue;
        }
        if (mode == LABELS)
            state.labels[own] = best.winner;
        settle((leader){is_real(ring) ? real_value(best.real) : integer_value(best.integer),
                        best.winner},
               own, state, &pack, mode == LABELS ? VALUES : mode);
    }
    *out = pack;
}

SPECIALISED void sweep_ring_as(solver *task, int64_t begin, int64_t end, frontier state,
                               packer *out, ring_bounds bounds, semiring ring, bool negate) {
    if (state.table)
        sweep_ring(task, begin, end, state, out, bounds, ring, negate, DECISIONS);
    else if (state.labels)
        sweep_ring(task, begin, end, state, out, bounds, ring, negate, LABELS);
    else
        sweep_ring(task, begin, end, state, out, bounds, ring, negate, VALUES);
}

void sweep_callbacks(solver *task, int64_t begin, int64_t end, frontier state, packer *out) {
    enum { AT_ONCE = 1 << 14 };
    const tt_dag *dag = task->dag;
    bool negate = dag->objective == TT_MINIMISE;
    for (int64_t stop; begin < end && running(task); begin = stop) {
        /* Among the first vertices an edge of an ordinary length may come from before the start. */
        bool early = begin <= dag->width;
        stop = min64(min64(end, begin + AT_ONCE), early ? dag->width + 1 : end);
        ring_bounds bounds = {dag->width, early ? 0 : (uint64_t)dag->max_degree,
                              dag->number == TT_REAL
                                  ? real_value(0.5 * REAL_LIMIT / (double)dag->vertices)
                                  : integer_value((INTEGER_LIMIT - 1) / dag->vertices)};
        if (dag->ring == REAL_MIN)
            sweep_ring_as(task, begin, stop, state, out, bounds, REAL_MIN, false);
        else if (dag->ring == INTEGER_MIN)
            sweep_ring_as(task, begin, stop, state, out, bounds, INTEGER_MIN, false);
        else if (dag->ring == REAL_SUM && negate)
            sweep_ring_as(task, begin, stop, state, out, bounds, REAL_SUM, true);
        else if (dag->ring == REAL_SUM)
            sweep_ring_as(task, begin, stop, state, out, bounds, REAL_SUM, false);
        else if (negate)
            sweep_ring_as(task, begin, stop, state, out, bounds, INTEGER_SUM, true);
        else
            sweep_ring_as(task, begin, stop, state, out, bounds, INTEGER_SUM, false);
        run_count(task, stop - begin);
    }
}

/* A table in which a decision other than 0 first marks a vertex as needed. */
typedef struct {
    uint64_t *words;
    int64_t first, bits;
} marks;

static void set_entry(marks table, int64_t vertex, uint64_t flipped) {
    int64_t at = (vertex - table.first) * table.bits;
    table.words[at / 64] ^= flipped << at % 64;
}

/* Marks the ancestors of `last`. Gives up, and returns false, once they are too many to be worth
 * it. */
static bool mark_ancestors(solver *task, marks table, int64_t last, tt_edge *edges) {
    const tt_dag *dag = task->dag;
    int64_t marked = 0;
    set_entry(table, last, 1);
    for (int64_t k = (last - table.first) * table.bits / 64; k >= 0; k--)
        for (uint64_t below = UINT64_MAX; table.words[k] & below;) {
            int bit = 63 - __builtin_clzll(table.words[k] & below);
            int64_t vertex =
                table.first + ((64 * k + bit) >> __builtin_ctzll((uint64_t)table.bits));
            int64_t degree = describe_problem(dag, NULL, vertex, edges, task->error);
            if (!run_note(task, degree < 0 ? TT_INVALID : TT_OK) ||
                (++marked > dag->width && 5 * marked > last - vertex))
                return false;
            for (int64_t e = 0; e < degree; e++) {
                int64_t at = (edges[e].from - table.first) * table.bits;
                if (at >= 0 && !is_bottom(dag->ring, edges[e].weight))
                    table.words[at / 64] |= UINT64_C(1) << at % 64;
            }
            below = (UINT64_C(1) << bit) - 1;
        }
    return true;
}

bool decide_ancestors(solver *task, const piece *part, frontier state) {
    const tt_dag *dag = task->dag;
    marks table = {(uint64_t *)state.table, part->begin, decision_bits(dag)};
    tt_edge *edges = task->cursor.buffer;
    int64_t words = divide_up(steps_of(part) * table.bits, 64), last, count = 0;
    if (!run_note(task, cursor_find(&task->cursor, part->exit, part->begin, part->end, &last)) ||
        last < 0)
        return true;
    memset(table.words, 0, (size_t)words * 8);
    if (!mark_ancestors(task, table, last, edges))
        return !running(task);
    for (int64_t k = 0; k < words && running(task); k++)
        for (uint64_t left = table.words[k]; left; left &= left - 1, count++) {
            int64_t vertex = table.first + ((64 * k + __builtin_ctzll(left)) >>
                                            __builtin_ctzll((uint64_t)table.bits));
            leader best = relax_rare(task, vertex,
                                     dag->problem.predecessors(dag->problem.context, vertex, edges),
                                     edges, state);
            state.values[1 + vertex % dag->width] = best.value;
            set_entry(table, vertex, best.winner ^ 1);
        }
    run_count(task, count);
    return true;
}

void dag_describe_callbacks(tt_dag *dag, const tt_problem *problem, int64_t target_slot) {
    dag->problem = *problem;
    dag->objective = problem->objective;
    dag->number = problem->number;
    dag->ring = semiring_of(problem->objective, problem->number);
    dag->vertices = dag->depth = problem->vertices;
    dag->width = problem->width;
    dag->max_degree = problem->max_degree;
    dag->target = problem->vertices - 1;
    dag->sources_end = problem->sources_end ? problem->sources_end : problem->vertices;
    dag->describe = describe_problem;
    dag_describe_ring(dag, problem->width);
    if (problem->slot)
        dag->target_slot = 1 + target_slot;
}
