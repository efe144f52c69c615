#include "algorithms/descent.h"

#include "algorithms/direct.h"
#include "algorithms/guesses.h"

enum {
    FINEST_SHARE = 32, /* the later sweeps then add about 1 / 64 */
    /* More snapshots than these cost more in fresh pages than they save, so a larger budget is left
     * unused. */
    AMPLE_SNAPSHOTS = 2 << 20,
    AMPLE_COUNT = 48 /* however large they are */
};

/* The share of an ordinary solve that pruning may lose by guesses, or before it gives up. */
#define PATIENCE 0.15

void allow_bookkeeping(descent *self, double share) {
    self->live.most_bookkeeping =
        self->may_give_up ? TRIFLING_WORK + (PATIENCE + share) * self->ordinary_work : INFINITY;
}

/* All that the solve has done so far, in nanoseconds. */
static double work_done(const descent *self) {
    const live_frontier *live = &self->live;
    return live->bookkeeping + (double)live->task->result.evaluations *
                                   live->task->shape.costs.nanoseconds /
                                   (double)max64(1, live->plan.speedup);
}

/* No schedule can be made in advance, since the widths depend on the data. Each snapshot is instead
 * a share of what remains, as fine as the free memory allows. The last lap is at least a step long.
 */
int64_t next_snapshot(const descent *self, int64_t end) {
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

typedef struct {
    tt_value best;    /* that reached the target, or bottom */
    int64_t furthest; /* the last place that was ever alive */
} arrival;

/* Sweeps one strand to the target. It finds nothing if the work done passes `most_work` first. */
static arrival sweep_to_target(descent *self, tt_value floor, double most_work) {
    live_frontier *live = &self->live;
    solver *task = live->task;
    int64_t end = task->shape.whole.end, first = task->result.evaluations, stop = 0;
    arrival found = {.best = bottom(task->ring)};
    double before = live->bookkeeping / self->ordinary_work;
    live->floor = floor;
    self->had_floor = !is_bottom(task->ring, floor);
    restart_live(live);
    while (live->cut.step < end && running(task)) {
        if (work_done(self) > most_work)
            return found;
        allow_bookkeeping(self, before + (double)live->cut.step / (double)end);
        if (live->cut.step == stop && self->with_path && stop > 0)
            push_snapshot(&self->stack, live);
        if (live->cut.step == stop)
            stop =
                self->with_path && end - stop > live->plan.grain ? next_snapshot(self, end) : end;
        advance_live(live, stop);
        for (int64_t k = 0; k < live->now.count; k++)
            found.furthest = max64(found.furthest, runs_of(&live->now)[k].places.high);
        if (better(task->ring, live->cut.ended, live->floor))
            live->floor = live->cut.ended;
        task->expected = first + (int64_t)fmin(0x1p60, (double)(task->result.evaluations - first) *
                                                           (double)end / (double)live->cut.step);
    }
    found.best = running(task) ? live->cut.ended : found.best;
    return found;
}

static bool has_arrived(const solver *task, arrival found, tt_value floor) {
    return !is_bottom(task->ring, found.best) && !better(task->ring, floor, found.best);
}

/* Sweeps each strand under one floor, so that the wrong one dies early. If the given strand reaches
 * the floor, the other must beat its value. A strand that reaches the floor and wins is kept. */
static arrival race(descent *self, tt_value floor, double most_work) {
    solver *task = self->live.task;
    self->stack.used = self->stack.count = 0;
    arrival given = sweep_to_target(self, floor, most_work);
    if (!task->rival)
        return given;
    bool leads = has_arrived(task, given, floor);
    if (!leads)
        self->stack.used = self->stack.count = 0;
    const snapshot_stack of_given = self->stack;
    run_swap_strands(task);
    arrival other = leads ? sweep_to_target(self, integer_value(given.best.integer + 1), INFINITY)
                          : sweep_to_target(self, floor, most_work);
    arrival best = {integer_value(max64(given.best.integer, other.best.integer)),
                    max64(given.furthest, other.furthest)};
    if (has_arrived(task, other, floor) && better(task->ring, other.best, given.best)) {
        drop_oldest(&self->stack, of_given.used, of_given.count);
    } else {
        run_swap_strands(task);
        self->stack.used = of_given.used;
        self->stack.count = of_given.count;
    }
    return best;
}

tt_value descend(descent *self) {
    live_frontier *live = &self->live;
    solver *task = live->task;
    double start = work_done(self);
    guesser guess = {.ceiling = live->plan.ceiling,
                     .slack = is_bottom(task->ring, task->floor) ? live->plan.slack : 0,
                     .known = task->floor,
                     .patience = PATIENCE * self->ordinary_work * (task->rival ? 2 : 1)};
    while (is_guessing(&guess) && running(task)) {
        double before = work_done(self);
        self->guesses++;
        arrival found = race(self, next_floor(&guess), start + guess.patience);
        if (has_arrived(task, found, next_floor(&guess)))
            return found.best;
        /* Only where patches widen do paths move along the places. */
        double share = (double)(1 + found.furthest) / (double)(1 + look_from(live, 0).place);
        lower_guess(&guess, (failed_guess){.found = found.best,
                                           .share = live->plan.handling ? share : 1,
                                           .work = work_done(self) - before,
                                           .all_work = work_done(self) - start});
    }
    arrival found = race(self, guess.known, INFINITY);
    if (better(task->ring, guess.known, found.best))
        lose_path(live);
    return found.best;
}
