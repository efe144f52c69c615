/* The built-in problems from arrays, their answers, and reading a DAG's edges. */
#include "support.h"

#include "thintrace_edges.h"
#include "thintrace_problems.h"

#include <inttypes.h>

static const char *numbers(const int64_t *list, int64_t count) {
    const char *line = "";
    for (int64_t k = 0; list && k < count; k++)
        line = text("%s %" PRId64, line, list[k]);
    return line;
}

/* Solves and closes the DAG that a constructor has just made. */
static const char *answered(tt_status made, tt_dag **dag) {
    tt_result result = TT_RESULT_INIT;
    tt_answer answer = TT_ANSWER_INIT;
    assert_int_equal(made, TT_OK);
    assert_int_equal(tt_solve_answer(*dag, NULL, &result, &answer, NULL), TT_OK);
    const char *line = text(
        "%s%s%s%s%s%s%s",
        result.number == TT_REAL ? text("%.4f", result.value.real)
                                 : text("%" PRId64, result.value.integer),
        answer.cigar
            ? text(" %s%s", answer.cigar,
                   numbers((int64_t[]){answer.a_begin, answer.a_end, answer.b_begin, answer.b_end},
                           4))
            : "",
        numbers(answer.pairs, 2 * answer.count), numbers(answer.states, answer.count),
        numbers(answer.items, answer.count), numbers(answer.spans, 3 * answer.count),
        numbers(answer.path, answer.count));
    tt_free_answer(&answer);
    tt_free_answer(&answer);
    tt_close(*dag);
    return line;
}

#define ANSWER(kind, ...)                                                                          \
    answered(tt_define_##kind(&(tt_##kind){.size = sizeof(tt_##kind), __VA_ARGS__}, &dag, NULL),   \
             &dag)
#define REFUSES(kind, words, ...)                                                                  \
    assert_true(tt_define_##kind(&(tt_##kind){.size = sizeof(tt_##kind), __VA_ARGS__}, &dag,       \
                                 &error) != TT_OK &&                                               \
                !dag && strstr(error.message, (words)))

DEFINE_TEST(each_problem_answers_in_its_own_terms) {
    tt_dag *dag;
    assert_string_equal(
        ANSWER(alignment, .a = "kitten", .a_length = 6, .b = "SITTING", .b_length = 7),
        "3 1X3=1X1=1D 0 6 0 7");
    assert_string_equal(ANSWER(alignment, .a = NULL), "0  0 0 0 0");
    assert_string_equal(ANSWER(alignment, .a = "ttACGtt", .a_length = 7, .b = "cACGc",
                               .b_length = 5, .mode = TT_LOCAL,
                               .scores = {TT_AFFINE, 0.1, -1, -0.25, -1, NULL, NULL, NULL}),
                        "0.3000 3= 2 5 1 4");
    assert_string_equal(ANSWER(alignment, .a = "xy", .a_length = 2, .b = "yy", .b_length = 2,
                               .scores = {.scoring = TT_LINEAR,
                                          .gap_extend = -9,
                                          .alphabet = "XY",
                                          .matrix = (double[]){1, 5, -5, 2}}),
                        "7 1X1= 0 2 0 2");
    assert_string_equal(ANSWER(warping, .a = (double[]){0, 0, 3, 4}, .a_length = 2,
                               .b = (double[]){0, 0, 0, 0, 0, 0}, .b_length = 3, .dimensions = 2),
                        "5.0000 0 0 0 1 1 2");
    assert_string_equal(
        ANSWER(hmm, .states = 2, .symbols = 2, .length = 3, .start = (double[]){0.5, 0.5},
               .transition = (double[]){0.5, 0.5, 0.5, 0.5}, .emission = (double[]){1, 0, 0, 1},
               .observations = (uint16_t[]){1, 0, 0}),
        "-2.0794 1 0 0");
    assert_string_equal(ANSWER(knapsack, .count = 3, .capacity = 5, .weights = (int64_t[]){2, 3, 4},
                               .profits = (int64_t[]){3, 4, 6}),
                        "7 0 1");
    assert_string_equal(ANSWER(knapsack, .count = 3, .capacity = 5, .weights = (int64_t[]){2, 3, 4},
                               .decimal_profits = (double[]){3, 0.1, 3.125}),
                        "3.1250 2");
    assert_string_equal(ANSWER(ctc, .frames = 3, .tokens = 2, .length = 2,
                               .emissions = (double[]){0, -1, -2, 0, 0, -4},
                               .targets = (int64_t[]){1, 1}),
                        "-7.0000 1 0 1 1 2 3");
}

DEFINE_TEST(a_file_answers_alike_with_either_body) {
    tt_dag *compact = make("grid m=40 n=44 scoring=affine"),
           *plain = make("grid m=40 n=44 scoring=affine explicit=true"),
           *chain = make("ladder steps=2");
    assert_string_equal(answered(TT_OK, &compact), answered(TT_OK, &plain));
    tt_answer answer = TT_ANSWER_INIT;
    assert_int_equal(
        tt_solve_answer(chain, &(tt_options){.size = sizeof(tt_options), .algorithm = "value"},
                        NULL, &answer, NULL),
        TT_INVALID);
    assert_string_equal(answered(TT_OK, &chain), "3 0 1 2 3");
}

DEFINE_TEST(bad_arrays_are_named) {
    tt_dag *dag;
    tt_error error;
    REFUSES(alignment, "lengths", .a_length = 3);
    REFUSES(alignment, "fixed scores", .scores = {.match = 2});
    REFUSES(alignment, "six decimals", .scores = {.scoring = TT_LINEAR, .match = 1.0 / 3});
    REFUSES(alignment, "letter 2 of b is Z", .b = "xz", .b_length = 2,
            .scores = {.scoring = TT_LINEAR, .alphabet = "X", .matrix = (double[]){1}});
    REFUSES(alignment, "band=4", .b = "xz", .b_length = 2, .banded = 1);
    REFUSES(warping, "sample 1 of a", .a = (double[]){0, NAN}, .a_length = 2, .b = (double[]){0},
            .b_length = 1);
    REFUSES(hmm, "observation 0 is 1", .states = 1, .symbols = 1, .length = 1,
            .start = (double[]){1}, .transition = (double[]){1}, .emission = (double[]){1},
            .observations = (uint16_t[]){1});
    REFUSES(knapsack, "negative weight", .count = 1, .weights = (int64_t[]){-1},
            .profits = (int64_t[]){1});
    REFUSES(ctc, "need 3 frames", .frames = 2, .tokens = 2, .length = 2,
            .emissions = (double[4]){0}, .targets = (int64_t[]){1, 1});
    REFUSES(ctc, "is the blank", .frames = 2, .tokens = 2, .length = 1, .emissions = (double[4]){0},
            .targets = (int64_t[]){0});
    assert_int_equal(tt_define_warping(NULL, &dag, NULL), TT_INVALID);
    assert_int_equal(tt_define_hmm(&TT_HMM_INIT, NULL, NULL), TT_INVALID);
}

static int digest_vertex(void *context, const tt_vertex *vertex) {
    uint64_t *digest = (uint64_t *)context + vertex->number;
    for (const tt_edge *edge = vertex->edges; edge < vertex->edges + vertex->degree; edge++)
        *digest = random_stream((int64_t)*digest + edge->from, edge->weight.integer);
    return 0;
}

DEFINE_TEST(edges_are_the_same_from_either_body_and_from_any_vertex) {
    static const char *const recipes[] = {"grid m=60 n=50 scoring=affine",
                                          "hmm states=5 length=900",
                                          "pathwidth vertices=9000 width=200", "ctc frames=90"};
    for (int64_t k = 0; k < COUNT_OF(recipes); k++) {
        tt_dag *first = make("%s", recipes[k]), *second = make("%s explicit=true", recipes[k]);
        int64_t count = first->vertices;
        uint64_t *whole = pool_array(count, 8), *pieces = pool_array(count, 8);
        assert_int_equal(tt_read_edges(first, 0, count, digest_vertex, whole, NULL), TT_OK);
        for (int64_t end = count; end > 0; end -= 777)
            assert_int_equal(
                tt_read_edges(second, max64(0, end - 777), end, digest_vertex, pieces, NULL),
                TT_OK);
        assert_memory_equal(whole, pieces, (size_t)count * 8);
        assert_true(whole[count - 1] != 0 &&
                    tt_read_edges(first, 0, count + 1, digest_vertex, whole, NULL) == TT_INVALID);
        tt_close(first);
        tt_close(second);
    }
}

DEFINE_TEST(a_constructed_dag_knows_its_size) {
    tt_dag *dag;
    tt_facts facts = TT_FACTS_INIT;
    assert_int_equal(tt_define_alignment(&(tt_alignment){.size = sizeof(tt_alignment),
                                                         .a = "abcd",
                                                         .a_length = 4,
                                                         .b = "abc",
                                                         .b_length = 3},
                                         &dag, NULL),
                     TT_OK);
    assert_int_equal(tt_describe(dag, &facts, NULL), TT_OK);
    assert_true(facts.vertices == 20 && facts.edges == 12 + 16 + 15 && facts.width == 5 &&
                facts.objective == TT_MINIMISE && facts.target == 19);
    tt_close(dag);
}

RUN_TESTS(TEST(each_problem_answers_in_its_own_terms), TEST(a_file_answers_alike_with_either_body),
          TEST(bad_arrays_are_named), TEST(edges_are_the_same_from_either_body_and_from_any_vertex),
          TEST(a_constructed_dag_knows_its_size))
