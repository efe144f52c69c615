/* The first sweep aims at the target, with the floor that a probe found or else with a guess. A
 * guess that is reached was a true floor. One that is not is lowered, to at least twice as far
 * below the ceiling.
 *
 * The path is then traced last block first, from snapshots. Each block ends at a known vertex with
 * a known value, and only a thin wedge of a snapshot can lead there, so all the later sweeps
 * together cost a small part of the first. No schedule can be made in advance, since the widths
 * depend on the data. Each snapshot is instead a share of what remains, as fine as the free memory
 * allows. */
#include "algorithms/pruned.h"

#include "algorithms/reversal.h"
#include "algorithms/snapshots.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    FINEST_SHARE = 32, /* the later sweeps then add about 1 / 64 */
    /* More than these cost more in fresh pages than they save, so a larger budget is left unused.
     */
    LARGEST_TABLE = 1 << 20,
    AMPLE_SNAPSHOTS = 2 << 20,
    AMPLE_COUNT = 48, /* of snapshots, however large they are */
    BOLDEST_STEP = 8  /* the slack grows by no greater factor */
};

typedef struct {
    live_frontier live;
    snapshot_stack stack;
    arena table;
    int64_t guesses, furthest; /* the last place that was alive under this guess */
    int blocks;                /* of the heap, before any of these */
    bool has_floor;
} descent;

bool can_prune(const solver *task) {
    return task->view->pruning && !task->options.no_pruning && !task->options.base &&
           task->view->pruning->plan(task).grain > 0;
}

static descent begin_descent(solver *task) {
    const pruning *rules = task->view->pruning;
    return (descent){
        .live = {.task = task,
                 .rules = rules,
                 .plan = rules->plan(task),
                 .goal = task->dag->target,
                 .goal_gained = rules->gains ? rules->gains(task, 0, task->shape.whole.end) : 0},
        .blocks = task->heap.count};
}

/* Returns false if the budget was too small, which then is no failure of the solve. */
static bool end_descent(descent *self) {
    solver *task = self->live.task;
    heap_release(&task->heap, self->blocks);
    if (task->status != TT_LIMIT)
        return true;
    task->status = TT_OK;
    return false;
}

/* The cut of the next snapshot. The last lap is at least a step long. */
static int64_t next_snapshot(const descent *self, int64_t end) {
    const live_frontier *live = &self->live;
    int64_t steps = end - live->cut.step, unit = live->plan.grain, each = snapshot_size(live);
    if (live->cut.step == 0 || steps <= unit)
        return live->cut.step + (live->cut.step == 0 ? 1 : divide_up(steps, 2));
    int64_t room = min64(max64(AMPLE_SNAPSHOTS, AMPLE_COUNT * each),
                         (run_spare_bytes(live->task) + self->stack.space.size) / 2);
    int64_t share = clamp64((room - self->stack.used) / each / 2, 2, FINEST_SHARE);
    return live->cut.step +
           min64(round_up(max64(divide_up(steps, share), min64(live->plan.lap, steps / 4)), unit),
                 (steps - 1) / unit * unit);
}

/* Returns the best that reaches the target, or bottom if the evaluations pass `most` first. */
static tt_value sweep_to_target(descent *self, tt_value floor, int64_t most, bool keeps) {
    live_frontier *live = &self->live;
    solver *task = live->task;
    int64_t end = task->shape.whole.end, first = task->result.evaluations, stop = 0;
    live->floor = floor;
    self->has_floor = !is_bottom(task->ring, floor);
    self->stack.used = self->stack.count = 0;
    restart_live(live);
    while (live->cut.step < end && running(task)) {
        if (task->result.evaluations > most)
            return bottom(task->ring);
        if (live->cut.step == stop && keeps && stop > 0)
            push_snapshot(&self->stack, live);
        if (live->cut.step == stop)
            stop = keeps && end - stop > live->plan.grain ? next_snapshot(self, end) : end;
        advance_live(live, stop);
        for (int64_t k = 0; k < live->now.count; k++)
            self->furthest = max64(self->furthest, runs_of(&live->now)[k].places.high);
        if (better(task->ring, live->cut.ended, live->floor))
            live->floor = live->cut.ended;
        task->expected = first + (int64_t)fmin(0x1p60, (double)(task->result.evaluations - first) *
                                                           (double)end / (double)live->cut.step);
    }
    return live->cut.ended;
}

/* At least 2. Where paths move along the places, a guess that lasted for a share of them tells what
 * all would need. An eighth is added, since to fall short costs a sweep. */
static double next_factor(const descent *self) {
    double share = self->live.plan.handling ? (double)(1 + self->furthest) /
                                                  (double)(1 + look_from(&self->live, 0).place)
                                            : 1;
    return fmin(BOLDEST_STEP, fmax(2, 1.125 / share));
}

/* Finds the optimum, of the best strand if there are two. The first wins a tie. */
static tt_value search(descent *self, const tt_dag *other, bool keeps) {
    solver *task = self->live.task;
    const pruning_plan plan = self->live.plan;
    const tt_dag *strands[] = {task->dag, other};
    int64_t most =
        task->result.evaluations +
        (int64_t)fmin(0x1p60, (1 + (other != NULL)) * plan.patience * (double)task->dag->vertices);
    int64_t slack = is_bottom(task->ring, task->floor) ? plan.slack : 0;
    for (tt_value known = task->floor;;) {
        bool guessed = slack > 0 && plan.ceiling - slack > known.integer;
        tt_value floor = guessed ? integer_value(plan.ceiling - slack) : known,
                 best = bottom(task->ring);
        int64_t before = task->result.evaluations, winner = 0;
        self->guesses += guessed;
        self->furthest = 0;
        for (int64_t k = 0; k < 1 + (other != NULL); k++) {
            task->dag = strands[k];
            tt_value found = sweep_to_target(self, better(task->ring, best, floor) ? best : floor,
                                             guessed ? most : INT64_MAX, keeps);
            winner = better(task->ring, found, best) ? k : winner;
            best = winner == k ? found : best;
        }
        task->dag = strands[winner];
        int64_t spent = task->result.evaluations;
        if (!guessed || !running(task) ||
            (best.integer >= floor.integer && (spent <= most || !other)))
            return best;
        known = better(task->ring, best, known) ? best : known;
        /* The work grows with the slack, or with its square where paths have one start. */
        double factor = next_factor(self), work = factor * sqrt(factor) * (double)(spent - before);
        slack = (double)spent + work > (double)most || slack > INTEGER_LIMIT / BOLDEST_STEP
                    ? 0
                    : (int64_t)(factor * (double)slack);
    }
}

/* Traces the patch's table, and aims at its entry. Returns false at the start of the path. */
static bool trace_patch(descent *self, const patch *frame, tracer *out) {
    live_frontier *live = &self->live;
    solver *task = live->task;
    const piece *part = &frame->part;
    tt_value *values = open_patch(live, frame, 0, live->now.count);
    if (!run_grow(task, &self->table, task->view->table_bytes(task, part)))
        return false;
    task->view->sweep(task, part, (frontier){.values = values, .table = self->table.data});
    int64_t entry =
        running(task) ? task->view->trace(task, part, self->table.data, out) : START_SLOT;
    if (entry == START_SLOT)
        return false;
    int64_t planes = live->plan.planes,
            index = entry - frame->base_before - planes * frame->before.low;
    int64_t group = frame->stride ? index / frame->stride : 0;
    index -= group * frame->stride;
    const tt_value *cell = live_cell(live, group, frame->before.low + index / planes);
    if (!cell)
        return run_note(task, FAIL(task->error, TT_WRONG_PATH, "pruning lost the path"));
    live->goal = task->view->holder(task->dag, part, part->begin, entry);
    live->floor = cell[index % planes];
    return true;
}

/* Traces the path from the goal back to some cut. Returns false at its start. */
static bool trace_block(descent *self, tracer *out) {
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
            int64_t room = min64(LARGEST_TABLE, self->table.size + run_spare_bytes(task) / 2);
            if (running(task) &&
                (from.steps == 1 || task->view->table_bytes(task, &frame.part) <= room))
                return trace_patch(self, &frame, out);
        }
        push_snapshot(&self->stack, live);
        for (int64_t stop = next_snapshot(self, end); live->cut.step < stop && running(task);)
            advance_live(live, stop);
    }
    return false;
}

static void describe_plan(const descent *self, bool with_path) {
    solver *task = self->live.task;
    char guesses[40] = "", snapshots[40] = "";
    if (self->guesses > 0)
        snprintf(guesses, sizeof guesses, " after %" PRId64 " guess%s", self->guesses,
                 self->guesses > 1 ? "es" : "");
    if (with_path)
        snprintf(snapshots, sizeof snapshots, ": %" PRId64 " snapshots", self->stack.count);
    task->result.pruned |= self->has_floor;
    run_plan(task, "%s, trimmed by scores%s%s%s%s", with_path ? "stored frontiers" : "one sweep",
             guesses, task->fast_sweep ? ", in " : "", task->fast_sweep ? task->fast_sweep : "",
             snapshots);
}

bool solve_pruned(solver *task, bool with_path) {
    descent self = begin_descent(task);
    if (self.live.plan.needs_floor && is_bottom(task->ring, task->floor))
        return false;
    tt_value optimum = search(&self, NULL, with_path);
    reversal path = reversal_begin(task, (arena){0});
    if (run_reaches(task, optimum))
        task->floor = self.live.floor = optimum;
    while (with_path && running(task) && trace_block(&self, &path.tracer))
        self.live.goal_gained = self.live.cut.gained;
    reversal_settle(&path);
    if (!running(task))
        return end_descent(&self);
    task->result.value = optimum;
    describe_plan(&self, with_path);
    if (with_path)
        reversal_finish(&path);
    heap_release(&task->heap, self.blocks);
    return true;
}

bool race_strands(solver *task) {
    const tt_dag *given = task->dag;
    descent self = begin_descent(task);
    if (self.live.plan.slack == 0)
        return false;
    tt_value optimum = search(&self, given->other, false);
    bool fitted = end_descent(&self);
    task->workspace = (arena){0};
    task->dag = fitted ? task->dag : given;
    task->floor = fitted ? optimum : task->floor;
    return fitted;
}
