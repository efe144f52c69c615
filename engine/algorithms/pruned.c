/* descent.c finds the optimum, and the path is then traced last block first, from its snapshots.
 * Each block ends at a known vertex with a known value, which become the goal and the floor. Only a
 * thin wedge of a snapshot can lead there, so all the later sweeps together cost a small part of
 * the first. */
#include "algorithms/pruned.h"

#include "algorithms/descent.h"
#include "algorithms/reversal.h"

#include <inttypes.h>
#include <stdio.h>

enum { LARGEST_TABLE = 1 << 20 }; /* a larger one costs more in fresh pages than it saves */

bool can_prune(const solver *task) {
    const pruning *rules = task->shape.pruning;
    return rules && !task->options.no_pruning && !task->options.base && rules->plan(task).grain > 0;
}

static descent begin_descent(solver *task, bool with_path, bool may_give_up) {
    const pruning *rules = task->shape.pruning;
    const sweep_costs *costs = &task->shape.costs;
    return (descent){
        .live = {.task = task,
                 .rules = rules,
                 .plan = rules->plan(task),
                 .goal = task->dag->target,
                 .goal_gained = rules->gains ? rules->gains(task, 0, task->shape.whole.end) : 0},
        .with_path = with_path,
        .may_give_up = may_give_up,
        .ordinary_work = (double)task->dag->vertices * costs->nanoseconds *
                         (with_path ? fmin(costs->labels, costs->decisions) : 1)};
}

static void find_optimum(descent *self) {
    solver *task = self->live.task;
    tt_value optimum = descend(self);
    if (!run_reaches(task, optimum))
        return;
    task->floor = self->live.floor = optimum;
    run_keep_strand(task);
}

/* Traces the patch's table, and aims at its entry. Returns false at the start of the path. */
static bool trace_patch(live_frontier *live, const patch *frame, arena *table, tracer *out) {
    solver *task = live->task;
    const piece *part = &frame->part;
    tt_value *values = open_patch(live, frame, 0, live->now.count);
    if (!run_grow(task, table, task->view->table_bytes(task, part)))
        return false;
    task->view->sweep(task, part, (frontier){.values = values, .table = table->data});
    tt_value found = values[part->exit];
    if (part->exit == START_SLOT || better(task->ring, found, live->floor) ||
        better(task->ring, live->floor, found))
        lose_path(live);
    int64_t entry = running(task) ? task->view->trace(task, part, table->data, out) : START_SLOT;
    if (entry == START_SLOT)
        return false;
    int64_t planes = live->plan.planes,
            index = entry - frame->base_before - planes * frame->before.low;
    int64_t group = frame->stride ? index / frame->stride : 0;
    index -= group * frame->stride;
    const tt_value *cell = live_cell(live, group, frame->before.low + index / planes);
    if (!cell)
        return lose_path(live);
    live->goal = task->view->holder(task->dag, part, part->begin, entry);
    live->floor = cell[index % planes];
    return true;
}

/* Traces the path from the goal back to some cut. Returns false at its start. */
static bool trace_block(descent *self, arena *table, tracer *out) {
    live_frontier *live = &self->live;
    solver *task = live->task;
    int64_t end = look_from(live, 0).end;
    restore_before(&self->stack, end, live);
    trim_live(live);
    while (running(task)) {
        outlook from =
            look_from(live, end - live->cut.step <= live->plan.grain ? end - live->cut.step : 0);
        int64_t stride = live->rules->waits ? live->rules->waits(task, &from, live->cut.ended,
                                                                 live_cell(live, 0, from.place))
                                            : 0;
        for (int64_t step = end; stride && step > from.step; step--, live->goal -= stride)
            out->push(out, live->goal);
        if (stride)
            return true;
        if (from.steps == 1 || (from.steps > 0 && from.step > 0)) {
            patch frame = patch_to_goal(live, &from);
            int64_t room = min64(LARGEST_TABLE, table->size + run_spare_bytes(task) / 2);
            if (running(task) &&
                (from.steps == 1 || task->view->table_bytes(task, &frame.part) <= room))
                return trace_patch(live, &frame, table, out);
        }
        push_snapshot(&self->stack, live);
        for (int64_t stop = next_snapshot(self, end); live->cut.step < stop && running(task);)
            advance_live(live, stop);
    }
    return false;
}

static void describe_plan(const descent *self) {
    bool with_path = self->with_path;
    solver *task = self->live.task;
    char guesses[40] = "", snapshots[40] = "";
    if (self->guesses > 0)
        snprintf(guesses, sizeof guesses, " after %" PRId64 " guess%s", self->guesses,
                 self->guesses > 1 ? "es" : "");
    if (with_path)
        snprintf(snapshots, sizeof snapshots, ": %" PRId64 " snapshots", self->stack.count);
    task->result.pruned |= self->had_floor;
    run_plan(task, "%s, trimmed by scores%s%s%s%s", with_path ? "stored frontiers" : "one sweep",
             guesses, task->fast_sweep ? ", in " : "", task->fast_sweep ? task->fast_sweep : "",
             snapshots);
}

bool solve_pruned(solver *task, bool with_path, bool may_give_up) {
    int blocks = task->heap.count;
    descent self = begin_descent(task, with_path, may_give_up);
    if (self.live.plan.needs_floor && is_bottom(task->ring, task->floor))
        return false;
    find_optimum(&self);
    allow_bookkeeping(&self, 1 + self.live.bookkeeping / self.ordinary_work);
    reversal path = reversal_begin(task, (arena){0});
    arena table = {0};
    while (with_path && running(task) && trace_block(&self, &table, &path.tracer))
        self.live.goal_gained = self.live.cut.gained;
    reversal_settle(&path);
    if (!running(task))
        return run_retreat(task, blocks);
    task->result.value = task->floor;
    describe_plan(&self);
    if (with_path)
        reversal_finish(&path);
    heap_release(&task->heap, blocks);
    return true;
}

bool find_pruned_optimum(solver *task, bool may_give_up) {
    int blocks = task->heap.count;
    descent self = begin_descent(task, false, may_give_up);
    find_optimum(&self);
    return run_retreat(task, blocks);
}
