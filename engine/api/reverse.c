#include "algorithms/steps.h"
#include "api/budget.h"

static tt_status reverse(solver *task, const tt_steps *given, const tt_options *options) {
    static const algorithm method = {.name = "tt_reverse", .budgeted = true};
    tt_steps steps;
    TRY(READ_SIZED(steps, given, "TT_STEPS_INIT", task->error));
    TRY(options ? READ_SIZED(task->options, options, "TT_OPTIONS_INIT", task->error) : TT_OK);
    if (!steps.start || !steps.forward || !steps.backward)
        return FAIL(task->error, TT_INVALID, "the steps need `start`, `forward` and `backward`");
    if (steps.count < 0 || steps.state_bytes < 1 || task->options.memory < TT_MEMORY_MIN)
        return FAIL(task->error, TT_INVALID,
                    "state_bytes must be at least 1, and count and the budget cannot be negative");
    if (steps.count > MAX_VERTICES || steps.state_bytes > INT64_C(1) << 48)
        return FAIL(task->error, TT_LIMIT, "the limits are 2^56 steps and a state of 2^48 bytes");
    TRY(set_budget(task, &method, least_step_bytes(&steps)));
    TRY(refuse_past_machine(task, method.name, task->result.least_bytes));
    if (steps.count > 0)
        reverse_steps(task, &steps);
    return task->status;
}

tt_status tt_reverse(const tt_steps *steps, const tt_options *options, tt_result *result,
                     tt_error *error) {
    if (result && result->size == 0)
        return FAIL(error, TT_INVALID, "begin the result with TT_RESULT_INIT");
    solver task = {.error = error, .result = {.algorithm = "checkpoint", .kernel = "scalar"}};
    tt_status status = reverse(&task, steps, options);
    heap_release(&task.heap, 0);
    task.result.peak_bytes = task.heap.peak;
    write_sized(result, &task.result, sizeof task.result);
    return status;
}
