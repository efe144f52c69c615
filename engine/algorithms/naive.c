/* One sweep that keeps every decision, packed. */
#include "algorithms/algorithms.h"
#include "algorithms/direct.h"

static int64_t least_bytes(const solver *task) {
    return 8 * task->shape.whole.slots + direct_bytes(task, &task->shape.whole);
}

static void solve(solver *task) {
    const piece *whole = &task->shape.whole;
    tt_value *values = run_allocate(task, least_bytes(task));
    if (!values)
        return;
    run_plan(task, "one sweep with a %s",
             task->result.pruned ? "table of what is left" : "full table");
    expect_passes(task, 1);
    solve_directly(task, whole, values, (uint8_t *)(values + whole->slots), &task->result.value);
}

const algorithm naive_algorithm = {.name = "naive",
                                   .summary = "one sweep that keeps every decision",
                                   .promise = CANONICAL_PATH,
                                   .least_bytes = least_bytes,
                                   .solve = solve};
