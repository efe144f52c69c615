/* tt_solve: settles the view and the budget, runs an algorithm, and checks its path. */
#include "api/solve.h"

#include "algorithms/algorithms.h"
#include "api/budget.h"

#include <string.h>

tt_status choose_instructions(solver *task, const char *name) {
    task->instructions = best_instructions();
    if (!name || strcmp(name, "auto") == 0)
        return TT_OK;
    for (task->instructions = SCALAR; task->instructions < INSTRUCTION_SETS; task->instructions++)
        if (strcmp(name, instructions_name(task->instructions)) == 0)
            return can_run(task->instructions)
                       ? TT_OK
                       : FAIL(task->error, TT_INVALID, "this processor or build has no %s kernel",
                              name);
    return FAIL(task->error, TT_INVALID,
                "unknown kernel \"%s\": choose auto, scalar, vector128, avx2 or avx512", name);
}

static tt_status read_options(solver *task, const tt_options *options, const algorithm **chosen) {
    TRY(options ? READ_SIZED(task->options, options, "TT_OPTIONS_INIT", task->error) : TT_OK);
    options = &task->options;
    const char *name = options->algorithm ? options->algorithm : "auto";
    if (!(*chosen = find_algorithm(name)))
        return FAIL(task->error, TT_INVALID, "unknown algorithm \"%s\"", name);
    if (options->memory < TT_MEMORY_MIN || options->window < TT_MEMORY_MIN || options->base < 0)
        return FAIL(task->error, TT_INVALID,
                    "the budget, the window and the base cannot be negative");
    if (options->threads < 0 || options->threads > MAX_THREADS)
        return FAIL(task->error, TT_INVALID, "threads must be from 1 to %d", MAX_THREADS);
    if (task->dag->pipe_fd >= 0 && !(*chosen)->single_pass)
        return FAIL(task->error, TT_INVALID, "%s cannot read a pipe", name);
    return choose_instructions(task, options->kernel);
}

static void choose_view(solver *task, const algorithm *method) {
    task->view = task->dag->rows && !method->by_vertices ? task->dag->rows : &vertex_view;
    task->shape = task->view->outline(task, NULL);
    task->result.kernel = task->shape.kernel;
}

/* The window grows past its usual size only while that is small beside the algorithm's own use. */
static int64_t usual_window(const solver *task, const algorithm *method) {
    int64_t least = task->result.least_bytes, spare = task->heap.limit - least;
    int64_t wanted =
        max64(USUAL_WINDOW - LEAST_WINDOW, (method->budgeted ? task->heap.limit : least) / 16);
    return min64(LEAST_WINDOW + min64(wanted, method->budgeted ? spare / 4 : spare), BEST_WINDOW);
}

/* Takes the memory that any algorithm needs beside its own. */
static tt_status prepare(solver *task, const algorithm *method) {
    const tt_dag *dag = task->dag;
    task->checking = method->promise != NO_PATH && !task->options.no_check && dag->pipe_fd < 0;
    int64_t checking = task->checking ? cursor_bytes(dag) : 0;
    int64_t reading = cursor_bytes_near(dag, task->options.window);
    int64_t workspace = task->shape.workspace, row = 0;
    if (dag->rows && task->view != dag->rows && !method->single_pass && !dag->own_slots) {
        outline borrowed = dag->rows->outline(task, NULL);
        workspace = borrowed.workspace;
        row = 8 * borrowed.whole.slots;
        task->result.kernel = borrowed.kernel;
    }
    int64_t fixed = checking + workspace + row;
    TRY(set_budget(task, method, reading + fixed + method->least_bytes(task)));
    if (!task->options.window)
        reading = cursor_bytes_near(dag, usual_window(task, method));
    fixed += reading;
    char *memory = run_allocate(task, fixed);
    if (!memory)
        return task->status;
    task->result.reading_bytes = reading + checking;
    task->cursor = cursor_open(dag, memory, reading, task->error);
    task->walk = walk_begin(dag, memory + reading, task->error);
    task->workspace = memory + reading + checking;
    task->row_values = row ? (tt_value *)(memory + fixed - row) : NULL;
    return TT_OK;
}

static tt_status find_path(solver *task, const algorithm *method) {
    if (task->view->shortcut && method->any_method && !task->options.no_pruning &&
        !task->options.base && task->view->shortcut(task, method->promise != NO_PATH))
        return task->status;
    task->floor = bottom(task->ring);
    if (task->view->prune && !task->options.no_pruning) {
        piece region = task->shape.whole;
        task->view->prune(task, &region);
        TRY(task->status);
        task->result.pruned |= memcmp(&region.box, &task->shape.whole.box, sizeof(box)) != 0;
        task->shape = task->view->outline(task, &region);
        task->result.kernel = task->shape.kernel;
    }
    TRY(refuse_past_machine(task, method->name, method->least_bytes(task)));
    task->result.value = identity(task->ring);
    method->solve(task);
    return task->status;
}

static tt_status execute(solver *task, const tt_options *options, tt_dag *totals) {
    const algorithm *method = NULL;
    TRY(read_options(task, options, &method));
    task->result.algorithm = method->name;
    task->keys = method->keys;
    TRY(run_check_settings(task));
    choose_view(task, method);
    TRY(prepare(task, method));
    task->cursor.totals = totals;
    TRY(find_path(task, method));
    run_flush(task);
    TRY(task->status);
    if (task->checking) {
        TRY(walk_arrived(&task->walk));
        TRY(walk_scored(&task->walk, task->result.value));
    }
    return TT_OK;
}

tt_status solve_dag(const tt_dag *dag, const tt_options *options, tt_result *result, tt_dag *totals,
                    tt_error *error) {
    if (!dag || (result && result->size == 0))
        return FAIL(error, TT_INVALID,
                    "tt_solve needs a DAG, and a result begun with TT_RESULT_INIT");
    solver task = {.dag = dag, .ring = dag->ring, .error = error};
    task.result = (tt_result){.number = users_number(dag), .algorithm = "", .kernel = ""};
    tt_status status = execute(&task, options, totals);
    heap_release(&task.heap, 0);
    task.result.peak_bytes = task.heap.peak;
    task.result.value = users_value(dag, task.result.value);
    write_sized(result, &task.result, sizeof task.result);
    return status;
}

tt_status tt_solve(const tt_dag *dag, const tt_options *options, tt_result *result,
                   tt_error *error) {
    return solve_dag(dag, options, result, NULL, error);
}
