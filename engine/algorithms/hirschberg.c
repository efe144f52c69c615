/* Sweeps forward and backward to the middle cut, and splits at a slot where the two meet best.
 * On a view that narrows this is the classic algorithm on shrinking rectangles. */
#include "algorithms/algorithms.h"
#include "algorithms/direct.h"

#include <inttypes.h>

typedef struct {
    tt_value *forward, *backward;
    arena scratch;
} halves;

/* Each split clears two frontiers, so a base case much smaller than a frontier wastes time. */
static int64_t scratch_bytes(const solver *task) {
    const piece *whole = &task->shape.whole;
    int64_t base = task->options.base;
    if (base > 0)
        return bytes_for_steps(task, whole, divide_up(base, task->shape.step_vertices),
                               direct_bytes);
    int64_t wanted = 8 * whole->slots + (task->shape.grain > 1 ? 32768 : 1024);
    return clamp64(wanted, bytes_for_steps(task, whole, 1, direct_bytes),
                   direct_bytes(task, whole));
}

static int64_t least_bytes(const solver *task) {
    return 16 * task->shape.whole.slots + scratch_bytes(task);
}

static int64_t best_crossing(solver *task, const piece *part, const halves *work) {
    int64_t crossing = START_SLOT;
    tt_value best = bottom(task->ring);
    for (int64_t slot = 0; slot < part->slots; slot++) {
        tt_value through = join(task->ring, work->forward[slot], work->backward[slot]);
        if (better(task->ring, through, best)) {
            best = through;
            crossing = slot;
        }
    }
    run_reaches(task, best);
    return crossing;
}

static void solve_piece(solver *task, const piece *part, const halves *work, tt_value *value) {
    if (part->exit == START_SLOT || !running(task))
        return;
    if (is_base_case(task, part, work->scratch.size)) {
        solve_directly(task, part, work->forward, work->scratch.data, value);
        return;
    }
    int64_t middle = part->begin + steps_of(part) / 2;
    piece second = range_of(part, middle, part->end);
    start_frontier(task, part, work->forward, *value);
    sweep(task, part, part->begin, middle, (frontier){.values = work->forward});
    task->view->sweep_back(task, &second, work->backward);
    int64_t crossing = best_crossing(task, part, work);
    if (!running(task))
        return;
    piece left = piece_between(task, part, part->begin, part->entry, middle, crossing);
    piece right = piece_between(task, part, middle, crossing, part->end, part->exit);
    solve_piece(task, &left, work, value);
    solve_piece(task, &right, work, value);
}

static void solve(solver *task) {
    const piece *whole = &task->shape.whole;
    halves work = {run_allocate(task, 8 * whole->slots), run_allocate(task, 8 * whole->slots), {0}};
    work.scratch.size = scratch_bytes(task);
    work.scratch.data = run_allocate(task, work.scratch.size);
    run_plan(task, "halving, down to tables of %" PRId64 " bytes", work.scratch.size);
    double levels = 1 + log2((double)direct_bytes(task, whole) / (double)work.scratch.size);
    expect_passes(task, task->view->narrow ? fmin(2, levels) : levels);
    solve_piece(task, whole, &work, &task->result.value);
}

const algorithm hirschberg_algorithm = {.name = "hirschberg",
                                        .summary = "forward and backward to the middle",
                                        .promise = OPTIMAL_PATH,
                                        .least_bytes = least_bytes,
                                        .solve = solve};
