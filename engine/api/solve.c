/* tt_solve: settles the view and the budget, runs an algorithm, and checks its path. */
#include "api/solve.h"

#include "algorithms/algorithms.h"
#include "algorithms/direct.h"
#include "algorithms/pruned.h"
#include "api/budget.h"
#include "sequences/query.h"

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
    int64_t least = task->result.least_bytes, spare = max64(0, task->heap.limit - least);
    int64_t wanted =
        max64(USUAL_WINDOW - LEAST_WINDOW, (method->budgeted ? task->heap.limit : least) / 16);
    return min64(LEAST_WINDOW + min64(wanted, method->budgeted                           ? spare / 4
                                              : method->in_order && task->options.memory ? 0
                                                                                         : spare),
                 BEST_WINDOW);
}

/* What any algorithm needs beside its own memory. */
typedef struct {
    int64_t reading, checking, workspace, row;
} overhead;

static overhead overhead_of(solver *task, const algorithm *method) {
    const tt_dag *dag = task->dag;
    task->checking = method->promise != NO_PATH && !task->options.no_check && dag->pipe_fd < 0 &&
                     !method->in_order;
    overhead needs = {cursor_bytes_near(dag, task->options.window),
                      task->checking ? cursor_bytes(dag) : 0, task->shape.workspace, 0};
    if (dag->rows && task->view != dag->rows && !method->single_pass && !method->in_order &&
        !dag->own_slots) {
        outline borrowed = dag->rows->outline(task, NULL);
        needs.workspace = borrowed.workspace;
        needs.row = 8 * borrowed.whole.slots;
        task->result.kernel = borrowed.kernel;
    }
    return needs;
}

static tt_status settle_budget(solver *task, const algorithm *method) {
    overhead needs = overhead_of(task, method);
    return set_budget(task, method,
                      needs.reading + needs.checking + needs.workspace + needs.row +
                          method->least_bytes(task));
}

static tt_status prepare(solver *task, const algorithm *method) {
    const tt_dag *dag = task->dag;
    overhead needs = overhead_of(task, method);
    int64_t reading = needs.reading, checking = needs.checking, row = needs.row,
            fixed = checking + row;
    if (!task->options.window)
        reading = cursor_bytes_near(dag, usual_window(task, method));
    fixed += reading;
    char *memory = run_allocate(task, fixed);
    if (!memory)
        return task->status;
    task->result.reading_bytes = reading + checking;
    task->cursor = cursor_open(dag, memory, reading, task->error);
    task->walk = walk_begin(dag, memory + reading, task->error);
    task->row_values = row ? (tt_value *)(memory + fixed - row) : NULL;
    run_reserve(task, &task->workspace, leaves_to_pruning(task, method) ? 0 : needs.workspace);
    return task->status;
}

static void probe(solver *task) {
    piece region = task->shape.whole;
    if (!task->view->pruning || !task->view->pruning->probe || task->options.no_pruning ||
        !run_reserve(task, &task->workspace, task->shape.workspace))
        return;
    task->view->pruning->probe(task, &region);
    task->result.pruned |= memcmp(&region.box, &task->shape.whole.box, sizeof(box)) != 0;
    task->shape = task->view->outline(task, &region);
    task->result.kernel = task->shape.kernel;
}

/* Returns whether the solve is over. If not, the workspace is again what the view asks for. */
static bool try_pruning(solver *task, const algorithm *method) {
    bool with_path = method->promise != NO_PATH, chooses = with_path && method->any_method;
    int64_t table = direct_bytes(task, &task->shape.whole);
    bool trifling =
        chooses && table <= TRIFLING_TABLE &&
        naive_algorithm.least_bytes(task) + task->shape.workspace <= run_spare_bytes(task);
    if (!trifling && solve_pruned(task, with_path)) {
        task->result.algorithm = chooses ? checkpoint_algorithm.name : method->name;
        return true;
    }
    task->workspace.size = -1;
    if (run_reserve(task, &task->workspace, task->shape.workspace) &&
        method->least_bytes(task) > run_spare_bytes(task))
        task->status = refuse_budget(task, method);
    return !running(task);
}

static tt_status find_path(solver *task, const algorithm *method) {
    if (task->view->shortcut && method->any_method && !task->options.no_pruning &&
        !task->options.base && task->view->shortcut(task, method->promise != NO_PATH))
        return task->status;
    probe(task);
    if (!running(task) || (leaves_to_pruning(task, method) && try_pruning(task, method)))
        return task->status;
    TRY(refuse_past_machine(task, method->name, method->least_bytes(task)));
    task->result.value = identity(task->ring);
    method->solve(task);
    return task->status;
}

/* A solve of its own for the value of each strand, in the same budget and on the same count. */
static tt_status choose_strand(solver *task) {
    if (can_prune(task) && race_strands(task))
        return task->status;
    const tt_dag *strands[] = {task->dag, task->dag->other};
    for (int k = 0; k < 2; k++) {
        solver scout = {.dag = strands[k],
                        .ring = task->ring,
                        .floor = bottom(task->ring),
                        .options = task->options,
                        .error = task->error,
                        .next_report = task->next_report};
        scout.result.evaluations = task->result.evaluations;
        scout.options.memory = task->options.memory ? task->heap.limit : 0;
        scout.options.base = 0;
        choose_view(&scout, &value_algorithm);
        tt_status status = settle_budget(&scout, &value_algorithm);
        status = status == TT_OK ? prepare(&scout, &value_algorithm) : status;
        status = status == TT_OK ? find_path(&scout, &value_algorithm) : status;
        heap_release(&scout.heap, 0);
        task->heap.peak = max64(task->heap.peak, scout.heap.peak);
        task->result.evaluations = scout.result.evaluations;
        task->next_report = scout.next_report;
        TRY(status);
        if (k == 0 || better(task->ring, scout.result.value, task->floor)) {
            task->floor = scout.result.value;
            task->dag = strands[k];
        }
    }
    return TT_OK;
}

static tt_status solve_within(solver *task, const algorithm *method, solve_news news) {
    bool had_two = task->dag->other;
    TRY(had_two ? choose_strand(task) : TT_OK);
    task->result.reversed = task->dag->reversed;
    if (had_two && news.strand)
        *news.strand = task->dag;
    choose_view(task, method);
    TRY(prepare(task, method));
    task->cursor.totals = news.totals;
    TRY(find_path(task, method));
    run_flush(task);
    TRY(task->status);
    if (task->checking) {
        TRY(walk_arrived(&task->walk));
        TRY(walk_scored(&task->walk, task->result.value));
    }
    return TT_OK;
}

static tt_status execute(solver *task, const tt_options *options, solve_news news) {
    const algorithm *method = NULL;
    TRY(read_options(task, options, &method));
    task->result.algorithm = method->name;
    task->keys = method->keys;
    TRY(run_check_settings(task));
    choose_view(task, method);
    TRY(settle_budget(task, method));
    tt_status status = solve_within(task, method, news);
    return status == TT_LIMIT && task->heap.limit < task->result.least_bytes
               ? refuse_budget(task, method)
               : status;
}

tt_status solve_dag(const tt_dag *dag, const tt_options *options, tt_result *result,
                    solve_news news, tt_error *error) {
    if (!dag || (result && result->size == 0))
        return FAIL(error, TT_INVALID,
                    "tt_solve needs a DAG, and a result begun with TT_RESULT_INIT");
    solver task = {.dag = dag, .ring = dag->ring, .floor = bottom(dag->ring), .error = error};
    task.result = (tt_result){.number = users_number(dag), .algorithm = "", .kernel = ""};
    tt_status status = execute(&task, options, news);
    heap_release(&task.heap, 0);
    task.result.peak_bytes = task.heap.peak;
    task.result.value = users_value(dag, task.result.value);
    write_sized(result, &task.result, sizeof task.result);
    return status;
}

tt_status tt_solve(const tt_dag *dag, const tt_options *options, tt_result *result,
                   tt_error *error) {
    return solve_dag(dag, options, result, (solve_news){0}, error);
}

tt_status settle_strand(tt_dag *dag, tt_error *error) {
    tt_options valued = {.size = sizeof valued, .algorithm = "value"};
    tt_result found = TT_RESULT_INIT;
    if (!dag->other)
        return TT_OK;
    TRY(tt_solve(dag, &valued, &found, error));
    return keep_strand(dag, (found.reversed != 0) != dag->reversed, error);
}
