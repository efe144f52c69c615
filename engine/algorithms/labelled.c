/* Finds where the canonical path crosses several cuts, as crossings.h says, and solves the parts
 * left to right, each from its entry's true value. Labels and tables never need the scratch at
 * once.
 *
 *   scratch:  | crossings | labels, and saved labels                         |
 *             | crossings | scratch of the parts, and at last their tables   |
 */
#include "algorithms/labelled.h"

#include "algorithms/algorithms.h"
#include "algorithms/crossings.h"

#include <inttypes.h>

enum {
    LEAST_TABLE = 2048,     /* below this, calls cost more than sweeps */
    DEPTH_RESERVE = 8 * 64, /* a crossing for each level of halving */
    SHORT_PART = 32,        /* frontiers; in so many rows a vertex may have few ancestors */
    NARROWING_PARTS = 32    /* on a square, the parts add 1 / 32 of a sweep */
};

/* Halving needs this much at every level, beside the crossings of the levels above. */
static int64_t halving_bytes(const solver *task, const piece *part) {
    return max64(crossing_bytes(task, part, 1), bytes_for_steps(task, part, 1, direct_bytes));
}

/* With short labels, these four bytes a slot also hold one saved array, and so cut in three. */
static int64_t least_scratch(const solver *task) {
    const piece *whole = &task->shape.whole;
    return max64(max64(halving_bytes(task, whole), round_up(4 * whole->slots, 8)), LEAST_TABLE) +
           DEPTH_RESERVE;
}

static int64_t least_bytes(const solver *task) {
    return 8 * task->shape.whole.slots + least_scratch(task);
}

/* The share of a piece's width that a part of `steps` is likely to keep. */
static double narrowed_share(const solver *task, const piece *part, int64_t steps) {
    return task->view->narrow ? fmin(1, 3.0 * (double)steps / (double)part->slots) : 1;
}

/* The steps in each part: few enough to fit a table if the scratch allows so many cuts. */
static int64_t part_steps(const solver *task, const piece *part, int64_t size) {
    int64_t steps = steps_of(part), grain = task->shape.grain;
    /* Each level keeps its crossings, and leaves enough for those below to get by with halving. */
    int64_t levels = 64 - __builtin_clzll((uint64_t)steps);
    int64_t spare = max64(0, size - halving_bytes(task, part) - 8 * levels);
    int64_t for_labels = max64(0, size - crossing_bytes(task, part, 1) - 8);
    int64_t most = 2 + min64(spare / 16, for_labels / (part->slots * label_bytes(part) + 8));
    int64_t length = steps_within(task, part, size - min64(spare / 4, 4 * most) - 8, direct_bytes);
    if (task->view->narrow) {
        int64_t wanted = max64(grain, steps / NARROWING_PARTS);
        while (wanted > max64(length, grain) &&
               narrowed_share(task, part, wanted) *
                       (double)bytes_for_steps(task, part, wanted, direct_bytes) >
                   (double)size)
            wanted /= 2;
        length = wanted;
    }
    if (task->shape.skips_others)
        length = min64(length, SHORT_PART * part->slots);
    if (task->options.base)
        length = min64(length, task->options.base / task->shape.step_vertices);
    length = max64(length, divide_up(steps, most));
    int64_t rounded = round_up(length, grain);
    return rounded <= steps - grain ? rounded : min64(length, divide_up(steps, 2));
}

static void solve_piece(solver *task, const piece *part, tt_value *values, arena scratch,
                        tt_value *value) {
    if (part->exit == START_SLOT)
        return;
    if (is_base_case(task, part, scratch.size)) {
        solve_directly(task, part, values, scratch.data, value);
        return;
    }
    int64_t length = part_steps(task, part, scratch.size), cuts = (steps_of(part) - 1) / length;
    uint32_t *crossings = (uint32_t *)scratch.data;
    scratch = arena_after(scratch, 4 * cuts);
    start_frontier(task, part, values, *value);
    find_crossings(task, part, length, cuts, values, crossings, scratch.data);
    for (int64_t k = 0; k <= cuts && running(task); k++) {
        int64_t begin = part->begin + k * length;
        piece inner =
            piece_between(task, part, begin, k > 0 ? crossings[k - 1] : part->entry,
                          min64(begin + length, part->end), k < cuts ? crossings[k] : part->exit);
        solve_piece(task, &inner, values, scratch, value);
    }
}

bool labelled_begin(solver *task, labelled_state *state) {
    const piece *whole = &task->shape.whole;
    int64_t useful = direct_bytes(task, whole);
    if (task->view->narrow) /* small tables stay in the cache, and narrow parts need no more */
        useful =
            min64(useful, SMALL_TABLE + (4 + NARROWING_PARTS * label_bytes(whole)) * whole->slots);
    *state = (labelled_state){.values = run_allocate(task, 8 * whole->slots),
                              .rest = *whole,
                              .value = task->result.value};
    state->scratch.size = max64(least_scratch(task), min64(useful, run_spare_bytes(task) / 8 * 8));
    state->scratch.data = run_allocate(task, state->scratch.size);
    expect_passes(task, 1);
    return running(task);
}

/* The sweeps with labels, as a multiple of the whole, and the share left for tables. */
static double label_passes(const solver *task, const labelled_state *state, double *decided) {
    piece part = state->rest;
    double passes = 0, share = 1;
    while (!is_base_case(task, &part, (int64_t)fmin(0x1p60, (double)state->scratch.size / share))) {
        int64_t length = part_steps(task, &part, state->scratch.size);
        passes += share;
        share = narrowed_share(task, &part, length);
        part.end = part.begin + length;
    }
    *decided = share;
    return passes;
}

double labelled_cost(const solver *task, const labelled_state *state) {
    double decided, passes = label_passes(task, state, &decided);
    /* Narrowed tables touch only their share of the scratch. */
    double tables =
        task->shape.costs.decisions + cost_of_a_byte(task) * (double)state->scratch.size;
    return passes * task->shape.costs.labels + decided * tables;
}

void labelled_finish(solver *task, labelled_state *state) {
    if (!running(task))
        return;
    double decided, passes = label_passes(task, state, &decided);
    const piece *rest = &state->rest;
    expect_passes(task,
                  (passes + decided) * (double)steps_of(rest) / (double)task->shape.whole.end);
    if (passes > 0)
        run_plan(task, "labels at %" PRId64 " cuts, about %.1f sweeps, after %" PRId64 " windows",
                 (steps_of(rest) - 1) / part_steps(task, rest, state->scratch.size),
                 passes + decided, state->windows);
    else if (state->windows == 0)
        run_plan(task, "one sweep, with the full table");
    else
        run_plan(task, "one sweep, in %" PRId64 " windows where survivors merge",
                 state->windows + 1);
    piece part = piece_between(task, rest, rest->begin, rest->entry, rest->end, rest->exit);
    solve_piece(task, &part, state->values, state->scratch, &state->value);
    task->result.value = state->value;
}

static void solve(solver *task) {
    labelled_state state;
    if (labelled_begin(task, &state))
        follow_survivors(task, &state);
    labelled_finish(task, &state);
}

static void solve_recursively(solver *task) {
    labelled_state state;
    if (labelled_begin(task, &state))
        labelled_finish(task, &state);
}

const algorithm labelled_algorithm = {.name = "labelled",
                                      .summary = "labels find the path's crossings in one sweep",
                                      .promise = CANONICAL_PATH,
                                      .budgeted = true,
                                      .least_bytes = least_bytes,
                                      .solve = solve};

const algorithm labelled_recursive_algorithm = {.name = "labelled-recursive",
                                                .summary =
                                                    "labelled without merging: the recursion alone",
                                                .promise = CANONICAL_PATH,
                                                .budgeted = true,
                                                .least_bytes = least_bytes,
                                                .solve = solve_recursively};
