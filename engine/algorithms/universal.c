/* Nye's "Universal Hirschberg" (arXiv 2512.10132, appendix A): forward sweeps only, with one
 * suffix sweep for each candidate on the middle frontier.
 *
 * `universal-printed` follows the appendix, where the smallest of the best midpoints wins.
 * `universal-largest` takes the largest, and differs in nothing else. `universal` keeps the
 * smallest, and makes three repairs:
 *   1. a suffix sweep starts after the middle, so the candidate is the last vertex before it;
 *   2. the boundary vertex is a candidate, since an edge from it can skip the left half;
 *   3. so is "no vertex yet", since a path can begin in the right half.
 * In slots, 2 and 3 are one repair: the entry slot is a candidate. */
#include "algorithms/algorithms.h"
#include "algorithms/direct.h"

#include <inttypes.h>

/* A vertex and its slot. The boundary of the whole problem is {-1, START_SLOT}. */
typedef struct {
    int64_t vertex, slot;
} landmark;

typedef enum { PRINTED, LARGEST, REPAIRED } variant;

typedef struct {
    solver *task;
    variant rules;
    int64_t base;
    tt_value *values, *prefixes;
    landmark *candidates;
    uint8_t *scratch;
} recursion;

static int64_t base_size(const solver *task) {
    double bits = log2((double)task->dag->vertices);
    return task->options.base ? task->options.base : max64(1, (int64_t)ceil(bits * bits));
}

static int64_t scratch_bytes(const solver *task) {
    return bytes_for_steps(task, &task->shape.whole, base_size(task), direct_bytes);
}

static int64_t least_bytes(const solver *task) {
    return (16 + SIZE_OF(landmark)) * task->dag->slots + scratch_bytes(task);
}

enum { NO_HOLDER = -2, UNSEEN = -1, DEAD = -2 };

/* Looks past `middle` until each of `open` held slots has been read, or overwritten unread. */
static void mark_live(const recursion *self, int64_t middle, int64_t open) {
    solver *task = self->task;
    const batch *in = &task->cursor.batch;
    int64_t end = task->dag->vertices;
    for (int64_t vertex = middle + 1; vertex < end && open > 0; vertex++) {
        if (!run_note(task, cursor_read(&task->cursor, vertex, end, false)))
            return;
        int64_t k = vertex - in->first, last = column_at(in->offsets, in->wide, k + 1);
        for (int64_t e = column_at(in->offsets, in->wide, k); e <= last; e++) {
            int64_t slot =
                e < last ? column_at(in->tails, in->wide, e) : column_at(in->slots, in->wide, k);
            if (self->candidates[slot].slot == UNSEEN) {
                self->candidates[slot].slot = e < last ? slot : DEAD;
                open--;
            }
        }
    }
}

/* Lists the vertices of [first, middle] with an edge past `middle`. */
static int64_t middle_frontier(const recursion *self, int64_t first, int64_t middle,
                               landmark boundary) {
    solver *task = self->task;
    const batch *in = &task->cursor.batch;
    landmark *held = self->candidates;
    int64_t slots = task->dag->slots, open = 0, count = 0;
    for (int64_t slot = 0; slot < slots; slot++)
        held[slot] = (landmark){NO_HOLDER, DEAD};
    for (int64_t vertex = middle; vertex >= first && open < slots - 1; vertex--) {
        if (!run_note(task, cursor_read(&task->cursor, first, vertex + 1, true)))
            return 0;
        int64_t slot = column_at(in->slots, in->wide, vertex - in->first);
        if (held[slot].vertex == NO_HOLDER) {
            held[slot] = (landmark){vertex, UNSEEN};
            open++;
        }
    }
    mark_live(self, middle, open);
    if (self->rules == REPAIRED && held[boundary.slot].vertex == NO_HOLDER)
        held[boundary.slot] = boundary;
    for (int64_t slot = 0; slot < slots; slot++)
        if (held[slot].slot >= 0)
            held[count++] = held[slot];
    return count;
}

/* Sweeps [begin, end) from one slot at the identity. */
static void sweep_from(const recursion *self, int64_t slot, int64_t begin, int64_t end,
                       frontier state) {
    piece part = self->task->shape.whole;
    part.entry = slot;
    start_frontier(self->task, &part, state.values, identity(self->task->ring));
    sweep(self->task, &part, begin, end, state);
}

static landmark select_midpoint(const recursion *self, int64_t first, int64_t middle,
                                landmark boundary, landmark target) {
    solver *task = self->task;
    int64_t count = middle_frontier(self, first, middle, boundary);
    sweep_from(self, boundary.slot, first, middle + 1, (frontier){.values = self->prefixes});
    landmark chosen = {NO_HOLDER, DEAD};
    tt_value best = bottom(task->ring);
    for (int64_t k = 0; k < count && running(task); k++) {
        landmark candidate = self->candidates[k];
        sweep_from(self, candidate.slot, 1 + (self->rules == REPAIRED ? middle : candidate.vertex),
                   target.vertex + 1, (frontier){.values = self->values});
        tt_value through =
            join(task->ring, self->prefixes[candidate.slot], self->values[target.slot]);
        bool preferred = self->rules == LARGEST ? candidate.vertex > chosen.vertex
                                                : candidate.vertex < chosen.vertex;
        bool wins_tie =
            preferred && chosen.vertex != NO_HOLDER && !better(task->ring, best, through);
        if (better(task->ring, through, best) || wins_tie) {
            best = through;
            chosen = candidate;
        }
    }
    if (running(task) && chosen.vertex == NO_HOLDER)
        task->status =
            FAIL(task->error, TT_WRONG_PATH, "no midpoint leads to vertex %" PRId64, target.vertex);
    return chosen;
}

static void base_case(const recursion *self, int64_t first, landmark boundary, landmark target) {
    solver *task = self->task;
    piece part = piece_between(task, &task->shape.whole, first, boundary.slot, target.vertex + 1,
                               target.slot);
    sweep_from(self, part.entry, part.begin, part.end,
               (frontier){.values = self->values, .table = self->scratch});
    if (is_bottom(task->ring, self->values[target.slot]))
        run_emit(task, target.vertex); /* as printed: the backtrack finds no predecessor */
    else
        emit_decided(task, &part, self->scratch);
}

/* Emits the path after `boundary` up to `target`, through the vertices [first, last]. */
static void trace_interval(const recursion *self, int64_t first, int64_t last, landmark boundary,
                           landmark target) {
    int64_t middle = first + (last - first) / 2;
    if (target.vertex < first || !running(self->task))
        return;
    if (last - first < self->base) {
        base_case(self, first, boundary, target);
    } else if (target.vertex <= middle) {
        trace_interval(self, first, middle, boundary, target);
    } else {
        landmark midpoint = select_midpoint(self, first, middle, boundary, target);
        trace_interval(self, first, middle, boundary, midpoint);
        trace_interval(self, middle + 1, last, midpoint, target);
    }
}

static void solve_with(solver *task, variant rules) {
    const tt_dag *dag = task->dag;
    recursion self = {.task = task, .rules = rules, .base = base_size(task)};
    self.values = run_allocate(task, 8 * dag->slots);
    self.prefixes = run_allocate(task, 8 * dag->slots);
    self.candidates = run_allocate(task, SIZE_OF(landmark) * dag->slots);
    self.scratch = run_allocate(task, scratch_bytes(task));
    if (!running(task))
        return;
    run_plan(task, "a suffix sweep for each candidate, down to %" PRId64 " vertices", self.base);
    double levels = fmax(0, log2((double)dag->vertices / (double)self.base));
    expect_passes(task, 2 + levels * (double)dag->slots / 2);
    sweep_from(&self, START_SLOT, 0, dag->target + 1, (frontier){.values = self.values});
    task->result.value = self.values[dag->target_slot];
    if (run_reaches(task, task->result.value))
        trace_interval(&self, 0, dag->vertices - 1, (landmark){-1, START_SLOT},
                       (landmark){dag->target, dag->target_slot});
}

static void solve_repaired(solver *task) {
    solve_with(task, REPAIRED);
}

static void solve_printed(solver *task) {
    solve_with(task, PRINTED);
}

static void solve_largest(solver *task) {
    solve_with(task, LARGEST);
}

const algorithm universal_algorithm = {.name = "universal",
                                       .summary = "Nye's Universal Hirschberg, repaired",
                                       .promise = OPTIMAL_PATH,
                                       .by_vertices = true,
                                       .least_bytes = least_bytes,
                                       .solve = solve_repaired};

const algorithm universal_printed_algorithm = {.name = "universal-printed",
                                               .summary = "the same as printed: a control",
                                               .promise = UNRELIABLE_PATH,
                                               .by_vertices = true,
                                               .least_bytes = least_bytes,
                                               .solve = solve_printed};

const algorithm universal_largest_algorithm = {
    .name = "universal-largest",
    .summary = "universal-printed with the largest best midpoint",
    .promise = UNRELIABLE_PATH,
    .by_vertices = true,
    .least_bytes = least_bytes,
    .solve = solve_largest};
