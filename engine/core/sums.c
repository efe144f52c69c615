#include "core/sums.h"

#include "core/relax.h"

double gather(const solver *task, mass *held, mass offer) {
    if (is_bottom(task->ring, offer.best) || offer.log == -INFINITY)
        return 0;
    if (is_bottom(task->ring, held->best)) {
        *held = offer;
        return 1;
    }
    tt_value best = better(task->ring, offer.best, held->best) ? offer.best : held->best;
    double old = log_beside(task, *held, best), added = log_beside(task, offer, best);
    double ratio = exp(-fabs(old - added));
    *held = (mass){best, (old > added ? old : added) + log1p(ratio)};
    return (added > old ? 1 : ratio) / (1 + ratio);
}

mass along_edge(const solver *task, const batch *in, int64_t k, int64_t edge, mass from) {
    const weighing *sums = task->sums;
    from.best = join(task->ring, from.best, summed_weight(task, in, edge));
    if (sums->rules.opening && edge == column_at(in->offsets, in->wide, k) + 1) {
        int64_t opening = sums->rules.opening(sums->model, in->first + k);
        if (opening <= 0)
            from.log += opening == 0 ? -INFINITY : log(-expm1((double)opening * sums->coldness));
    }
    return from;
}

void start_masses(const solver *task, masses state, int64_t slot) {
    for (int64_t k = 0; k < task->dag->slots; k++) {
        state.best[k] = k == slot ? identity(task->ring) : bottom(task->ring);
        state.logs[k] = 0;
    }
}

static void sum_vertex(solver *task, int64_t k, masses state, sum_records *out, packer *pack) {
    const batch *in = &task->cursor.batch;
    int64_t first = column_at(in->offsets, in->wide, k), slot = column_at(in->slots, in->wide, k);
    mass total = {bottom(task->ring), 0};
    uint32_t winner = 0;
    for (int64_t e = first; e < column_at(in->offsets, in->wide, k + 1); e++) {
        uint32_t tail = column_at(in->tails, in->wide, e);
        double share = gather(
            task, &total, along_edge(task, in, k, e, (mass){state.best[tail], state.logs[tail]}));
        if (out->shares)
            out->shares[e - first] = (float)share;
        if ((out->labels || out->table) &&
            chance_at(task->sums->key, in->first + k, e - first) < share)
            winner = out->labels ? tail : (uint32_t)(e - first);
    }
    settle((leader){total.best, winner}, slot,
           (frontier){state.best, out->labels, out->table, NULL}, pack,
           out->labels  ? LABELS
           : out->table ? DECISIONS
                        : VALUES);
    state.logs[slot] = total.log;
    if (out->shares)
        out->shares += task->dag->max_degree;
    if (out->vertices)
        *out->vertices++ = total;
}

void sweep_sums(solver *task, int64_t begin, int64_t end, masses state, sum_records out) {
    packer pack = {(uint64_t *)out.table, 0, 0, (unsigned)decision_bits(task->dag)};
    task->sums->evaluations += end - begin;
    for (; begin < end && run_note(task, cursor_read(&task->cursor, begin, end, false)); begin++)
        sum_vertex(task, begin - task->cursor.batch.first, state, &out, &pack);
    if (out.table && pack.filled)
        *pack.next = pack.word;
}

void sweep_sums_back(solver *task, int64_t begin, int64_t end, masses state, mass *vertices) {
    const batch *in = &task->cursor.batch;
    task->sums->evaluations += end - begin;
    for (; end > begin && run_note(task, cursor_read(&task->cursor, begin, end, true)); end--) {
        int64_t k = end - 1 - in->first, slot = column_at(in->slots, in->wide, k);
        mass suffix = {state.best[slot], state.logs[slot]};
        state.best[slot] = bottom(task->ring);
        if (vertices)
            vertices[end - 1 - begin] = suffix;
        for (int64_t e = column_at(in->offsets, in->wide, k);
             e < column_at(in->offsets, in->wide, k + 1); e++) {
            uint32_t tail = column_at(in->tails, in->wide, e);
            mass held = {state.best[tail], state.logs[tail]};
            gather(task, &held, along_edge(task, in, k, e, suffix));
            state.best[tail] = held.best;
            state.logs[tail] = held.log;
        }
    }
}

/* A piece has one entry, so whatever logarithm was left in its slot is only a common factor. A part
 * must be drawn with other numbers than those that chose its ends. */
static void sweep_drawing(solver *task, const piece *part, frontier state) {
    enum { AT_ONCE = 1 << 16 };
    weighing *sums = task->sums;
    sums->key = sums->fixed_key ? sums->key : mix_bits(sums->key, -1);
    for (int64_t at = part->begin; at < part->end && running(task); at += AT_ONCE) {
        int64_t end = min64(part->end, at + AT_ONCE);
        sweep_sums(task, at, end, (masses){state.values, sums->logs},
                   (sum_records){.labels = state.labels, .table = state.table});
        state.table = state.table ? state.table + AT_ONCE / 8 * decision_bits(task->dag) : NULL;
        run_count(task, end - at);
    }
}

view drawing_view(void) {
    view drawing = vertex_view;
    drawing.sweep = sweep_drawing;
    drawing.sweep_back = NULL;
    return drawing;
}
