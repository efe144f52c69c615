/* Counts all paths and the best ones, beside the sweep for their total weight. */
#include "algorithms/summing.h"

/* A count: exactly, up to 2^63; and as a double times a power of STEP. */
typedef struct {
    uint64_t exact;
    double scaled;
    int64_t steps;
} tally;

#define TOO_MANY (UINT64_C(1) << 63)
#define STEP 0x1p400

typedef struct {
    mass total;
    tally all, best;
} census;

static void add_tally(tally *held, tally more) {
    held->exact = more.exact >= TOO_MANY - held->exact ? TOO_MANY : held->exact + more.exact;
    if (more.steps > held->steps) {
        held->scaled = more.steps == held->steps + 1 ? held->scaled / STEP : 0;
        held->steps = more.steps;
    }
    held->scaled += more.steps == held->steps       ? more.scaled
                    : more.steps + 1 == held->steps ? more.scaled / STEP
                                                    : 0;
    if (held->scaled >= STEP) {
        held->scaled /= STEP;
        held->steps++;
    }
}

static void count_vertex(solver *task, int64_t k, census *slots) {
    const batch *in = &task->cursor.batch;
    const weighing *sums = task->sums;
    int64_t first = column_at(in->offsets, in->wide, k);
    bool has_detour = sums->rules.opening && sums->rules.opening(sums->model, in->first + k) <= 0;
    census here = {.total = {bottom(task->ring), 0}};
    for (int64_t e = first; e < column_at(in->offsets, in->wide, k + 1); e++) {
        const census *from = &slots[column_at(in->tails, in->wide, e)];
        mass offer = along_edge(task, in, k, e, from->total);
        if (is_bottom(task->ring, offer.best) || offer.log == -INFINITY)
            continue;
        tt_value before = here.total.best;
        gather(task, &here.total, offer);
        if (!has_detour || e == first)
            add_tally(&here.all, from->all);
        if (is_bottom(task->ring, before) || shortfall(task->ring, here.total.best, before) > 0)
            here.best = (tally){0};
        if (shortfall(task->ring, here.total.best, offer.best) == 0)
            add_tally(&here.best, from->best);
    }
    slots[column_at(in->slots, in->wide, k)] = here;
}

static void publish(tally count, int64_t *exact, double *logarithm) {
    *exact = count.exact < TOO_MANY ? (int64_t)count.exact : -1;
    *logarithm = log10(count.scaled) + (double)count.steps * log10(STEP);
}

int64_t least_count_bytes(const solver *task) {
    return task->dag->slots * SIZE_OF(census);
}

void count_paths(solver *task, tt_counts *counts) {
    const tt_dag *dag = task->dag;
    census *slots = run_allocate(task, least_count_bytes(task));
    if (!slots)
        return;
    run_plan(task, "one sweep");
    task->expected = dag->target + 1;
    slots[START_SLOT] = (census){{identity(task->ring), 0}, {1, 1, 0}, {1, 1, 0}};
    for (int64_t slot = 1; slot < dag->slots; slot++)
        slots[slot] = (census){.total = {bottom(task->ring), 0}};
    for (int64_t vertex = 0;
         vertex <= dag->target && run_count(task, 1) &&
         run_note(task, cursor_read(&task->cursor, vertex, dag->target + 1, false));
         vertex++)
        count_vertex(task, vertex - task->cursor.batch.first, slots);
    const census *end = &slots[dag->target_slot];
    publish(end->all, &counts->paths, &counts->log10_paths);
    publish(end->best, &counts->optimal_paths, &counts->log10_optimal_paths);
    note_total(task, end->total);
    if (!running(task))
        return;
    counts->log_total = isfinite(task->sums->coldness) ? task->result.value.real : end->total.log;
    counts->optimum =
        users_value(dag, dag->objective == TT_BOTTLENECK ? task->sums->threshold : end->total.best);
}
