/* Seeded small DAGs against an oracle that knows nothing of slots: a full table on plain lists. */
#include "support.h"

#include "format/writer.h"

#include <inttypes.h>
#include <sys/mman.h>
#include <unistd.h>

enum { DAGS = 20000, MOST_VERTICES = 64, MOST_DEGREE = 5 };

typedef struct {
    int64_t vertices, span;
    tt_objective objective;
    tt_number number;
    int64_t degree[MOST_VERTICES]; /* 0 for a source; TT_UNREACHABLE for a dead vertex */
    int64_t from[MOST_VERTICES][MOST_DEGREE];
    double weight[MOST_VERTICES][MOST_DEGREE];
} plain_dag;

static plain_dag random_dag(uint64_t *random, int64_t number) {
    plain_dag dag = {.objective = (tt_objective)(number % 3),
                     .number = (tt_number)(number / 3 % 2)};
    dag.vertices = 1 + random_below(random, number % 5 ? 24 : MOST_VERTICES);
    dag.span = 1 + random_below(random, number % 4 ? 5 : dag.vertices);
    int64_t range = number % 7 ? 1 + random_below(random, 3) : 100000,
            odd = 4 + random_below(random, 40);
    for (int64_t vertex = 1; vertex < dag.vertices; vertex++) {
        int64_t kind = random_below(random, odd);
        dag.degree[vertex] = kind == 0   ? 0
                             : kind == 1 ? TT_UNREACHABLE
                                         : 1 + random_below(random, MOST_DEGREE);
        for (int64_t e = 0; e < dag.degree[vertex]; e++) {
            dag.from[vertex][e] = vertex - 1 - random_below(random, min64(vertex, dag.span));
            dag.weight[vertex][e] = (double)(random_below(random, 2 * range) - range) /
                                    (dag.number == TT_REAL ? 10 : 1);
            if (dag.number == TT_REAL && random_below(random, odd) == 0) /* no edge */
                dag.weight[vertex][e] = dag.objective == TT_MINIMISE ? INFINITY : -INFINITY;
        }
    }
    return dag;
}

/* Returns the path's length, or 0 if there is none. */
static int64_t oracle(const plain_dag *dag, int64_t *path, double *value) {
    double best[MOST_VERTICES] = {0};
    int64_t before[MOST_VERTICES] = {0}, length[MOST_VERTICES] = {0};
    for (int64_t vertex = 0; vertex < dag->vertices; vertex++) {
        length[vertex] = dag->degree[vertex] == 0;
        best[vertex] = dag->objective == TT_BOTTLENECK ? INFINITY : 0;
        for (int64_t e = 0; e < dag->degree[vertex]; e++) {
            int64_t from = dag->from[vertex][e];
            double offer = dag->objective == TT_BOTTLENECK
                               ? fmin(best[from], dag->weight[vertex][e])
                               : best[from] + dag->weight[vertex][e];
            if (length[from] && isfinite(dag->weight[vertex][e]) &&
                (!length[vertex] ||
                 (dag->objective == TT_MINIMISE ? offer < best[vertex] : offer > best[vertex]))) {
                best[vertex] = offer;
                before[vertex] = from;
                length[vertex] = length[from] + 1;
            }
        }
    }
    int64_t target = dag->vertices - 1;
    *value = best[target];
    for (int64_t k = length[target], vertex = target; k > 0; vertex = before[vertex])
        path[--k] = vertex;
    return length[target];
}

static int64_t oracle_width(const plain_dag *dag) {
    int64_t last_use[MOST_VERTICES] = {0}, width = 0;
    for (int64_t vertex = 0; vertex < dag->vertices; vertex++)
        for (int64_t e = 0; e < dag->degree[vertex]; e++)
            last_use[dag->from[vertex][e]] = vertex;
    for (int64_t cut = 0; cut < dag->vertices; cut++) {
        int64_t live = 0;
        for (int64_t vertex = 0; vertex <= cut; vertex++)
            live += last_use[vertex] > cut;
        width = max64(width, live);
    }
    return width;
}

static int64_t predecessors(void *context, int64_t vertex, tt_edge *edges) {
    const plain_dag *dag = context;
    for (int64_t e = 0; e < dag->degree[vertex]; e++)
        edges[e] =
            (tt_edge){dag->from[vertex][e], dag->number == TT_REAL
                                                ? real_value(dag->weight[vertex][e])
                                                : integer_value((int64_t)dag->weight[vertex][e])};
    return dag->degree[vertex];
}

/* Any one-to-one map of the ring is a valid choice of slots. */
static int64_t reversed_slot(void *context, int64_t vertex) {
    const plain_dag *dag = context;
    return dag->span - 1 - vertex % dag->span;
}

static tt_dag *as_callbacks(plain_dag *plain, bool own_slots) {
    tt_dag *dag;
    tt_problem problem = {sizeof problem,
                          plain->vertices,
                          plain->span,
                          MOST_DEGREE,
                          plain->objective,
                          plain->number,
                          predecessors,
                          own_slots ? reversed_slot : NULL,
                          plain,
                          0};
    for (int64_t vertex = 0; vertex < plain->vertices; vertex++)
        problem.sources_end = plain->degree[vertex] == 0 ? vertex + 1 : problem.sources_end;
    assert_int_equal(tt_define(&problem, &dag, NULL), TT_OK);
    return dag;
}

static tt_dag *as_file(plain_dag *plain) {
    static writer out;
    tt_dag *described = as_callbacks(plain, false), *dag;
    memset(&out, 0, sizeof out);
    out.fd = memfd_create("dag", 0);
    file_head head = {plain->objective,    plain->number,          true, plain->vertices,
                      plain->vertices - 1, described->sources_end, 0,    0};
    assert_true(writer_begin(&out, head, "{}") == TT_OK &&
                write_described(&out, described) == TT_OK && writer_finish(&out) == TT_OK);
    writer_free(&out);
    tt_close(described);
    assert_int_equal(tt_open(text("/proc/self/fd/%d", out.fd), &dag, NULL), TT_OK);
    close(out.fd);
    assert_int_equal(dag->width, oracle_width(plain));
    return dag;
}

/* The checker must call a path canonical exactly when it is the oracle's. */
static void expect_checker_to_notice(const tt_dag *dag, const solution *right, uint64_t *random) {
    int64_t changed[MOST_VERTICES], length = right->length, at = random_below(random, length);
    memcpy(changed, right->path, (size_t)length * 8);
    if (random_below(random, 2))
        changed[at] = (changed[at] + 1 + random_below(random, 3));
    else
        memmove(changed + at, changed + at + 1, (size_t)(--length - at) * 8);
    assert_false(judge(dag, changed, length).canonical);
}

DEFINE_TEST(every_algorithm_agrees_with_the_oracle) {
    int64_t without_path = 0;
    for (int64_t number = 0; number < DAGS; number++) {
        uint64_t random = random_stream(1, number);
        plain_dag plain = random_dag(&random, number);
        int64_t path[MOST_VERTICES], body = random_below(&random, 3);
        double value;
        solution expected = {.path = path, .length = oracle(&plain, path, &value)};
        tt_dag *dag = body == 0 ? as_file(&plain) : as_callbacks(&plain, body == 2);
        tt_options options = {.size = sizeof options,
                              .base = random_below(&random, 7),
                              .memory = random_below(&random, 3) * random_below(&random, 600)};
        solution found = expect_agreement(dag, options, text("DAG %" PRId64, number));
        EXPECT(same_path(&found, &expected), "DAG %" PRId64, number);
        if (expected.length > 0) {
            EXPECT(isinf(value) || value_of(&found) == value, "DAG %" PRId64, number);
            expect_checker_to_notice(dag, &found, &random);
        }
        without_path += expected.length == 0;
        tt_close(dag);
        pool_release(0);
    }
    assert_in_range(without_path, DAGS / 50, DAGS / 4);
}

RUN_TESTS(TEST(every_algorithm_agrees_with_the_oracle))
