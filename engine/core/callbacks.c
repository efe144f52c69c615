/* A user's callbacks as a DAG. Everything that they return is checked before a sweep sees it. */
#include "core/dag.h"

#include <inttypes.h>

static const char *edge_fault(const tt_dag *dag, int64_t vertex, tt_edge edge) {
    if (edge.from < TT_START || edge.from >= vertex)
        return "does not come from an earlier vertex";
    if (edge.from == TT_START && vertex >= dag->sources_end)
        return "begins a path after sources_end";
    if (edge.from != TT_START && !dag->problem.slot && vertex - edge.from > dag->width)
        return "is longer than the width";
    int64_t terms = dag->objective == TT_BOTTLENECK ? 1 : dag->vertices;
    int64_t size;
    bool fits = dag->number == TT_REAL
                    ? fabs(edge.weight.real) * (double)terms < REAL_LIMIT
                    : !__builtin_mul_overflow(edge.weight.integer, terms, &size) &&
                          size > -INTEGER_LIMIT && size < INTEGER_LIMIT;
    return fits ? NULL : "has a weight that could overflow";
}

static int64_t describe_problem(const tt_dag *dag, row_hint *near, int64_t vertex, tt_edge *edges,
                                tt_error *error) {
    (void)near;
    int64_t degree = dag->problem.predecessors(dag->problem.context, vertex, edges);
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
