/* The canonical path from waves. Each tie is settled by asking whether a predecessor is reached at
 * the cost that it would need, in the lattice's own order. */
#include "problems/alignment/wave_laps.h"

#include <string.h>

typedef struct {
    int32_t length;
    cell_state state; /* MAIN for pairs, or the direction of one gap */
} path_leg;

/* A walk back along the path. */
typedef struct {
    lattice_point at;
    int64_t cost;
    const wave_ring *near;
    path_leg *legs;
    int64_t count;
} wave_walk;

/* Makes the waves just before the walk's place. On the way it leaves a snapshot each time that it
 * has gone half of what remained, so those together are no wider than the first wedge. */
static void replay(wave_laps *self, const wave_walk *way) {
    self->goal = (wave_goal){way->cost, way->at.column - way->at.row};
    while (top_cost(self) >= way->cost)
        pop_waves(self);
    while (running(self->task) && way->cost - top_cost(self) > TABLED_LAP) {
        run_lap(self, (top_cost(self) + way->cost) / 2);
        push_waves(self);
    }
    run_lap(self, way->cost);
}

/* Whether a state of the cell so far up and to the left costs at most so much less. */
static bool is_reached(const wave_walk *way, int64_t up, int64_t left, cell_state state,
                       int64_t less) {
    int64_t row = way->at.row - up, column = way->at.column - left;
    return row >= 0 && column >= 0 && less <= way->cost &&
           wave_at(way->near, way->cost - less, state)[column - row - way->near->origin] >= row;
}

static void add_leg(wave_walk *way, cell_state state, int64_t length, bool joins) {
    if (!joins)
        way->legs[way->count++] = (path_leg){0, state};
    way->legs[way->count - 1].length += (int32_t)length;
    way->at.row -= state == ACROSS ? 0 : length;
    way->at.column -= state == DOWN ? 0 : length;
}

static cell_state choose_gap(const wave_costs *costs, const wave_walk *way) {
    bool down = costs->pair->grid.a_outer;
    bool along_a = (down ? way->at.row : way->at.column) > 0 &&
                   (costs->affine ? is_reached(way, 0, 0, down ? DOWN : ACROSS, 0)
                                  : is_reached(way, down, !down, MAIN, costs->extension));
    return along_a == down ? DOWN : ACROSS;
}

static int64_t matches_before(const alignment *pair, lattice_point at) {
    const uint8_t *outer = pair->outer + at.row, *inner = pair->inner + at.column;
    int64_t same = 0, most = min64(at.row, at.column);
    while (same + 8 <= most && memcmp(outer - same - 8, inner - same - 8, 8) == 0)
        same += 8;
    while (same < most && outer[-1 - same] == inner[-1 - same])
        same++;
    return same;
}

/* Goes back over any matches, and then over one letter that costs something. */
static void step_back(const wave_costs *costs, wave_walk *way) {
    bool in_gap = way->at.state != MAIN;
    if (!in_gap) {
        add_leg(way, MAIN, matches_before(costs->pair, way->at), false);
        if (is_reached(way, 1, 1, MAIN, costs->mismatch)) {
            add_leg(way, MAIN, 1, true);
            way->cost -= costs->mismatch;
            return;
        }
        way->at.state = choose_gap(costs, way);
    }
    cell_state gap = way->at.state;
    bool opens =
        is_reached(way, gap == DOWN, gap == ACROSS, MAIN, costs->opening + costs->extension);
    add_leg(way, gap, 1, in_gap);
    way->cost -= costs->extension + (opens ? costs->opening : 0);
    way->at.state = opens ? MAIN : gap;
}

static void emit_legs(solver *task, const wave_walk *way) {
    const lattice *grid = task->dag->model;
    int64_t vertex = state_offset(grid, MAIN), row = grid->states * (grid->last_column + 1);
    run_emit(task, vertex);
    for (int64_t k = way->count - 1; k >= 0; k--) {
        path_leg part = way->legs[k];
        int64_t stride = (part.state == ACROSS ? 0 : row) + (part.state == DOWN ? 0 : grid->states);
        int64_t inside = grid->affine ? MAIN - part.state : 0;
        run_emit_evenly(task, vertex + stride - inside, stride, part.length);
        vertex += stride * part.length;
        if (inside)
            run_emit(task, vertex);
    }
}

void trace_waves(wave_laps *self, int64_t cost) {
    const lattice *grid = &self->costs.pair->grid;
    wave_walk way = {{grid->last_row, grid->last_column, MAIN},
                     cost,
                     &self->ring,
                     run_allocate(self->task, (2 * cost + 1) * SIZE_OF(path_leg)),
                     0};
    while (way.cost > 0 && running(self->task)) {
        if (way.cost <= self->tabled)
            replay(self, &way);
        else
            step_back(&self->costs, &way);
    }
    if (!running(self->task))
        return;
    add_leg(&way, MAIN, way.at.row, false);
    emit_legs(self->task, &way);
}
