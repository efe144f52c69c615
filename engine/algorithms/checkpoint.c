/* Stored frontiers on Griewank and Walther's binomial schedule. The segments are traced last to
 * first, each from the nearest snapshot. With s snapshots and r sweeps of any segment, at most
 * C(s + r, s) segments can be reversed; l segments take r·l − C(s + r, s + 1) forward steps. */
#include "algorithms/checkpoint.h"

#include "algorithms/algorithms.h"
#include "algorithms/binomial.h"
#include "algorithms/reversal.h"

#include <inttypes.h>
#include <string.h>

enum { LEAST_STACK = 512 };

/* A frontier and its position. The working frontier is paid for in place of the start. */
static int64_t snapshot_bytes(const solver *task) {
    return 8 * task->shape.whole.slots + 8;
}

/* The schedule with segments of this length, and as many snapshots as the rest of `bytes` holds. */
static schedule plan_with(const solver *task, int64_t bytes, int64_t length, double byte_cost) {
    const piece *whole = &task->shape.whole;
    schedule plan = {
        .segments = divide_up(steps_of(whole), length), .length = length, .cost = INFINITY};
    int64_t table = bytes_for_steps(task, whole, length, task->view->table_bytes);
    plan.snapshots = min64(max64(1, plan.segments - 1), (bytes - table) / snapshot_bytes(task));
    if (plan.snapshots < 1)
        return plan;
    int64_t repeats = repeats_for(reach_in_place, plan.segments, plan.snapshots);
    if (repeats > MOST_REPEATS)
        return plan;
    double forward = (double)repeats - (double)reach_in_place(plan.snapshots + 1, repeats - 1) /
                                           (double)plan.segments;
    sweep_costs costs = task->shape.costs;
    double idle = fmax(1, (double)task->shape.grain / (double)length); /* lanes without a row */
    double tables = costs.decisions * (length < costs.few_steps ? costs.twin : idle);
    double again = task->view->share_again && plan.segments > 1
                       ? task->view->share_again(task, plan.segments, plan.snapshots)
                       : 1;
    plan.cost = idle * (fmin(forward, 1) + again * fmax(forward - 1, 0)) + again * tables;
    plan.cost += byte_cost * (double)(table + plan.snapshots * snapshot_bytes(task));
    return plan;
}

static int64_t shorter(const solver *task, int64_t length) {
    int64_t half = length / 2, grain = task->shape.grain;
    return half > grain ? half - half % grain : half;
}

schedule plan_checkpoints(const solver *task, int64_t bytes, bool may_spill) {
    int64_t stack = reversal_bytes(task);
    if (may_spill) {
        int64_t spare = bytes - checkpoint_algorithm.least_bytes(task);
        stack = min64(stack, LEAST_STACK + max64(0, spare) / 64 * 8);
    }
    bytes -= stack;
    schedule best = {.cost = INFINITY};
    const piece *whole = &task->shape.whole;
    int64_t longest = task->options.base ? max64(1, task->options.base / task->shape.step_vertices)
                                         : steps_of(whole);
    double byte_cost = cost_of_a_byte(task);
    /* Gives the table what so many snapshots leave, or half, or a quarter: small ones can be
     * faster. */
    for (int64_t snapshots = 1;
         times(snapshots, snapshot_bytes(task)) < bytes && snapshots <= steps_of(whole);
         snapshots += 1 + snapshots / 128) {
        int64_t length =
            min64(longest, steps_within(task, whole, bytes - snapshots * snapshot_bytes(task),
                                        task->view->table_bytes));
        for (; length > 0; length = snapshots == 1 ? shorter(task, length) : 0) {
            schedule plan = plan_with(task, bytes, length, byte_cost);
            if (plan.cost < best.cost)
                best = plan;
        }
    }
    best.stack_bytes = stack;
    return best;
}

static int64_t least_bytes(const solver *task) {
    const piece *whole = &task->shape.whole;
    int64_t least = SIZE_CEILING;
    for (int64_t snapshots = 1; snapshots <= 64; snapshots++) {
        int64_t segments = reach_in_place(snapshots, MOST_REPEATS);
        int64_t length = divide_up(steps_of(whole), segments);
        if (length > task->shape.grain)
            length = round_up(length, task->shape.grain);
        if (task->options.base && length > max64(1, task->options.base / task->shape.step_vertices))
            continue;
        least = min64(least, snapshots * snapshot_bytes(task) +
                                 bytes_for_steps(task, whole, length, task->view->table_bytes));
    }
    return least + LEAST_STACK;
}

typedef struct {
    schedule plan;
    piece ahead;         /* from the start to the part of the path that is known */
    tt_value *frontiers; /* the working one, then the snapshots */
    int64_t *positions;  /* in segments; the first is the start */
    int64_t stored, forward_steps;
} timeline;

static tt_value *snapshot(const solver *task, const timeline *line, int64_t index) {
    return line->frontiers + index * task->shape.whole.slots;
}

/* Brings the working frontier to the start of `segment`, taking snapshots on the way. */
static void advance_to(solver *task, timeline *line, int64_t segment) {
    size_t bytes = (size_t)line->ahead.slots * 8;
    while (line->positions[line->stored - 1] > segment)
        line->stored--;
    if (line->stored == 1)
        start_frontier(task, &line->ahead, line->frontiers, identity(task->ring));
    else
        memcpy(line->frontiers, snapshot(task, line, line->stored - 1), bytes);
    for (int64_t at = line->positions[line->stored - 1]; at < segment && running(task);) {
        int64_t usable = line->plan.snapshots - line->stored + 1;
        int64_t next = usable == 1 ? segment
                                   : at + optimal_advance(reach_in_place, segment + 1 - at, usable,
                                                          reach_in_place, usable);
        sweep(task, &line->ahead, at * line->plan.length, next * line->plan.length,
              (frontier){.values = line->frontiers});
        line->forward_steps += next - at;
        at = next;
        if (at < segment) {
            memcpy(snapshot(task, line, line->stored), line->frontiers, bytes);
            line->positions[line->stored++] = at;
        }
    }
}

void run_checkpoints(solver *task, schedule plan) {
    const piece *whole = &task->shape.whole;
    timeline line = {.plan = plan, .ahead = *whole, .stored = 1};
    line.frontiers = run_allocate(task, 8 * whole->slots * plan.snapshots);
    line.positions = run_allocate(task, 8 * plan.snapshots);
    uint8_t *table =
        run_allocate(task, bytes_for_steps(task, whole, plan.length, task->view->table_bytes));
    reversal path =
        reversal_begin(task, (arena){run_allocate(task, plan.stack_bytes), plan.stack_bytes});
    if (!running(task))
        return;
    expect_passes(task, 1 + (double)repeats_for(reach_in_place, plan.segments, plan.snapshots));
    line.positions[0] = 0;
    for (int64_t segment = plan.segments - 1; segment >= 0 && running(task); segment--) {
        advance_to(task, &line, segment);
        piece part = range_of(&line.ahead, segment * plan.length, line.ahead.end);
        sweep(task, &part, part.begin, part.end,
              (frontier){.values = line.frontiers, .table = table});
        if (part.end == whole->end)
            task->result.value = line.frontiers[part.exit];
        if (!run_reaches(task, task->result.value))
            break;
        int64_t entry = task->view->trace(task, &part, table, &path.tracer);
        if (entry == START_SLOT)
            break;
        line.ahead = piece_between(task, &line.ahead, 0, START_SLOT, part.begin, entry);
    }
    run_plan(task, "%" PRId64 " segments, %" PRId64 " snapshots, %" PRId64 " forward steps",
             plan.segments, plan.snapshots, line.forward_steps);
    reversal_finish(&path);
}

static void solve(solver *task) {
    schedule plan = plan_checkpoints(task, run_spare_bytes(task), true);
    if (isinf(plan.cost))
        task->status = FAIL(task->error, TT_LIMIT, "no checkpoint schedule fits the budget");
    else
        run_checkpoints(task, plan);
}

const algorithm checkpoint_algorithm = {.name = "checkpoint",
                                        .summary = "stored frontiers on the binomial schedule",
                                        .promise = CANONICAL_PATH,
                                        .budgeted = true,
                                        .prunes = true,
                                        .least_bytes = least_bytes,
                                        .solve = solve};
