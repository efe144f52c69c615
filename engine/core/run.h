/* The state of one solve. Its status is sticky: after a failure every operation on the run does
 * nothing, so an algorithm tests it only where it loops or uses a result. */
#ifndef THINTRACE_RUN_H
#define THINTRACE_RUN_H

#include "core/check.h"
#include "core/heap.h"
#include "core/pruning.h"
#include "core/settings.h"
#include "vectors/instructions.h"

enum { PATH_BATCH = 128, MAX_THREADS = 64 };

typedef struct weighing weighing;

struct solver {
    const tt_dag *dag;
    const tt_dag *rival;   /* the other of two strands, until one is kept */
    const tt_dag **strand; /* is told which, or is NULL */
    semiring ring;
    tt_options options;
    const key *keys;  /* the algorithm's own, or NULL */
    tt_result result; /* its value is in the engine's terms until the run ends */
    tt_status status;
    tt_error *error;
    heap heap;

    const view *view;
    outline shape;
    tt_value floor; /* the optimum is no worse; or bottom */
    instruction_set instructions;
    arena workspace;
    const char *fast_sweep; /* the name of the last special kernel that ran, for the plan */
    tt_value *row_values;   /* lets the vertex view borrow the row view's kernel */
    cursor cursor;
    weighing *sums; /* if paths are summed, not compared */

    int64_t expected, reported; /* evaluations, for progress */
    double next_report;
    bool checking, without_plan;
    walk walk;
    int64_t pending[PATH_BATCH];
    size_t pending_count;
};

static inline bool running(const solver *task) {
    return task->status == TT_OK;
}

/* Records the first failure. Returns whether the run goes on. */
static inline bool run_note(solver *task, tt_status status) {
    if (running(task))
        task->status = status;
    return running(task);
}

/* Refuses a setting in the options that the algorithm's keys do not allow. */
tt_status run_check_settings(const solver *task);
/* One of the algorithm's own keys, as the options give it or by its default. */
setting run_setting(const solver *task, const char *name);

/* Returns NULL once the run has failed. */
void *run_allocate(solver *task, int64_t bytes);
/* Gives a block this size, and keeps what it holds. One that is zero is allocated. Returns whether
 * the run goes on. */
bool run_resize(solver *task, arena *block, int64_t bytes);
/* The same, but a larger block stays as it is. */
bool run_reserve(solver *task, arena *block, int64_t bytes);
/* The same with room to grow, as far as the budget allows. */
bool run_grow(solver *task, arena *block, int64_t bytes);
static inline int64_t run_spare_bytes(const solver *task) {
    return task->heap.limit - task->heap.used;
}

/* Ends a plan that was only tried, and frees the blocks that the heap gained since it had `blocks`.
 * Returns false if the plan met the budget's limit, which is then no failure of the solve. */
bool run_retreat(solver *task, int blocks);

/* Exchanges `dag` and `rival`. The two have the same shape, kernels and bounds. */
void run_swap_strands(solver *task);
/* Drops the rival, if there is one. It must be called before any of the path is emitted. */
void run_keep_strand(solver *task);

/* Calls the caller's `progress`, unless it is too soon. */
void run_progress(solver *task);
/* Counts evaluations and reports progress. Returns whether the run goes on. */
bool run_count(solver *task, int64_t vertices);
void run_plan(solver *task, const char *format, ...) PRINTF_LIKE(2);

void run_flush(solver *task);
/* Appends a vertex to the path. */
static inline void run_emit(solver *task, int64_t vertex) {
    task->pending[task->pending_count++] = vertex;
    if (task->pending_count == PATH_BATCH)
        run_flush(task);
}

/* Appends `count` vertices that lie `stride` apart. */
void run_emit_evenly(solver *task, int64_t first, int64_t stride, int64_t count);

/* Ends the run with TT_NO_PATH if `value` is unreachable. Returns whether the run goes on. */
bool run_reaches(solver *task, tt_value value);

/* Makes `values` the frontier in which only the piece's entry is reachable, with `value`. */
void start_frontier(const solver *task, const piece *part, tt_value *values, tt_value value);

/* The same for a backward sweep, from the exit. */
static inline void start_frontier_back(const solver *task, const piece *part, int64_t exit,
                                       tt_value *values) {
    piece reversed = *part;
    reversed.entry = exit;
    start_frontier(task, &reversed, values, identity(task->ring));
}

static inline void sweep(solver *task, const piece *part, int64_t begin, int64_t end,
                         frontier state) {
    piece range = range_of(part, begin, end);
    if (begin < end && running(task))
        task->view->sweep(task, &range, state);
}

#endif
