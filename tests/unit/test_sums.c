/* Counts, draws and posteriors against a list of every path, made from the DAG's edges. */
#include "support.h"

#include "api/sums.h"
#include "thintrace_edges.h"

#include <inttypes.h>

enum { MOST_VERTICES = 400, MOST_EDGES = 16, MOST_ANSWERS = 30000 };

/* The paths that give one answer. It is worth what the best of them is. */
typedef struct {
    uint64_t hash;
    double value, weight;
    int64_t drawn;
} outcome;

typedef struct {
    const tt_dag *dag;
    bool affine;
    double temperature, best, total;
    int64_t degrees[MOST_VERTICES], path[MOST_VERTICES], length, count;
    tt_edge edges[MOST_VERTICES][MOST_EDGES];
    double through[MOST_VERTICES], found[MOST_VERTICES];
    outcome outcomes[MOST_ANSWERS];
    uint64_t hash;
} census;

static int keep_edges(void *context, const tt_vertex *vertex) {
    census *all = context;
    assert_true(vertex->number < MOST_VERTICES && vertex->degree <= MOST_EDGES);
    memcpy(all->edges[vertex->number], vertex->edges, (size_t)vertex->degree * sizeof(tt_edge));
    all->degrees[vertex->number] = vertex->degree;
    return 0;
}

static uint64_t hashed(int64_t vertex) {
    return random_stream(vertex, 0);
}

static double weight_of(const census *all, double value) {
    return all->temperature > 0 ? exp((value - all->best) / all->temperature)
                                : value > all->best - 1e-9;
}

/* Values are turned so that more is better. An affine gap that closes and opens again is left out.
 */
static void walk_back(census *all, int64_t vertex, double value, bool weighing) {
    int64_t *path = all->path, length = all->length;
    if (vertex == TT_START) {
        outcome made = {0, value, weight_of(all, value), 0};
        all->best = fmax(all->best, value);
        for (int64_t k = 0; weighing && k < length; k++) {
            made.hash += hashed(path[k]);
            all->through[path[k]] += made.weight;
        }
        assert_true(all->count < MOST_ANSWERS);
        all->outcomes[all->count] = made;
        all->count += weighing;
        all->total += weighing ? made.weight : 0;
        return;
    }
    if (all->affine && length >= 2 && vertex % 3 != 2 && path[length - 1] % 3 == 2 &&
        path[length - 2] % 3 == vertex % 3)
        return;
    path[all->length++] = vertex;
    for (const tt_edge *edge = all->edges[vertex]; edge < all->edges[vertex] + all->degrees[vertex];
         edge++) {
        double weight =
            users_number(all->dag) == TT_REAL ? edge->weight.real : (double)edge->weight.integer;
        tt_objective objective = all->dag->objective;
        walk_back(all, edge->from,
                  objective == TT_BOTTLENECK ? fmin(value, weight)
                  : objective == TT_MINIMISE ? value - weight
                                             : value + weight,
                  weighing);
    }
    all->length--;
}

static census *list_paths(const tt_dag *dag, const char *recipe, double temperature) {
    census *all = pool_array(1, sizeof *all);
    all->dag = dag;
    all->affine = strstr(recipe, "gap_open");
    all->temperature = temperature;
    all->best = -INFINITY;
    assert_int_equal(tt_read_edges(dag, 0, dag->target + 1, keep_edges, all, NULL), TT_OK);
    for (int pass = 0; pass < 2; pass++)
        walk_back(all, dag->target, dag->objective == TT_BOTTLENECK ? INFINITY : 0, pass);
    return all;
}

static tt_sums sums_at(double temperature) {
    return (tt_sums){
        .size = sizeof(tt_sums), .temperature = temperature, .only_optimal = temperature == 0};
}

static int keep_probabilities(void *context, int64_t first, const double *probabilities,
                              size_t count) {
    memcpy(((census *)context)->found + first, probabilities, count * sizeof(double));
    return 0;
}

static void expect_sums(const char *recipe, double temperature, int64_t memory) {
    tt_dag *dag = make("%s", recipe);
    census *all = list_paths(dag, recipe, temperature);
    tt_sums sums = sums_at(temperature);
    tt_options options = {.size = sizeof options, .memory = memory, .context = all};
    tt_counts counts = TT_COUNTS_INIT;
    tt_result result = TT_RESULT_INIT;
    int64_t optimal = 0;
    for (int64_t k = 0; k < all->count; k++)
        optimal += all->outcomes[k].value > all->best - 1e-9;
    double log_total = log(all->total) + (temperature > 0 ? all->best / temperature : 0);
    assert_int_equal(tt_count(dag, &sums, &options, &counts, NULL, NULL), TT_OK);
    EXPECT(counts.paths == all->count && counts.optimal_paths == optimal &&
               fabs(counts.log10_paths - log10((double)all->count)) +
                       fabs(counts.log_total - log_total) <
                   1e-9,
           "%s at %g: %" PRId64 ", %" PRId64 ", %g", recipe, temperature, counts.paths,
           counts.optimal_paths, counts.log_total);
    assert_int_equal(tt_posterior(dag, &sums, &options, keep_probabilities, &result, NULL),
                     all->affine ? TT_INVALID : TT_OK);
    for (int64_t vertex = 0; !all->affine && vertex <= dag->target; vertex++)
        EXPECT(fabs(all->found[vertex] - all->through[vertex] / all->total) < 1e-9,
               "%s at %g: vertex %" PRId64, recipe, temperature, vertex);
    EXPECT(all->affine || temperature == 0 || fabs(result.value.real - log_total) < 1e-9, "%s",
           recipe);
    tt_close(dag);
    pool_release(0);
}

DEFINE_TEST(counts_and_posteriors_equal_those_of_the_list) {
    static const char *const recipes[] = {"grid m=4 n=5 divergence=0.5",
                                          "grid m=4 scoring=lcs divergence=0.7",
                                          "grid m=4 n=3 gap_open=-2 divergence=0.6",
                                          "grid m=3 n=5 gap_open=0 divergence=0.6",
                                          "grid m=4 match=0.5 mismatch=-0.25 divergence=0.5",
                                          "band m=7 band=2",
                                          "chain length=14 k=3 weights=1",
                                          "chain length=13 k=3 objective=min real=true weights=2",
                                          "chain length=13 k=3 objective=bottleneck weights=2",
                                          "pathwidth vertices=24 width=4 weights=1",
                                          "gadget width=3 layers=4",
                                          "late steps=5",
                                          "edges vertices=18 span=5 sources=0.1 weights=1",
                                          "fst states=9 span=3",
                                          "hmm states=3 length=7",
                                          "hmm states=16 moves=2 length=5",
                                          "dtw m=5 n=4",
                                          "knapsack items=5 capacity=60",
                                          "ctc frames=8 length=3 tokens=3"};
    for (int64_t k = 0; k < 12 * COUNT_OF(recipes); k++) {
        const char *recipe = recipes[k / 12];
        expect_sums(
            text("%s seed=%" PRId64 " explicit=%s", recipe, k, k / 6 % 2 ? "true" : "false"),
            strstr(recipe, "bottleneck") ? 0 : (double)(k % 3) * 0.7,
            k / 3 % 2 ? TT_MEMORY_MIN : 0);
    }
    expect_sums("ladder steps=6", 1, TT_MEMORY_MIN);
    expect_sums("hmm states=3 length=7", 0.002, 0);
}

static int add_vertices(void *context, const int64_t *vertices, size_t count) {
    for (size_t k = 0; k < count; k++)
        ((census *)context)->hash += hashed(vertices[k]);
    return 0;
}

static int tally_draw(void *context, int64_t draw, tt_value value) {
    census *all = context;
    int64_t k = 0;
    (void)draw;
    (void)value;
    while (k < all->count && all->outcomes[k].hash != all->hash)
        k++;
    assert_true(k < all->count && all->outcomes[k].weight > 0);
    all->outcomes[k].drawn++;
    all->hash = 0;
    return 0;
}

/* Returns chi-squared in standard deviations above its mean. Rare outcomes are pooled. */
static double surprise(const char *recipe, double temperature, int64_t memory, bool fixed_key) {
    enum { DRAWS = 12000 };
    tt_dag *dag = make("%s", recipe);
    census *all = list_paths(dag, recipe, temperature);
    tt_sums sums = sums_at(temperature);
    sums.draws = DRAWS;
    sums.drawn = tally_draw;
    tt_options options = {
        .size = sizeof options, .memory = memory, .base = 2, .path = add_vertices, .context = all};
    assert_int_equal(sample_dag(dag, &sums, &options, fixed_key, NULL, NULL), TT_OK);
    double chi = 0, cells = 0, expected = 0, drawn = 0;
    for (int64_t k = 0; k < all->count; k++) {
        expected += DRAWS * all->outcomes[k].weight / all->total;
        drawn += (double)all->outcomes[k].drawn;
        if (expected < 10)
            continue;
        chi += (drawn - expected) * (drawn - expected) / expected;
        cells++;
        expected = drawn = 0;
    }
    tt_close(dag);
    assert_true(cells >= 3);
    return (chi - cells) / sqrt(2 * cells);
}

DEFINE_TEST(draws_follow_the_weights_at_every_budget) {
    static const struct {
        const char *recipe;
        double temperature;
    } cases[] = {{"chain length=11 k=2 weights=1", 2},
                 {"grid m=3 gap_open=-1 divergence=0.5", 3},
                 {"grid m=5 scoring=lcs divergence=1", 0},
                 {"hmm states=3 length=4", 2},
                 {"chain length=12 k=3 objective=bottleneck weights=1", 0}};
    for (int64_t k = 0; k < 2 * COUNT_OF(cases); k++) {
        double found = surprise(cases[k / 2].recipe, cases[k / 2].temperature,
                                k % 2 ? TT_MEMORY_MIN : 0, false);
        EXPECT(found < 4, "%s, %" PRId64 ": %g", cases[k / 2].recipe, k % 2, found);
    }
    assert_true(surprise(cases[0].recipe, 2, TT_MEMORY_MIN, true) > 10);
}

static uint64_t hash_of_draws(const tt_dag *dag, const char *name, int64_t memory,
                              tt_result *result) {
    census *all = pool_array(1, sizeof *all);
    tt_sums sums = {.size = sizeof sums, .seed = 5, .draws = 3};
    tt_options options = {.size = sizeof options,
                          .algorithm = name,
                          .memory = memory,
                          .path = add_vertices,
                          .context = all};
    assert_int_equal(tt_sample(dag, &sums, &options, result, NULL), TT_OK);
    return all->hash;
}

DEFINE_TEST(a_seed_fixes_stored_draws_and_labels_need_only_the_frontier) {
    static const char *const recipes[] = {"pathwidth vertices=20000 width=900",
                                          "hmm states=20 length=300", "grid m=90 scoring=affine"};
    for (int64_t k = 0; k < COUNT_OF(recipes); k++) {
        tt_dag *dag = make("%s", recipes[k]);
        tt_result least = TT_RESULT_INIT, roomy = TT_RESULT_INIT, labelled = TT_RESULT_INIT;
        assert_true(hash_of_draws(dag, "checkpoint", TT_MEMORY_MIN, &least) ==
                    hash_of_draws(dag, "checkpoint", 0, &roomy));
        hash_of_draws(dag, NULL, TT_MEMORY_MIN, &labelled);
        assert_true(roomy.evaluations <= 2 * dag->vertices &&
                    labelled.peak_bytes <= 32 * dag->width + 32768);
        assert_true(fabs(labelled.value.real - roomy.value.real) < 1e-6);
        tt_close(dag);
    }
}

DEFINE_TEST(counts_pass_64_bits_and_what_has_no_meaning_is_refused) {
    tt_counts counts = TT_COUNTS_INIT;
    tt_dag *dag = make("chain length=100000 k=2 weights=0"); /* Fibonacci's numbers */
    assert_int_equal(tt_count(dag, NULL, NULL, &counts, NULL, NULL), TT_OK);
    assert_true(counts.paths == -1 && counts.optimal_paths == -1);
    assert_true(fabs(counts.log10_paths - (100000 * log10((1 + sqrt(5)) / 2) - log10(sqrt(5)))) <
                1e-7);
    assert_true(fabs(counts.log_total / M_LN10 - counts.log10_optimal_paths) < 1e-6);
    tt_close(dag);
    static const char *const refused[] = {"chain length=5 objective=bottleneck",
                                          "grid m=4 mode=local", "graph m=4"};
    for (int64_t k = 0; k < COUNT_OF(refused); k++) {
        tt_sums sums = sums_at(2);
        dag = make("%s", refused[k]);
        assert_int_equal(tt_count(dag, &sums, NULL, &counts, NULL, NULL), TT_INVALID);
        tt_close(dag);
    }
}

RUN_TESTS(TEST(counts_and_posteriors_equal_those_of_the_list),
          TEST(draws_follow_the_weights_at_every_budget),
          TEST(a_seed_fixes_stored_draws_and_labels_need_only_the_frontier),
          TEST(counts_pass_64_bits_and_what_has_no_meaning_is_refused))
