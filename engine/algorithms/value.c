/* One sweep and no path: the floor for time and memory. */
#include "algorithms/algorithms.h"
#include "algorithms/direct.h"

static int64_t least_bytes(const solver *task) {
    return 8 * task->shape.whole.slots;
}

static void solve(solver *task) {
    const piece *whole = &task->shape.whole;
    tt_value *values = run_allocate(task, least_bytes(task));
    if (!values)
        return;
    run_plan(task, "one sweep");
    expect_passes(task, 1);
    start_frontier(task, whole, values, task->result.value);
    sweep(task, whole, whole->begin, whole->end, (frontier){.values = values});
    task->result.value = values[whole->exit];
    run_reaches(task, task->result.value);
}

const algorithm value_algorithm = {.name = "value",
                                   .summary = "one sweep: the optimum without its path",
                                   .promise = NO_PATH,
                                   .any_method = true,
                                   .prunes = true,
                                   .least_bytes = least_bytes,
                                   .solve = solve};
