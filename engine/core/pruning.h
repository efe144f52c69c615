/* What a problem gives so that it can be pruned by scores. algorithms/pruned.c does the rest.
 *
 * A cell whose value, plus a bound on the rest, is strictly below a floor is dead: it is on no path
 * that matters. Any value may be replaced by a lower one, except on those paths, and the canonical
 * path stays, since an edge that ties for it lies on one of them.
 *
 * A frontier is seen as `groups` rows of numbered places, with `planes` values in each place, of
 * which the first is unreachable only if all are. Only the runs of live places are kept. To move
 * them on by some steps, the runs whose reaches touch are put in one patch, which is an ordinary
 * piece, and that is swept. */
#ifndef THINTRACE_PRUNING_H
#define THINTRACE_PRUNING_H

#include "core/view.h"

typedef struct {
    int64_t low, high; /* closed, and empty if low > high */
} interval;

#define NOWHERE ((interval){0, -1})
/* As a reach: the steps leave the run as it is. */
#define IDLE ((interval){INT64_MAX, -1})

typedef struct {
    int64_t group;
    interval places;
    interval reach; /* the driver's own, */
    int64_t offset; /* as is this */
} live_run;

/* From a cut, the only paths that matter: those that reach `goal` with at least `floor`. */
typedef struct {
    int64_t goal;
    tt_value floor;       /* or bottom */
    int64_t step, steps;  /* the cut is before `step`, and a sweep of `steps` is next */
    double gained, ahead; /* `gains` from the start to the cut, and from there to the goal */

    /* `look` sets the rest. */
    int64_t end, place, state; /* the cut just after the goal, and where the goal is there */
    int64_t own[4];
} outlook;

/* A piece, and where its frontiers hold places: at slot base + group * stride + place * planes. Its
 * exit is the goal at the goal's cut. Before that it is START_SLOT, or holds the best that has
 * ended. */
typedef struct {
    piece part;
    interval before, after; /* at its first and last cuts */
    interval cleared; /* the places that must be unreachable at first, unless they are alive */
    int64_t base_before, base_after, stride;
    int64_t workspace; /* the bytes that its sweeps need there */
} patch;

typedef struct {
    int64_t grain; /* the steps of a table; 0 if pruning does not pay. Cuts lie at 1 + multiples */
    int64_t lap;   /* the fewest steps worth a patch, and the shortest gap between two runs */
    /* If a patch widens with its steps: twice the cost of moving a place in and out, in sweeps of
     * it. A patch of w places is then cheapest with sqrt(handling * w) steps. Or else 0. */
    int64_t handling;
    bool needs_floor; /* without one, the ordinary plans are faster */
    int64_t groups, planes;
    int64_t value_bytes; /* about so many hold the difference between two neighbouring values */

    /* Without a floor, one is guessed: `slack` below `ceiling` at first. A slack of 0 means no
     * guessing. Guesses may compute `patience` times the problem's vertices in all. */
    int64_t ceiling, slack;
    double patience;
} pruning_plan;

/* The patience where guesses run on the same kernel as a full sweep. It bounds what they can lose.
 */
#define USUAL_PATIENCE 0.15

static inline int64_t bytes_of_difference(int64_t largest) {
    return 1 + (int64_t)log2(1 + 2.0 * (double)largest) / 7;
}

/* Defines `seek` from a function alive(task, from, place, cell), which is then written into its
 * loop. */
#define SEEK_ALIVE(ring, planes)                                                                   \
    static int64_t seek(const solver *task, const outlook *from, const tt_value *cell,             \
                        int64_t place, int64_t stop) {                                             \
        const int64_t way = stop > place ? 1 : -1, stride = way * (planes);                        \
        int64_t at = 0;                                                                            \
        for (;                                                                                     \
             place != stop && (is_bottom(ring, cell[at]) || !alive(task, from, place, cell + at)); \
             at += stride)                                                                         \
            place += way;                                                                          \
        return place;                                                                              \
    }

struct pruning {
    pruning_plan (*plan)(const solver *task);
    void (*look)(const solver *task, outlook *from);
    /* The first live place on the way from `place`, whose values are at `cell`, to `stop`; or else
     * `stop`. See SEEK_ALIVE. */
    int64_t (*seek)(const solver *task, const outlook *from, const tt_value *cell, int64_t place,
                    int64_t stop);
    /* The places that a patch must span to hold what is alive from the run in the next steps; or,
     * without a run, from the paths that begin in them. Step 0 is always swept alone. */
    interval (*reach)(const solver *task, const outlook *from, const live_run *run);
    patch (*frame)(const solver *task, const outlook *from, interval places);

    /* The rest are optional. */

    /* Raises task->floor to a value that it has seen reached, cheaply and in the memory to spare.
     * It may shrink the whole problem to a piece that holds every path that is as good. */
    void (*probe)(solver *task, piece *whole);
    /* A part of the bound that is a sum over steps: that of [begin, end). */
    double (*gains)(const solver *task, int64_t begin, int64_t end);
    /* A faster sweep for values. It may look outside the piece, and so come nearer to true ones. */
    void (*sweep)(solver *task, const outlook *from, const piece *part, tt_value *values);
    /* If the path has ended before the cut, and only waits in one vertex of each step until the
     * goal: the distance between those. Or else 0. `cell` is at the goal's place, or NULL. */
    int64_t (*waits)(const solver *task, const outlook *from, tt_value ended, const tt_value *cell);
};

static inline bool reaches_goal(const outlook *from) {
    return from->step + from->steps == from->end;
}

#endif
