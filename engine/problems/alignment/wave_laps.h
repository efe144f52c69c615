/* Makes waves in laps, each from the top of a stack of snapshots, and only on the diagonals that
 * lead to a goal. A path moves on by one diagonal for each extension that it pays, so those form a
 * wedge:
 *
 *   cost
 *    0             .              the start
 *                . . .
 *    a         = = = = =          a snapshot of the search
 *            . . . . . . .
 *    b     = = = = = = = = =      another, which is the top
 *            .   o o o o o   .
 *                  = = =          a snapshot within the wedge, as narrow as that is
 *    c               *            the goal
 *
 * The wedge of a goal that is near a snapshot is small, so going back along the whole path costs a
 * small part of the search. */
#ifndef THINTRACE_WAVE_LAPS_H
#define THINTRACE_WAVE_LAPS_H

#include "problems/alignment/waves.h"

/* A lap of at most so many waves keeps them all, so that a path can be traced through it. */
enum { TABLED_LAP = 16 };

typedef struct {
    int64_t cost, diagonal;
} wave_goal;

typedef struct {
    solver *task;
    wave_costs costs;
    wave_maker *make;
    wave_goal goal;
    wave_ring ring;
    int64_t cost;    /* of the latest wave in the ring */
    interval latest; /* its diagonals */
    int64_t tabled;  /* the ring has every wave that a step back from above this cost reads */
    arena space;     /* of the ring */
    arena stack;
    int64_t top, used; /* in bytes: where the top snapshot begins, and where it ends */
} wave_laps;

/* How many diagonals from the main one a cost can lead. */
static inline int64_t reach_of(const wave_costs *costs, int64_t cost) {
    return max64(0, cost - costs->opening) / costs->extension;
}

/* Pushes the wave of cost 0 of task->dag, and returns its row. */
int64_t push_first_wave(wave_laps *self);
/* Pushes what later waves need of those in the ring. */
void push_waves(wave_laps *self);
void pop_waves(wave_laps *self);
int64_t top_cost(const wave_laps *self);
/* What push_waves would add. */
int64_t snapshot_bytes(const wave_laps *self);

/* Goes from the top snapshot to the cost `end`. It stops early, and returns true, when the last
 * cell is reached. */
bool run_lap(wave_laps *self, int64_t end);

/* Finds the canonical path back from the last cell, whose cost this is, and emits it. Nothing is
 * emitted if the budget does not suffice. */
void trace_waves(wave_laps *self, int64_t cost);

#endif
