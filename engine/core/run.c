#include "core/run.h"

#include <stdarg.h>
#include <stdio.h>
#include <time.h>

enum { PROGRESS_INTERVAL = 1 << 20 };

void *run_allocate(solver *task, int64_t bytes) {
    void *data = NULL;
    if (running(task))
        task->status = heap_resize(&task->heap, &data, bytes, task->error);
    return data;
}

bool run_resize(solver *task, arena *block, int64_t bytes) {
    void *data = block->data;
    if (running(task) && run_note(task, heap_resize(&task->heap, &data, bytes, task->error)))
        *block = (arena){data, bytes};
    return running(task);
}

bool run_reserve(solver *task, arena *block, int64_t bytes) {
    return block->data && bytes <= block->size ? running(task) : run_resize(task, block, bytes);
}

bool run_grow(solver *task, arena *block, int64_t bytes) {
    if (block->data && bytes <= block->size)
        return running(task);
    int64_t left = run_spare_bytes(task) + block->size - bytes;
    return run_reserve(task, block, bytes + clamp64(left / 16, 0, bytes / 2 + 256));
}

bool run_retreat(solver *task, int blocks) {
    heap_release(&task->heap, blocks);
    if (task->status != TT_LIMIT)
        return true;
    task->status = TT_OK;
    return false;
}

void run_swap_strands(solver *task) {
    const tt_dag *held = task->dag;
    task->dag = task->rival;
    task->rival = held;
}

void run_keep_strand(solver *task) {
    if (task->rival && task->strand)
        *task->strand = task->dag;
    task->rival = NULL;
    task->cursor.dag = task->walk.cursor.dag = task->dag;
    task->result.reversed = task->dag->reversed;
}

void run_progress(solver *task) {
    struct timespec clock;
    if (task->options.progress_seconds > 0 && clock_gettime(CLOCK_MONOTONIC, &clock) == 0) {
        double now = (double)clock.tv_sec + 1e-9 * (double)clock.tv_nsec;
        if (now < task->next_report)
            return;
        task->next_report = now + task->options.progress_seconds;
    }
    int64_t done = task->result.evaluations;
    if (task->options.progress(task->options.context, done, max64(done, task->expected)))
        task->status = FAIL(task->error, TT_CANCELLED, "cancelled");
}

bool run_count(solver *task, int64_t vertices) {
    int64_t done = task->result.evaluations += vertices;
    if (task->options.progress && running(task) && done - task->reported >= PROGRESS_INTERVAL) {
        task->reported = done;
        run_progress(task);
    }
    return running(task);
}

void run_plan(solver *task, const char *format, ...) {
    char *plan = task->result.plan;
    if (task->without_plan)
        return;
    size_t used = (size_t)snprintf(plan, sizeof task->result.plan, "%s",
                                   task->result.pruned ? "pruned, then " : "");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(plan + used, sizeof task->result.plan - used, format, arguments);
    va_end(arguments);
}

void run_flush(solver *task) {
    size_t count = task->pending_count;
    task->pending_count = 0;
    if (count == 0 || !running(task))
        return;
    task->result.path_length += (int64_t)count;
    if (task->checking)
        task->status = walk_along(&task->walk, task->pending, (int64_t)count);
    if (running(task) && task->options.path &&
        task->options.path(task->options.context, task->pending, count))
        task->status = FAIL(task->error, TT_CANCELLED, "cancelled");
}

void run_emit_evenly(solver *task, int64_t first, int64_t stride, int64_t count) {
    while (count > 0 && running(task)) {
        int64_t *pending = task->pending + task->pending_count;
        int64_t taken = min64(count, PATH_BATCH - (int64_t)task->pending_count);
        for (int64_t k = 0; k < taken; k++, first += stride)
            pending[k] = first;
        count -= taken;
        if ((task->pending_count += (size_t)taken) == PATH_BATCH)
            run_flush(task);
    }
}

bool run_reaches(solver *task, tt_value value) {
    if (running(task) && is_bottom(task->ring, value))
        task->status = FAIL(task->error, TT_NO_PATH, "no path reaches the target");
    return running(task);
}

void start_frontier(const solver *task, const piece *part, tt_value *values, tt_value value) {
    tt_value none = bottom(task->ring);
    for (int64_t slot = 0, slots = part->slots; slot < slots; slot++)
        values[slot] = none;
    values[part->entry] = value;
}

double share_before_diagonal(const solver *task, int64_t segments, int64_t snapshots) {
    (void)snapshots;
    const piece *whole = &task->shape.whole;
    return whole->slots > whole->end / 2 ? 0.5 + 0.5 / (double)segments : 1;
}

/* Settings are read anew at each use, so that a solve does not hold them on its stack. */
static tt_status read_settings(const solver *task, settings *read) {
    const char *const *pairs = task->options.settings;
    if (!task->keys)
        return pairs && *pairs ? FAIL(task->error, TT_INVALID,
                                      "%s has no keys of its own, so it cannot take %.80s",
                                      task->result.algorithm, *pairs)
                               : TT_OK;
    *read = default_settings(task->result.algorithm, task->keys);
    for (; pairs && *pairs; pairs++)
        TRY(set_pair(read, *pairs, task->error));
    return TT_OK;
}

tt_status run_check_settings(const solver *task) {
    settings read;
    return read_settings(task, &read);
}

setting run_setting(const solver *task, const char *name) {
    settings read;
    return task->keys && read_settings(task, &read) == TT_OK ? setting_of(&read, name)
                                                             : (setting){0};
}
