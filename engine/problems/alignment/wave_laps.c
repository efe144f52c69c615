#include "problems/alignment/wave_laps.h"

#include <string.h>

/* Each diagonal reads its letters at another place. Those of so many stay in the nearest cache. */
enum { TILE = 256 };

/* It is followed by the latest `memory` waves of MAIN, and with affine gaps by the latest
 * `extension` waves of DOWN and of ACROSS. */
typedef struct {
    int64_t cost, below; /* where the snapshot under it begins */
    interval diagonals;
} wave_snapshot;

static wave_snapshot *top_of(const wave_laps *self) {
    return (wave_snapshot *)(self->stack.data + self->top);
}

int64_t top_cost(const wave_laps *self) {
    return top_of(self)->cost;
}

/* How many of a state's waves later ones read. */
static int64_t depth_of(const wave_costs *costs, int state) {
    return state == MAIN ? costs->memory : costs->affine ? costs->extension : 0;
}

static int64_t bytes_for(const wave_costs *costs, interval diagonals) {
    int64_t waves = depth_of(costs, MAIN) + 2 * depth_of(costs, DOWN);
    return SIZE_OF(wave_snapshot) + round_up(4 * waves * length_of(diagonals), 8);
}

/* The diagonals of the lattice that the start reaches by the cost `late`, and that lead to the goal
 * from the cost `early`. */
static interval wedge_between(const wave_laps *self, int64_t early, int64_t late) {
    const lattice *grid = &self->costs.pair->grid;
    int64_t reach = reach_of(&self->costs, late),
            spread = (self->goal.cost - early) / self->costs.extension;
    return (interval){max64(max64(-reach, -grid->last_row), self->goal.diagonal - spread),
                      min64(min64(reach, grid->last_column), self->goal.diagonal + spread)};
}

/* A step back from just after a snapshot reads its oldest wave, where the wedge is wider. */
static interval worth_keeping(const wave_laps *self, int64_t cost, int64_t end) {
    return wedge_between(self, cost + 1 - self->costs.memory, end);
}

int64_t snapshot_bytes(const wave_laps *self) {
    return bytes_for(&self->costs, worth_keeping(self, self->cost, self->cost));
}

/* Returns NULL if the budget does not allow it. */
static wave_snapshot *push(wave_laps *self, int64_t cost, interval diagonals) {
    int64_t end = self->used + bytes_for(&self->costs, diagonals);
    if (!run_grow(self->task, &self->stack, end))
        return NULL;
    int64_t below = self->top;
    self->top = self->used;
    self->used = end;
    *top_of(self) = (wave_snapshot){cost, below, diagonals};
    return top_of(self);
}

void pop_waves(wave_laps *self) {
    self->used = self->top;
    self->top = top_of(self)->below;
}

int64_t push_first_wave(wave_laps *self) {
    self->costs.pair = self->task->dag->model;
    wave_snapshot *first = push(self, 0, (interval){0, 0});
    if (!first)
        return -1;
    memset(first + 1, NO_ROW_BYTE, (size_t)(self->used - self->top) - sizeof *first);
    return *(int32_t *)(first + 1) = (int32_t)slide(self->costs.pair, 0, 0);
}

/* Copies between a snapshot and the ring, on the diagonals that both have. */
static void copy_waves(const wave_laps *self, wave_snapshot *snapshot, bool save) {
    const wave_ring *ring = &self->ring;
    interval both =
        overlap_of(snapshot->diagonals, (interval){ring->origin, ring->origin + ring->width - 1});
    int32_t *kept = (int32_t *)(snapshot + 1);
    for (int state = MAIN; state >= ACROSS && length_of(both) > 0; state--)
        for (int64_t age = 0; age < depth_of(&self->costs, state); age++) {
            int32_t *stored = kept + (both.low - snapshot->diagonals.low),
                    *live = wave_at(ring, snapshot->cost - age, (cell_state)state) +
                            (both.low - ring->origin);
            memcpy(save ? stored : live, save ? live : stored, 4 * (size_t)length_of(both));
            kept += length_of(snapshot->diagonals);
        }
}

void push_waves(wave_laps *self) {
    wave_snapshot *snapshot = push(self, self->cost, worth_keeping(self, self->cost, self->cost));
    if (snapshot)
        copy_waves(self, snapshot, true);
}

/* Lays the ring out for a lap, and puts the top snapshot into it. */
static bool open_ring(wave_laps *self, int64_t end) {
    wave_ring *ring = &self->ring;
    int64_t begin = self->cost = top_cost(self), starts[MAIN + 2] = {0};
    bool keeps_all = end - begin <= TABLED_LAP;
    interval diagonals = worth_keeping(self, begin, end);
    self->tabled = keeps_all ? begin : INT64_MAX;
    ring->first = begin + 1 - self->costs.memory;
    ring->origin = diagonals.low - 1;
    ring->width = length_of(diagonals) + 2;
    for (int state = ACROSS; state <= MAIN; state++) {
        int64_t depth = depth_of(&self->costs, state), levels = depth > 0;
        while (depth > 0 && levels <= depth)
            levels *= 2;
        ring->masks[state] = keeps_all ? -1 : levels - 1;
        levels = keeps_all && depth > 0 ? end + 1 - ring->first : levels;
        starts[state + 1] = starts[state] + levels * ring->width;
    }
    if (!run_grow(self->task, &self->space, 4 * starts[MAIN + 1]))
        return false;
    memset(self->space.data, NO_ROW_BYTE, 4 * (size_t)starts[MAIN + 1]);
    for (int state = ACROSS; state <= MAIN; state++)
        ring->rows[state] = (int32_t *)self->space.data + starts[state];
    copy_waves(self, top_of(self), false);
    return true;
}

/* Makes the lap's waves on a tile of diagonals, which moves down by one with each cost. A wave then
 * reads only its own tile and those before, and overwrites nothing that a later tile reads. */
static bool run_tile(wave_laps *self, int64_t begin, int64_t end, int64_t first) {
    const lattice *grid = &self->costs.pair->grid;
    const int64_t last = grid->last_column - grid->last_row;
    int64_t cells = 0;
    bool arrived = false;
    for (self->cost = begin; self->cost < end && !arrived; first--) {
        self->cost++;
        self->latest = wedge_between(self, self->cost, self->cost);
        interval made = overlap_of(self->latest, (interval){first, first + TILE - 1});
        if (length_of(made) <= 0)
            continue;
        self->make(&self->costs, &self->ring, self->cost, made);
        cells += length_of(made);
        arrived =
            made.low <= last && last <= made.high &&
            wave_at(&self->ring, self->cost, MAIN)[last - self->ring.origin] == grid->last_row;
    }
    run_count(self->task, grid->states * cells);
    return arrived;
}

bool run_lap(wave_laps *self, int64_t end) {
    if (!running(self->task) || !open_ring(self, end))
        return false;
    const int64_t begin = self->cost, stop = self->ring.origin + self->ring.width + end - begin;
    for (int64_t first = self->ring.origin; first < stop && running(self->task); first += TILE)
        if (run_tile(self, begin, end, first))
            return true;
    return false;
}
