/* Makes waves until one reaches the last cell, or until a sweep of the lattice looks cheaper. */
#include "problems/alignment/wave_laps.h"

#include <inttypes.h>

enum {
    LEAST_WIDTH = 32,
    TRIAL_ERRORS = 6,    /* after which two strands are compared */
    DOUBTED_ERRORS = 32, /* the pace of fewer says little */
    LAP_SHARE = 8        /* a lap adds this part to the cost so far */
};

/* The cost at which waves take as long as a pruned sweep. Their cells number cost^2 / extension. In
 * the time of one such cell, a sweep's row takes ROW_WORK, and CELL_WORK for each diagonal that the
 * cost reaches. The curves of configs/divergence.json have a step if these are no longer right. */
static int64_t most_cost(const wave_costs *costs) {
    const double row_work = 60, cell_work = 0.025, rows = (double)costs->pair->grid.last_row;
    double half = rows * cell_work / 2;
    return (int64_t)(half + sqrt(half * half + rows * row_work * (double)costs->extension));
}

static int64_t furthest_row(const wave_laps *self) {
    const int32_t *rows = wave_at(&self->ring, self->cost, MAIN);
    int32_t furthest = 0;
    for (int64_t k = self->latest.low - self->ring.origin;
         k <= self->latest.high - self->ring.origin; k++)
        furthest = rows[k] > furthest ? rows[k] : furthest;
    return furthest;
}

/* Whether, at the pace so far, the end would cost too much. */
static bool is_hopeless(const wave_laps *self) {
    int64_t trusted = self->cost - DOUBTED_ERRORS * self->costs.memory;
    return trusted > 0 && times(trusted, self->costs.pair->grid.last_row) >
                              times(self->goal.cost, furthest_row(self));
}

/* Older snapshots stay only while they leave most of the budget to wider waves. */
static bool has_room(const wave_laps *self) {
    return 4 * (self->used + snapshot_bytes(self)) <=
           run_spare_bytes(self->task) + self->stack.size;
}

/* A search may stop when it looks hopeless, and then also keep snapshots; or it is thorough. */
typedef enum { HOPEFUL, HOPEFUL_AND_KEEPING, THOROUGH } search_kind;

/* The least cost of the last cell of task->dag, if it finds one of at most `most`; or else -1. */
static int64_t find_cost(wave_laps *self, int64_t most, search_kind kind) {
    const int64_t top = self->top, used = self->used;
    const lattice *grid = self->task->dag->model;
    self->goal = (wave_goal){most, grid->last_column - grid->last_row};
    self->cost = 0;
    bool arrived = most >= 0 && push_first_wave(self) == grid->last_row;
    while (!arrived && self->cost < most && -self->goal.diagonal <= reach_of(&self->costs, most)) {
        arrived =
            run_lap(self, min64(most, self->cost + max64(TABLED_LAP, self->cost / LAP_SHARE)));
        if (arrived || !running(self->task) || (kind != THOROUGH && is_hopeless(self)))
            break;
        if (top_cost(self) > 0 && (kind != HOPEFUL_AND_KEEPING || !has_room(self)))
            pop_waves(self);
        push_waves(self);
    }
    if (kind != HOPEFUL_AND_KEEPING) {
        self->top = top;
        self->used = used;
        self->tabled = INT64_MAX;
    }
    return arrived ? self->cost : -1;
}

/* How far a strand gets with a few errors, wherever the last cell is. */
static int64_t head_start(wave_laps *self) {
    const int64_t cost = TRIAL_ERRORS * self->costs.memory;
    self->goal = (wave_goal){2 * cost, 0};
    push_first_wave(self);
    bool arrived = run_lap(self, cost);
    self->top = self->used = 0;
    return !running(self->task) ? 0 : arrived ? INT64_MAX : furthest_row(self);
}

/* Searches the strand that begins better. The other need then only be searched up to that cost. */
static int64_t race_strands(wave_laps *self, int64_t most, search_kind kind) {
    solver *task = self->task;
    const tt_dag *given = task->dag;
    int64_t lead = head_start(self);
    run_swap_strands(task);
    if (head_start(self) <= lead)
        run_swap_strands(task);
    int64_t cost = find_cost(self, most, kind);
    if (cost < 0)
        return cost;
    run_swap_strands(task);
    if (find_cost(self, task->dag == given ? cost : cost - 1, THOROUGH) >= 0) {
        self->top = self->used = 0;
        return find_cost(self, most, kind);
    }
    run_swap_strands(task);
    self->costs.pair = task->dag->model;
    return cost;
}

bool solve_by_waves(solver *task, bool with_path) {
    const tt_dag *given = task->dag;
    const alignment *pair = given->model;
    const lattice *grid = &pair->grid;
    const wave_kernel *kernel = wave_steps_in(task->instructions);
    wave_laps self = {.task = task, .make = kernel ? kernel->make : make_plain_wave};
    if (grid->width < LEAST_WIDTH || !find_wave_costs(pair, &self.costs))
        return false;
    int blocks = task->heap.count;
    int64_t most = most_cost(&self.costs);
    search_kind kind = with_path ? HOPEFUL_AND_KEEPING : HOPEFUL;
    int64_t cost = task->rival ? race_strands(&self, most, kind) : find_cost(&self, most, kind);
    if (cost >= 0 && running(task))
        run_keep_strand(task);
    else if (task->dag != given)
        run_swap_strands(task);
    bool replays = with_path && self.tabled > 0;
    if (cost >= 0 && with_path)
        trace_waves(&self, cost);
    if (!run_retreat(task, blocks) || cost < 0)
        return false;
    task->result.value.integer =
        (pair->match * (grid->last_row + grid->last_column) - cost * self.costs.unit) / 2;
    task->result.pruned = true;
    task->result.kernel = instructions_name(task->instructions);
    run_plan(task, "%" PRId64 " waves of diagonal transitions%s", cost + 1,
             replays && cost > 0 ? ", replayed" : "");
    return true;
}
