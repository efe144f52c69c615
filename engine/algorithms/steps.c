/* A user's step writes one buffer from another, and its backward step needs two states at once. So
 * the schedule is checkpoint's with other reaches: advancing by more than a step takes two free
 * buffers, and from the first backward step on, one buffer holds the state after.
 *
 *   places:  | stored, oldest first | free ... | the state after |
 *
 * The start needs no place: it is copied from the user's when it is wanted. */
#include "algorithms/steps.h"

#include "algorithms/binomial.h"

#include <inttypes.h>
#include <string.h>

enum { ALIGNMENT = 64, PROGRESS_BYTES = 1 << 20, LEAST_REPORTS = 64 };

typedef struct {
    int64_t position; /* of a stored state: the steps that led to it */
    uint8_t *state;
} place;

/* One free buffer reaches only the next state. From there the reaches add up as binomials do. */
static int64_t reach_apart(int64_t free, int64_t repeats) {
    return reach_in_place(free - 1, repeats) + reach_in_place(free - 1, repeats - 1);
}

/* On the way to the last state no state after is held yet, but on the way back one is. */
static int64_t reach_at_first(int64_t free, int64_t repeats) {
    return free == 1 ? reach_apart(1, repeats)
                     : reach_apart(free - 1, repeats) + clamp64(repeats, 0, 2);
}

static int64_t place_bytes(const tt_steps *steps) {
    return round_up(steps->state_bytes, ALIGNMENT) + SIZE_OF(place);
}

int64_t least_step_bytes(const tt_steps *steps) {
    int64_t places = steps->count <= 2 ? 2 : 3;
    while (reach_at_first(places, MOST_REPEATS) <= steps->count)
        places++;
    return times(places, place_bytes(steps)) + ALIGNMENT;
}

typedef struct {
    solver *task;
    const tt_steps *steps;
    place *places;
    int64_t stored, usable; /* places; the state after is in the first that is not usable */
    int64_t report_every;
} timeline;

static void cancel_if(solver *task, int answer) {
    if (answer)
        run_note(task, FAIL(task->error, TT_CANCELLED, "cancelled"));
}

static void swap_places(place *a, place *b) {
    place held = *a;
    *a = *b;
    *b = held;
}

static const uint8_t *copy_start(const timeline *line, const place *to) {
    return memcpy(to->state, line->steps->start, (size_t)line->steps->state_bytes);
}

/* Stores the state `count` steps after the last stored one. Two free places take turns. */
static void advance(timeline *line, int64_t from, int64_t count) {
    solver *task = line->task;
    const tt_steps *steps = line->steps;
    place *next = line->places + line->stored;
    const uint8_t *before = line->stored > 0 ? next[-1].state : copy_start(line, next + count % 2);
    for (int64_t step = from; step < from + count && running(task); step++) {
        uint8_t *after = next[(from + count - 1 - step) % 2].state;
        cancel_if(task, steps->forward(steps->context, step, before, after));
        before = after;
        if (++task->result.evaluations % line->report_every == 0 && task->options.progress &&
            running(task))
            run_progress(task);
    }
    next->position = from + count;
    line->stored++;
}

/* Leaves the state at `target` in the first free place. */
static void fetch(timeline *line, int64_t target) {
    bool first = target == line->steps->count;
    while (running(line->task)) {
        int64_t at = line->stored > 0 ? line->places[line->stored - 1].position : 0,
                free = line->usable - line->stored;
        if (at == target)
            break;
        advance(line, at,
                optimal_advance(first ? reach_at_first : reach_apart, target - at + 1, free,
                                reach_apart, free - first));
    }
    if (target == 0)
        copy_start(line, line->places);
    else
        line->stored--;
}

void reverse_steps(solver *task, const tt_steps *steps) {
    int64_t count =
        min64(max64(2, steps->count), (run_spare_bytes(task) - ALIGNMENT) / place_bytes(steps));
    timeline line = {task, steps, run_allocate(task, count * place_bytes(steps) + ALIGNMENT),
                     0,    count, 1};
    if (!running(task))
        return;
    uint8_t *states = (uint8_t *)(line.places + count);
    states += -(uintptr_t)states % ALIGNMENT;
    for (int64_t k = 0; k < count; k++)
        line.places[k].state = states + k * round_up(steps->state_bytes, ALIGNMENT);
    for (int64_t repeats = 0; reach_at_first(count, repeats) <= steps->count; repeats++)
        task->expected += steps->count + 1 - reach_at_first(count, repeats);
    line.report_every =
        max64(1, min64(PROGRESS_BYTES / steps->state_bytes, task->expected / LEAST_REPORTS));
    run_plan(task, "%" PRId64 " steps, %" PRId64 " stored states, %" PRId64 " forward steps",
             steps->count, count, task->expected);
    place *after = line.places + count - 1;
    for (int64_t target = steps->count; target >= 0 && running(task); target--) {
        fetch(&line, target);
        if (target < steps->count && running(task)) {
            cancel_if(task, steps->backward(steps->context, target, line.places[line.stored].state,
                                            after->state));
            task->result.path_length++;
        }
        if (running(task))
            swap_places(line.places + line.stored, after);
        line.usable = count - 1;
    }
}
