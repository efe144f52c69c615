/* Any DAG, from an edge list; or a random one whose edges have a bounded length. */
#include "random.h"
#include "readers/edge_list.h"

static const key keys[] = {
    {"file", FILE_KEY, NULL, 0, 0, NULL,
     "lines of from, to and weight; Matrix Market; DIMACS; or .npy"},
    {"from", TEXT_KEY, NULL, 0, 0, NULL,
     "the column of the edges' tails, by name or by number from 1"},
    {"to", TEXT_KEY, NULL, 0, 0, NULL, "that of their heads"},
    {"weight", TEXT_KEY, NULL, 0, 0, NULL,
     "that of their weights, or networkx's attribute; or none"},
    {"ids", CHOICE_KEY, "numbers", 0, 0, "numbers text", "whether 2 and 2.0 are one vertex"},
    HEADER_KEY,
    {"target", TEXT_KEY, NULL, 0, 0, NULL,
     "the vertex at which the path ends (default: the best sink)"},
    SEPARATOR_KEY,
    {"vertices", INTEGER_KEY, NULL, 1, 1e15, NULL, "of a random DAG"},
    {"degree", INTEGER_KEY, "3", 1, 1e6, NULL, "its in-degree"},
    {"span", INTEGER_KEY, "100", 1, 1e9, NULL, "its longest edge"},
    {"sources", REAL_KEY, "0", 0, 1, NULL, "the share of its vertices that are sources"},
    WEIGHT_KEYS,
    SEED_KEY,
    EXPLICIT_KEY,
    {0}};

static tt_status check(const settings *given, tt_error *error) {
    if (is_given(given, "target") && !is_given(given, "file"))
        return FAIL(error, TT_INVALID,
                    "target goes with file; a random DAG ends at its last vertex");
    TRY(check_goes_with(given, "from to weight ids header", "file", error));
    return check_file_or_synthetic(given, "file", "vertices degree span sources weights real",
                                   error);
}

static footprint estimate(const settings *given) {
    double lines = input_bytes(given, "file") / 12, vertices = real_of(given, "vertices");
    return (footprint){vertices + lines, vertices * real_of(given, "degree") + lines, 0};
}

typedef struct {
    int64_t seed, degree, span;
    double sources;
    weighting weights;
} random_dag;

static int64_t predecessors(void *context, int64_t vertex, tt_edge *edges) {
    const random_dag *dag = context;
    uint64_t random = random_stream(dag->seed, vertex);
    if (vertex == 0 || random_fraction(&random) < dag->sources)
        return 0;
    for (int64_t e = 0; e < dag->degree; e++) {
        edges[e].from = vertex - 1 - random_below(&random, min64(vertex, dag->span));
        edges[e].weight = random_weight(&dag->weights, &random);
    }
    return dag->degree;
}

static tt_status generate_random(const request *job) {
    random_dag dag = {integer_of(job->keys, "seed"), integer_of(job->keys, "degree"),
                      integer_of(job->keys, "span"), real_of(job->keys, "sources"),
                      weighting_of(job->keys)};
    int64_t vertices = integer_of(job->keys, "vertices");
    return write_problem(job, &(tt_problem){.size = sizeof(tt_problem),
                                            .vertices = vertices,
                                            .width = min64(dag.span, vertices),
                                            .max_degree = dag.degree,
                                            .objective = dag.weights.objective,
                                            .number = dag.weights.number,
                                            .predecessors = predecessors,
                                            .context = &dag,
                                            .sources_end = dag.sources > 0 ? 0 : 1});
}

/* A number finds its vertex in any spelling. */
static int64_t find_target(const graph *whole, const char *name) {
    int64_t found = look_up(&whole->names, name);
    numeral wanted, each;
    for (int64_t k = 0; found < 0 && k < whole->names.count && parse_numeral(name, &wanted); k++)
        found = parse_numeral(name_at(&whole->names, k), &each) && each.whole && wanted.whole &&
                        each.integer == wanted.integer
                    ? k
                    : -1;
    return found;
}

static tt_status import(const request *job, graph *whole) {
    TRY(read_edge_list(whole, job->keys, job->report));
    const char *target =
        is_given(job->keys, "target") ? text_of(job->keys, "target") : whole->target.data;
    graph_ends ends = {.start = -1, .target = target ? find_target(whole, target) : -1};
    if (target && ends.target < 0)
        return FAIL(whole->error, TT_INVALID, "%s: the target \"%.80s\" is on no edge", whole->path,
                    target);
    TRY(order_graph(whole));
    return write_graph(job, whole, ends);
}

static tt_status generate_edges(const request *job) {
    if (!is_given(job->keys, "file"))
        return generate_random(job);
    graph whole = {.path = text_of(job->keys, "file"),
                   .objective = weighting_of(job->keys).objective,
                   .error = job->report.error};
    tt_status status = import(job, &whole);
    free_graph(&whole);
    return status;
}

const family edges_family = {
    "edges", "any DAG, from an edge list", keys, check, estimate, generate_edges, NULL};
