/* tt_solve: settles the view and the budget, runs an algorithm, and checks its path. */
#include "api/solve.h"

#include "algorithms/algorithms.h"
#include "algorithms/direct.h"
#include "algorithms/pruned.h"
#include "api/budget.h"
#include "format/survey.h"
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
    const char *kernel; /* the row view's, if the vertex view borrows it */
} overhead;

static overhead overhead_of(const solver *task, const algorithm *method) {
    const tt_dag *dag = task->dag;
    bool checks = method->promise != NO_PATH && !task->options.no_check && dag->pipe_fd < 0 &&
                  !method->in_order;
    overhead needs = {.reading = cursor_bytes_near(dag, task->options.window),
                      .checking = checks ? cursor_bytes(dag) : 0,
                      .workspace = task->shape.workspace,
                      .kernel = task->shape.kernel};
    if (dag->rows && task->view != dag->rows && !method->single_pass && !method->in_order &&
        !dag->own_slots) {
        outline borrowed = dag->rows->outline(task, NULL);
        needs.workspace = borrowed.workspace;
        needs.row = 8 * borrowed.whole.slots;
        needs.kernel = borrowed.kernel;
    }
    return needs;
}

static int64_t least_for(solver *task, const algorithm *method) {
    choose_view(task, method);
    overhead needs = overhead_of(task, method);
    return needs.reading + needs.checking + needs.workspace + needs.row + method->least_bytes(task);
}

/* Before an algorithm that goes by vertices, `value` chooses the strand. */
static tt_status settle_budget(solver *task, const algorithm *method) {
    int64_t for_strand = task->rival && method->by_vertices ? least_for(task, &value_algorithm) : 0;
    return set_budget(task, method, max64(for_strand, least_for(task, method)));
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
    task->checking = checking > 0;
    task->result.kernel = needs.kernel;
    task->result.reading_bytes = reading + checking;
    task->cursor = cursor_open(dag, memory, reading, task->error);
    task->walk = walk_begin(dag, memory + reading, task->error);
    task->row_values = row ? (tt_value *)(memory + fixed - row) : NULL;
    run_reserve(task, &task->workspace, leaves_to_pruning(task, method) ? 0 : needs.workspace);
    return task->status;
}

/* Finds a floor if the problem has a cheap way to, on each strand, and narrows the problem by it.
 */
static void probe(solver *task) {
    const pruning *rules = task->shape.pruning;
    piece region = task->shape.whole;
    if (!rules || !rules->probe || task->options.no_pruning ||
        !run_reserve(task, &task->workspace, task->shape.workspace))
        return;
    tt_value of_rival = bottom(task->ring);
    if (task->rival) {
        piece unused = region;
        run_swap_strands(task);
        rules->probe(task, &unused);
        run_swap_strands(task);
        of_rival = task->floor;
        task->floor = bottom(task->ring);
    }
    rules->probe(task, &region);
    task->floor = better(task->ring, of_rival, task->floor) ? of_rival : task->floor;
    task->result.pruned |= memcmp(&region.box, &task->shape.whole.box, sizeof(box)) != 0;
    task->shape = task->view->outline(task, &region);
    task->result.kernel = task->shape.kernel;
}

/* Whether the method's own plan fits beside the workspace that the view asks for. */
static bool fits(const solver *task, const algorithm *method) {
    return method->least_bytes(task) + task->shape.workspace <=
           run_spare_bytes(task) + task->workspace.size;
}

/* Returns whether the solve is over. */
static bool try_pruning(solver *task, const algorithm *method) {
    bool with_path = method->promise != NO_PATH, chooses = with_path && method->any_method;
    if (!running(task) || !leaves_to_pruning(task, method))
        return !running(task);
    bool trifling = chooses && direct_bytes(task, &task->shape.whole) <= TRIFLING_TABLE &&
                    task->shape.costs.decisions <= TRIFLING_WORK && fits(task, &naive_algorithm);
    if (trifling || !solve_pruned(task, with_path, fits(task, method)))
        return false;
    task->result.algorithm = chooses ? checkpoint_algorithm.name : method->name;
    return true;
}

/* Runs the method's own plan. Pruning may have left the workspace at another size. */
static void solve_unpruned(solver *task, const algorithm *method) {
    if (running(task) && leaves_to_pruning(task, method) && !fits(task, method))
        task->status = refuse_budget(task, method);
    if (!run_resize(task, &task->workspace, overhead_of(task, method).workspace) ||
        !run_note(task, refuse_past_machine(task, method->name, method->least_bytes(task))))
        return;
    int blocks = task->heap.count;
    task->result.value = identity(task->ring);
    method->solve(task);
    heap_release(&task->heap, blocks);
}

/* Keeps the better strand, with its optimum as the floor, by a plain sweep of each. */
static void sweep_strands(solver *task) {
    solve_unpruned(task, &value_algorithm);
    tt_value given = task->result.value;
    run_swap_strands(task);
    solve_unpruned(task, &value_algorithm);
    if (!better(task->ring, task->result.value, given)) {
        run_swap_strands(task);
        task->result.value = given;
    }
    task->floor = task->result.value;
    run_keep_strand(task);
}

static void choose_strand(solver *task) {
    if (!can_prune(task) || !find_pruned_optimum(task, fits(task, &value_algorithm)))
        sweep_strands(task);
}

/* A shortcut or pruning chooses between two strands as it goes, and so sweeps neither twice. Every
 * other plan needs that choice made first. */
static void find_path(solver *task, const algorithm *method) {
    if (task->view->shortcut && method->any_method && !task->options.no_pruning &&
        !task->options.base && task->view->shortcut(task, method->promise != NO_PATH))
        return;
    probe(task);
    if (try_pruning(task, method))
        return;
    if (task->rival && method == &value_algorithm) {
        sweep_strands(task);
        return;
    }
    if (task->rival) {
        choose_strand(task);
        probe(task);
        if (try_pruning(task, method))
            return;
    }
    solve_unpruned(task, method);
}

static tt_status solve_within(solver *task, const algorithm *method, tt_dag *totals) {
    if (task->rival && method->by_vertices) { /* the row view chooses far faster */
        TRY(solve_within(task, &value_algorithm, NULL));
        heap_release(&task->heap, 0);
        task->workspace = (arena){0};
        task->result.pruned = false;
    }
    task->result.algorithm = method->name;
    choose_view(task, method);
    TRY(prepare(task, method));
    task->cursor.totals = totals;
    find_path(task, method);
    run_flush(task);
    if (task->dag->unverified && (running(task) || task->status == TT_NO_PATH))
        TRY(finish_survey(task->dag->unverified, &task->cursor));
    TRY(task->status);
    if (task->checking) {
        TRY(walk_arrived(&task->walk));
        TRY(walk_scored(&task->walk, task->result.value));
    }
    return TT_OK;
}

static tt_status execute(solver *task, const tt_options *options, tt_dag *totals) {
    const algorithm *method = NULL;
    TRY(read_options(task, options, &method));
    task->result.algorithm = method->name;
    task->keys = method->keys;
    TRY(run_check_settings(task));
    TRY(settle_budget(task, method));
    tt_status status = solve_within(task, method, totals);
    return status == TT_LIMIT && task->heap.limit < task->result.least_bytes
               ? refuse_budget(task, method)
               : status;
}

/* The survey is on the stack, so that it takes nothing from the budget. */
static __attribute__((noinline)) tt_status
execute_surveying(solver *task, const tt_options *options, tt_dag *totals) {
    tt_dag *dag = task->dag->unsurveyed;
    survey blocks = survey_from_start(dag);
    dag->unverified = &blocks;
    tt_status status = execute(task, options, totals);
    dag->unverified = NULL;
    return status;
}

tt_status solve_dag(const tt_dag *dag, const tt_options *options, tt_result *result,
                    solve_news news, tt_error *error) {
    if (!dag || (result && result->size == 0))
        return FAIL(error, TT_INVALID,
                    "tt_solve needs a DAG, and a result begun with TT_RESULT_INIT");
    solver task = {.dag = dag,
                   .rival = dag->other,
                   .strand = news.strand,
                   .without_plan = news.without_plan,
                   .ring = dag->ring,
                   .floor = bottom(dag->ring),
                   .error = error};
    task.result = (tt_result){
        .number = users_number(dag), .algorithm = "", .kernel = "", .reversed = dag->reversed};
    tt_status status = (dag->unsurveyed ? execute_surveying : execute)(&task, options, news.totals);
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
