#include "core/check.h"

#include "core/model.h"

#include <float.h>
#include <inttypes.h>
#include <stdlib.h>

walk walk_begin(const tt_dag *dag, void *buffer, tt_error *error) {
    return (walk){cursor_open(dag, buffer, cursor_bytes(dag), error),
                  -1,
                  START_SLOT,
                  0,
                  identity(dag->ring),
                  0};
}

/* Looks for a vertex before `end` that takes the slot of the path's last one. */
static tt_status find_usurper(walk *path, int64_t end, int64_t *usurper) {
    cursor *at = &path->cursor;
    if (!at->dag->is_explicit || at->dag->has_runs || at->dag->ring_length)
        return cursor_find(at, path->slot, path->last + 1, end, usurper);
    const batch *in = &at->batch;
    for (int64_t vertex = path->last + 1; vertex < end; vertex = in->first + in->count) {
        TRY(cursor_read(at, vertex, end, false));
        uint32_t slot = (uint32_t)path->slot, taken = 0;
        for (int64_t k = vertex - in->first; k < min64(in->count, end - in->first); k++)
            taken |= column_at(in->slots, in->wide, k) == slot;
        if (taken)
            *usurper = vertex;
    }
    return TT_OK;
}

static tt_status check_order(const walk *path, int64_t vertex) {
    if (vertex > path->last && vertex <= path->cursor.dag->target)
        return TT_OK;
    return FAIL(path->cursor.error, TT_WRONG_PATH,
                "vertex %" PRId64 " is out of order or past the target", vertex);
}

/* `best` is what the edges from the path's last vertex offer. */
static tt_status step_to(walk *path, int64_t vertex, tt_value best) {
    const cursor *at = &path->cursor;
    semiring ring = at->dag->ring;
    if (is_bottom(ring, best) && path->length == 0)
        return FAIL(at->error, TT_WRONG_PATH,
                    "the path begins at %" PRId64 ", which is no source%s", vertex,
                    vertex == at->dag->target ? " but the target: give the source first" : "");
    if (is_bottom(ring, best))
        return FAIL(at->error, TT_WRONG_PATH, "no edge leads from %" PRId64 " to %" PRId64,
                    path->last, vertex);
    if (ring == INTEGER_SUM && best.integer >= INTEGER_LIMIT)
        return FAIL(at->error, TT_INVALID, "the weights pass the limit of 2^61");
    if (ring == REAL_SUM)
        path->slack += 4 * DBL_EPSILON * fabs(best.real);
    path->score = best;
    path->last = vertex;
    path->length++;
    return TT_OK;
}

tt_status walk_to(walk *path, int64_t vertex) {
    cursor *at = &path->cursor;
    semiring ring = at->dag->ring;
    TRY(check_order(path, vertex));
    int64_t usurper = -1;
    if (path->slot != START_SLOT)
        TRY(find_usurper(path, vertex, &usurper));
    TRY(cursor_read(at, vertex, vertex + 1, false));
    const batch *in = &at->batch;
    int64_t k = vertex - in->first;
    tt_value best = bottom(ring);
    for (int64_t e = column_at(in->offsets, in->wide, k);
         usurper < 0 && e < column_at(in->offsets, in->wide, k + 1); e++) {
        if (column_at(in->tails, in->wide, e) != path->slot)
            continue;
        tt_value offer = join(ring, path->score, weight_at(in->weights, in->wide, e));
        if (better(ring, offer, best))
            best = offer;
    }
    TRY(step_to(path, vertex, best));
    path->slot = column_at(in->slots, in->wide, k);
    return TT_OK;
}

/* The top bit of each of the first `count` of four cells that holds the slot. */
static uint64_t cells_with(const uint16_t *cells, int64_t count, uint64_t slot) {
    static const uint64_t tops[] = {0, 0x8000, 0x80008000, 0x800080008000, 0x8000800080008000};
    uint64_t four;
    memcpy(&four, cells, sizeof four);
    four ^= slot * (tops[4] >> 15);
    return ~(((four & ~tops[4]) + ~tops[4]) | four) & tops[count];
}

/* Takes the next steps for as long as they stay within the cursor's block, and plainly are right.
 * It leaves every other one to walk_to, and returns how many it took. It compares four cells at
 * once, since a path's steps and its vertices' degrees cannot be predicted. A block's checksum
 * follows its columns, so that never reads past the block. */
static int64_t walk_within(walk *path, const int64_t *vertices, int64_t count) {
    const tt_dag *dag = path->cursor.dag;
    const batch *in = &path->cursor.batch;
    if (in->wide || dag->ring != INTEGER_SUM || dag->max_degree > 4)
        return 0;
    const uint16_t *slots = in->slots, *offsets = in->offsets, *tails = in->tails;
    const int16_t *weights = in->weights;
    const int64_t first = in->first, end = min64(in->count, dag->target + 1 - first);
    int64_t last = path->last - first, score = path->score.integer, taken = 0;
    for (; taken < count; taken++) {
        const int64_t k = vertices[taken] - first;
        if (k <= last || k >= end)
            break;
        uint64_t edges = cells_with(tails + offsets[k], offsets[k + 1] - offsets[k], slots[last]),
                 usurpers = cells_with(slots + last + 1, min64(4, k - last - 1), slots[last]);
        for (int64_t later = last + 5; later < k; later += 4)
            usurpers |= cells_with(slots + later, min64(4, k - later), slots[last]);
        if (usurpers || edges == 0 || (edges & (edges - 1)) || llabs(score) >= INTEGER_LIMIT / 2)
            break;
        score += weights[offsets[k] + __builtin_ctzll(edges) / 16];
        last = k;
    }
    path->score.integer = score;
    path->last = first + last;
    path->slot = slots[last];
    path->length += taken;
    return taken;
}

/* Takes the next vertices for as long as they only wait for the target, and returns their count. */
static int64_t walk_waiting(walk *path, const int64_t *vertices, int64_t count) {
    const tt_dag *dag = path->cursor.dag;
    const int64_t period = dag->waiting_period, stride = dag->waiting_stride;
    int64_t last = path->last, taken = 0;
    if (period == 0 || count == 0 || vertices[0] != last + stride || last % period != period - 1)
        return 0;
    while (taken < count && vertices[taken] == last + stride && vertices[taken] <= dag->target)
        last = vertices[taken++];
    return taken;
}

/* A model names the tails of its edges by vertex, so its path needs no slots. */
static tt_status walk_model(walk *path, const int64_t *vertices, int64_t count) {
    cursor *at = &path->cursor;
    const tt_dag *dag = at->dag;
    const semiring ring = dag->ring;
    tt_edge *edges = at->buffer;
    for (int64_t k = 0; k < count;) {
        int64_t vertex = vertices[k++];
        TRY(check_order(path, vertex));
        tt_value best = bottom(ring);
        for (int64_t e = dag->describe(dag, &at->near, vertex, edges, at->error) - 1; e >= 0; e--) {
            if (edges[e].from != path->last) /* that is TT_START at first */
                continue;
            tt_value offer = join(ring, path->score, edges[e].weight);
            best = better(ring, offer, best) ? offer : best;
        }
        TRY(step_to(path, vertex, best));
        int64_t taken = walk_waiting(path, vertices + k, count - k);
        if (taken == 0 && dag->type->follow)
            taken = dag->type->follow(dag, &at->near, vertex, vertices + k, count - k,
                                      &path->score.integer);
        k += taken;
        path->length += taken;
        path->last = vertices[k - 1];
    }
    return TT_OK;
}

tt_status walk_along(walk *path, const int64_t *vertices, int64_t count) {
    if (path->cursor.dag->type && !path->cursor.dag->is_explicit)
        return walk_model(path, vertices, count);
    for (int64_t k = 0; k < count;) {
        TRY(walk_to(path, vertices[k++]));
        k += walk_within(path, vertices + k, count - k);
    }
    return TT_OK;
}

tt_status walk_arrived(const walk *path) {
    if (path->last == path->cursor.dag->target)
        return TT_OK;
    return FAIL(path->cursor.error, TT_WRONG_PATH, "the path stops before the target");
}

tt_status walk_scored(const walk *path, tt_value optimum) {
    const tt_dag *dag = path->cursor.dag;
    tt_value found = users_value(dag, path->score), best = users_value(dag, optimum);
    if (users_number(dag) == TT_INTEGER && found.integer != best.integer)
        return FAIL(path->cursor.error, TT_WRONG_PATH,
                    "the path is worth %" PRId64 ", but the optimum is %" PRId64, found.integer,
                    best.integer);
    if (users_number(dag) == TT_REAL && found.real != best.real &&
        !(fabs(found.real - best.real) <= path->slack))
        return FAIL(path->cursor.error, TT_WRONG_PATH,
                    "the path is worth %.17g, but the optimum is %.17g", found.real, best.real);
    return TT_OK;
}

/* Computes one vertex, and returns the slot that its first best edge reads. */
static int64_t evaluate(semiring ring, const batch *in, int64_t k, tt_value *values) {
    tt_value best = bottom(ring);
    int64_t winner = -1, end = column_at(in->offsets, in->wide, k + 1);
    for (int64_t e = column_at(in->offsets, in->wide, k); e < end; e++) {
        int64_t tail = column_at(in->tails, in->wide, e);
        tt_value offer = join(ring, values[tail], weight_at(in->weights, in->wide, e));
        if (better(ring, offer, best)) {
            best = offer;
            winner = tail;
        }
    }
    values[column_at(in->slots, in->wide, k)] = best;
    return winner;
}

static tt_status judge(walk *path, tt_value *values, path_reader *next, void *context,
                       bool walk_only, verdict *found) {
    cursor *at = &path->cursor;
    const tt_dag *dag = at->dag;
    for (int64_t slot = 0; slot < dag->slots; slot++)
        values[slot] = slot == START_SLOT ? identity(dag->ring) : bottom(dag->ring);
    int64_t vertex = 0, stop, strayed = -1;
    for (;;) {
        TRY(next(context, &stop, at->error));
        if (stop < 0)
            break;
        int64_t winner = -1, came_from = path->slot;
        for (; !walk_only && vertex <= min64(stop, dag->target); vertex++) {
            TRY(cursor_read(at, vertex, dag->target + 1, false));
            winner = evaluate(dag->ring, &at->batch, vertex - at->batch.first, values);
        }
        TRY(walk_to(path, stop));
        if (winner != came_from)
            strayed = stop;
    }
    TRY(walk_arrived(path));
    found->valid = true;
    found->score = users_value(dag, path->score);
    if (walk_only)
        return TT_OK;
    found->optimum = users_value(dag, values[dag->target_slot]);
    TRY(walk_scored(path, values[dag->target_slot]));
    found->optimal = true;
    if (strayed >= 0)
        return FAIL(at->error, TT_WRONG_PATH,
                    "the canonical path enters vertex %" PRId64 " by another edge", strayed);
    found->canonical = true;
    return TT_OK;
}

tt_status check_path(const tt_dag *dag, path_reader *next, void *context, bool walk_only,
                     verdict *found, tt_error *error) {
    *found = (verdict){0};
    tt_value *values = malloc((size_t)(8 * dag->slots + cursor_bytes(dag)));
    if (!values)
        return OUT_OF_MEMORY(error);
    walk path = walk_begin(dag, values + dag->slots, &found->cause);
    tt_status status = judge(&path, values, next, context, walk_only, found);
    free(values);
    if (status == TT_OK || status == TT_WRONG_PATH)
        return TT_OK;
    return FAIL(error, status, "%s", found->cause.message);
}
