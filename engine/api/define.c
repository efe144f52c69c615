/* tt_define: a DAG from a user's callbacks. */
#include "core/dag.h"

static tt_status check_problem(const tt_problem *problem, tt_error *error) {
    if (!problem->predecessors)
        return FAIL(error, TT_INVALID, "the problem has no `predecessors` callback");
    if (problem->vertices < 1 || problem->width < 1 || problem->max_degree < 1 ||
        problem->sources_end < 0)
        return FAIL(error, TT_INVALID,
                    "vertices, width and max_degree must each be at least 1, "
                    "and sources_end at least 0");
    if ((unsigned)problem->objective > TT_BOTTLENECK || (unsigned)problem->number > TT_REAL)
        return FAIL(error, TT_INVALID, "unknown objective or number type");
    if (problem->vertices > MAX_VERTICES || problem->width >= MAX_SLOTS ||
        problem->max_degree > MAX_DEGREE)
        return FAIL(error, TT_LIMIT,
                    "the limits are 2^56 vertices, a width below 2^31 and an in-degree of 2^24");
    return TT_OK;
}

tt_status tt_define(const tt_problem *given, tt_dag **made, tt_error *error) {
    if (made)
        *made = NULL;
    if (!made)
        return FAIL(error, TT_INVALID, "tt_define needs a place for the DAG");
    tt_problem problem;
    TRY(READ_SIZED(problem, given, "TT_PROBLEM_INIT", error));
    TRY(check_problem(&problem, error));
    int64_t target = problem.vertices - 1;
    int64_t chosen = problem.slot ? problem.slot(problem.context, target) : 0;
    if (chosen < 0 || chosen >= problem.width)
        return FAIL(error, TT_INVALID, "the last vertex has a slot outside the width");

    if (!(*made = dag_create()))
        return OUT_OF_MEMORY(error);
    dag_describe_callbacks(*made, &problem, chosen);
    return TT_OK;
}
