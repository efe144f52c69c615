/* The one-sweep case of `labelled`. Keep the decisions of a window, then carry labels a little
 * past it. If every reachable slot has the same label, all paths to come cross the window's end
 * in that slot: its path is final, and only the look-ahead is swept twice.
 *
 *   scratch:  | values at the window's end | labels | the window's table |
 */
#include "algorithms/survivors.h"

#include <string.h>

enum {
    TRIAL_SHARE = 64,       /* a failed first window wastes at most 2 / 64 of a sweep */
    WIDEST_NARROWING = 1024 /* a wider lattice gains more from narrowing than from merging */
};

/* The one label of all reachable slots, or -1. */
static int64_t common_label(solver *task, const piece *part, frontier state) {
    int64_t label = -1;
    for (int64_t slot = 1; slot < part->slots; slot++) {
        if (is_bottom(task->ring, state.values[slot]))
            continue;
        if (label >= 0 && state.labels[slot] != label)
            return -1;
        label = state.labels[slot];
    }
    if (label < 0)
        run_reaches(task, bottom(task->ring));
    return label;
}

/* The path's slot at `cut`, or -1 if survivors do not merge within `patience` steps. */
static int64_t look_ahead(solver *task, const piece *part, int64_t cut, int64_t patience,
                          frontier state) {
    label_slots(state.labels, part->slots);
    int64_t stride =
        round_up(divide_up(4 * part->slots, task->shape.step_vertices), task->shape.grain);
    for (int64_t at = cut; at < cut + patience && running(task);) {
        int64_t next = min64(at + max64(stride, (at - cut) / 2), min64(cut + patience, part->end));
        sweep(task, part, at, next, state);
        if (next == part->end)
            return run_reaches(task, state.values[part->exit]) ? (int64_t)state.labels[part->exit]
                                                               : -1;
        int64_t label = common_label(task, part, state);
        if (label >= 0)
            return label;
        at = next;
    }
    return -1;
}

void follow_survivors(solver *task, labelled_state *state) {
    piece *rest = &state->rest;
    int64_t frontiers = round_up(12 * rest->slots, 8);
    if (state->scratch.size <= frontiers || (task->view->narrow && rest->slots > WIDEST_NARROWING))
        return;
    tt_value *kept = (tt_value *)state->scratch.data;
    frontier ahead = {.values = state->values, .labels = (uint32_t *)(kept + rest->slots)};
    arena table = arena_after(state->scratch, frontiers);
    int64_t window = steps_within(task, rest, table.size, direct_bytes);
    int64_t preferred = max64(1, steps_within(task, rest, SMALL_TABLE, direct_bytes));
    if (task->options.base)
        window = min64(window, task->options.base / task->shape.step_vertices);
    int64_t length =
        min64(window, round_up(divide_up(steps_of(rest), TRIAL_SHARE), task->shape.grain));
    /* A later source would be a survivor that no label shows. */
    if (length == 0 ||
        task->view->first_vertex(task->dag, min64(length, rest->end)) < task->dag->sources_end)
        return;

    while (steps_of(rest) > length &&
           !is_base_case(task, rest, min64(SMALL_TABLE, state->scratch.size))) {
        int64_t evaluations = task->result.evaluations;
        piece head = range_of(rest, rest->begin, rest->begin + length);
        start_frontier(task, &head, state->values, state->value);
        sweep(task, &head, head.begin, head.end,
              (frontier){.values = state->values, .table = table.data});
        memcpy(kept, state->values, (size_t)rest->slots * 8);
        int64_t decided = task->result.evaluations - evaluations;
        head.exit = look_ahead(task, rest, head.end, state->windows ? window : length, ahead);
        if (head.exit < 0 || !running(task))
            return;
        emit_decided(task, &head, table.data);
        state->value = kept[head.exit];
        state->windows++;
        rest->begin = head.end;
        rest->entry = head.exit;
        /* Windows grow past the cache only while the look-ahead is a large part of the work. */
        if (task->result.evaluations - evaluations - decided > decided / 16 && length >= preferred)
            preferred = 2 * length;
        length = min64(window, preferred);
    }
}
