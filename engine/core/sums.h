/* The semiring of sums. A set of paths is its best value, and the logarithm of its total weight
 * relative to that of a best path. That logarithm stays small however long the paths are, and at
 * temperature 0 it counts the best paths. */
#ifndef THINTRACE_CORE_SUMS_H
#define THINTRACE_CORE_SUMS_H

#include "core/mix.h"
#include "core/model.h"
#include "core/run.h"

typedef struct {
    tt_value best;
    double log;
} mass;

/* A frontier of masses. Its best values are those of an ordinary frontier. */
typedef struct {
    tt_value *best;
    double *logs;
} masses;

/* What a problem says about sums over its paths. All of it is optional. */
struct sum_rules {
    /* Refuses what has no meaning. */
    tt_status (*admit)(const tt_dag *model, bool by_vertex, tt_error *error);

    /* Where a gap can close and open again, and so spell the same answer. Returns the weight that
     * an opening adds, if the vertex's second edge extends a gap; or else 1. That edge then loses
     * the share that the detour carries. */
    int64_t (*opening)(const tt_dag *model, int64_t vertex);
    bool (*is_detour)(const tt_dag *model, int64_t before, int64_t vertex, int64_t after);

    /* For a DAG of equal layers and one last vertex, at a temperature above 0. A layer's state is a
     * logarithm for each vertex, and then one more that is to be added to them all. `layer_bytes`
     * is the space that the others need, or 0 if they do not suit this model. */
    int64_t (*layer_bytes)(const tt_dag *model, int64_t *width);
    void (*prepare)(const tt_dag *model, double coldness, void *space);
    /* From the layer before, or going back from the layer after. At an end `from` is not read. */
    void (*layer)(const solver *task, void *space, int64_t layer, bool back, const double *from,
                  double *to);
};

struct weighing {
    const tt_dag *model; /* or NULL */
    sum_rules rules;
    double coldness;    /* 1 / temperature in the engine's units; may be infinite */
    tt_value threshold; /* of a bottleneck: edges below it weigh -1, and the others 0 */
    uint64_t key;       /* from which a sweep's random numbers come */
    bool fixed_key;     /* for a test of the tests: every sweep reuses the same numbers */
    double *logs;       /* beside the frontier of sum_view */
    int64_t evaluations;
};

/* In [0, 1). */
static inline double chance_at(uint64_t salt, int64_t vertex, int64_t edge) {
    return (double)(mix_bits(mix_bits(salt, vertex), edge) >> 11) * 0x1p-53;
}

/* An edge's weight in task->ring, which is always one of sums. */
static inline tt_value summed_weight(const solver *task, const batch *in, int64_t edge) {
    tt_value weight = weight_at(in->weights, in->wide, edge);
    if (task->dag->objective != TT_BOTTLENECK)
        return weight;
    return integer_value(-better(task->dag->ring, task->sums->threshold, weight));
}

/* How far `worse` is behind `best`, or 0 if they count as equal. */
static inline double shortfall(semiring ring, tt_value best, tt_value worse) {
    if (!is_real(ring))
        return (double)(best.integer - worse.integer);
    return best.real - worse.real > 1e-13 * fabs(best.real) ? best.real - worse.real : 0;
}

/* The logarithm of a mass's weight, relative to that of a path worth `best`. */
static inline double log_beside(const solver *task, mass some, tt_value best) {
    double behind = shortfall(task->ring, best, some.best);
    return behind > 0 ? some.log - behind * task->sums->coldness : some.log;
}

/* Adds `offer` to *held, and returns its share of the sum. */
double gather(const solver *task, mass *held, mass offer);
/* What an edge of the batch's vertex k makes of `from`. */
mass along_edge(const solver *task, const batch *in, int64_t k, int64_t edge, mass from);

/* What a forward sweep keeps beside its frontier. All of it is optional. */
typedef struct {
    uint32_t *labels; /* each vertex copies the label of a predecessor drawn by its share */
    uint8_t *table;   /* or records that edge, as the vertex view does */
    float *shares;    /* max_degree a vertex: each edge's share of itself and those before it */
    mass *vertices;
} sum_records;

void start_masses(const solver *task, masses state, int64_t slot);
void sweep_sums(solver *task, int64_t begin, int64_t end, masses state, sum_records out);
/* Moves the masses of suffixes back over the range. `vertices` may be NULL. */
void sweep_sums_back(solver *task, int64_t begin, int64_t end, masses state, mass *vertices);

/* The vertex view, with winners that are drawn at random. */
view drawing_view(void);

#endif
