/* Fails each allocation in turn. The linker routes the allocator through here. */
#include "support.h"

#include "thintrace_edges.h"
#include "thintrace_problems.h"
#include "thintrace_sums.h"

static int64_t until_failure = -1, outstanding;

static bool must_fail(void) {
    return until_failure >= 0 && until_failure-- == 0;
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names */
void *__real_realloc(void *block, size_t size);
void __real_free(void *block);

void *__wrap_realloc(void *block, size_t size) {
    if (must_fail())
        return NULL;
    outstanding += !block;
    return __real_realloc(block, size);
}

void *__wrap_malloc(size_t size) {
    return __wrap_realloc(NULL, size);
}

void *__wrap_calloc(size_t count, size_t size) {
    void *block = __wrap_realloc(NULL, count * size);
    return block ? memset(block, 0, count * size) : NULL;
}

void __wrap_free(void *block) {
    outstanding -= block != NULL;
    __real_free(block);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static tt_status open_and_solve(const char *name, tt_error *error) {
    tt_dag *dag;
    TRY(tt_open("made.dag", &dag, error));
    tt_status status =
        tt_solve(dag, &(tt_options){.size = sizeof(tt_options), .algorithm = name, .base = 3000},
                 NULL, error);
    tt_close(dag);
    return status;
}

DEFINE_TEST(each_failure_is_clean_and_leaks_nothing) {
    static const char *const recipes[] = {
        "grid m=30 n=40 explicit=true", "grid m=500 divergence=0.01", "late steps=900",
        "hmm states=4 length=900",      "knapsack items=30",          "fst states=900"};
    const algorithm *method;
    for (int64_t k = 0; k < COUNT_OF(recipes); k++) {
        tt_close(make("%s", recipes[k]));
        for (int64_t index = 0; (method = algorithm_at(index)); index++)
            for (int64_t failing = 0;
                 method->promise != UNRELIABLE_PATH && (k != 1 || !method->by_vertices);
                 failing++) {
                tt_error error = {""};
                int64_t before = outstanding;
                until_failure = failing;
                tt_status status = open_and_solve(method->name, &error);
                bool failed = until_failure < 0;
                until_failure = -1;
                EXPECT(outstanding == before, "%s, %s", recipes[k], method->name);
                EXPECT(failed ? status == TT_NO_MEMORY && strstr(error.message, "out of memory")
                              : status == TT_OK && failing >= 3,
                       "%s, %s: %s", recipes[k], method->name, error.message);
                if (!failed)
                    break;
            }
    }
}

static int no_probabilities(void *context, int64_t first, const double *chances, size_t count) {
    return context == chances && first == (int64_t)count;
}

static tt_status open_and_use(int use, tt_result *result, tt_error *error) {
    tt_dag *dag;
    tt_sums sums = {.size = sizeof sums, .temperature = 1, .draws = 2};
    tt_answer answer = TT_ANSWER_INIT;
    TRY(tt_open("made.dag", &dag, error));
    tt_status status =
        use == 0   ? tt_solve_answer(dag, NULL, result, &answer, error)
        : use == 1 ? tt_solve(dag, &(tt_options){.size = sizeof(tt_options), .algorithm = "value"},
                              result, error)
        : use == 2 ? tt_count(dag, &sums, NULL, &TT_COUNTS_INIT, result, error)
        : use == 3 ? tt_sample(dag, &sums, NULL, result, error)
                   : tt_posterior(dag, &sums, NULL, no_probabilities, result, error);
    tt_free_answer(&answer);
    tt_close(dag);
    return status;
}

DEFINE_TEST(so_is_each_in_pruning_graphs_and_sums) {
    static const struct {
        const char *recipe, *plan;
        int uses;
    } cases[] = {{"grid m=3000 divergence=0.002", "waves", 2},
                 {"grid m=1500 divergence=0.3 scoring=affine", "trimmed", 2},
                 {"grid m=1200 divergence=0.3 mode=local", "trimmed", 2},
                 {"graph m=1200", "trimmed", 2},
                 {"dtw m=1500", "trimmed", 2},
                 {"ctc frames=3000", "", 2},
                 {"knapsack items=300 capacity=20000", "", 2},
                 {"graph m=30", "", 2},
                 {"grid m=30 mode=overlap match=1", "", 5},
                 {"hmm states=4 length=90", "", 5},
                 {"chain length=90", "", 5}};
    for (int64_t k = 0; k < COUNT_OF(cases); k++) {
        tt_close(make("%s", cases[k].recipe));
        for (int use = 0; use < cases[k].uses; use++)
            for (int64_t failing = 0, failed = true; failed; failing++) {
                tt_error error = {""};
                tt_result result = TT_RESULT_INIT;
                int64_t before = outstanding;
                until_failure = failing;
                tt_status status = open_and_use(use, &result, &error);
                failed = until_failure < 0;
                until_failure = -1;
                EXPECT(outstanding == before && status == (failed ? TT_NO_MEMORY : TT_OK),
                       "%s, use %d, allocation %d, %d left: %s", cases[k].recipe, use, (int)failing,
                       (int)(outstanding - before), error.message);
                EXPECT(failed || use > 0 || strstr(result.plan, cases[k].plan), "%s: %s",
                       cases[k].recipe, result.plan);
            }
    }
}

static int no_step(void *context, int64_t step, const void *before, void *after) {
    (void)context;
    *(char *)after = (char)(*(const char *)before + step);
    return 0;
}

static int no_step_back(void *context, int64_t step, const void *before, const void *after) {
    (void)context;
    return *(const char *)after != (char)(*(const char *)before + step);
}

static int no_visit(void *context, const tt_vertex *vertex) {
    return context == vertex;
}

/* Each public function that is not in open_and_solve. */
static tt_status use_the_rest(int kind, tt_error *error) {
    static const double halves[] = {0.5, 0.5, 0.5, 0.5};
    static const int64_t ones[] = {1, 1};
    tt_dag *dag;
    TRY(tt_reverse(&(tt_steps){sizeof(tt_steps), 9, 1, "", no_step, no_step_back, NULL}, NULL, NULL,
                   error));
    TRY(kind == 0 ? tt_define_alignment(
                        &(tt_alignment){.size = sizeof(tt_alignment), .a = "ab", .a_length = 2},
                        &dag, error)
        : kind == 1 ? tt_define_warping(&(tt_warping){.size = sizeof(tt_warping),
                                                      .a = halves,
                                                      .b = halves,
                                                      .a_length = 3,
                                                      .b_length = 4},
                                        &dag, error)
        : kind == 2 ? tt_define_hmm(&(tt_hmm){.size = sizeof(tt_hmm),
                                              .states = 2,
                                              .symbols = 2,
                                              .length = 1,
                                              .start = halves,
                                              .transition = halves,
                                              .emission = halves,
                                              .observations = (uint16_t[]){0}},
                                    &dag, error)
        : kind == 3 ? tt_define_knapsack(&(tt_knapsack){.size = sizeof(tt_knapsack),
                                                        .count = 2,
                                                        .capacity = 1,
                                                        .weights = ones,
                                                        .profits = ones},
                                         &dag, error)
        : kind == 4 ? tt_define_ctc(&(tt_ctc){.size = sizeof(tt_ctc),
                                              .frames = 2,
                                              .tokens = 2,
                                              .length = 1,
                                              .emissions = halves,
                                              .targets = ones},
                                    &dag, error)
                    : tt_open(FIXTURES "/v1/alignment-explicit.dag", &dag, error));
    tt_answer answer = TT_ANSWER_INIT;
    tt_status status = tt_solve_answer(dag, NULL, NULL, &answer, error);
    if (status == TT_OK)
        status = tt_describe(dag, &TT_FACTS_INIT, error);
    if (status == TT_OK)
        status = tt_read_edges(dag, 1, 2, no_visit, NULL, error);
    tt_free_answer(&answer);
    tt_close(dag);
    return status;
}

DEFINE_TEST(so_is_each_in_steps_constructors_and_answers) {
    for (int kind = 0; kind <= 5; kind++)
        for (int64_t failing = 0, failed = true; failed; failing++) {
            tt_error error = {""};
            int64_t before = outstanding;
            until_failure = failing;
            tt_status status = use_the_rest(kind, &error);
            failed = until_failure < 0;
            until_failure = -1;
            EXPECT(outstanding == before && status == (failed ? TT_NO_MEMORY : TT_OK) &&
                       (failed || failing > 6),
                   "%d: %s", kind, error.message);
        }
}

RUN_TESTS(TEST(each_failure_is_clean_and_leaks_nothing),
          TEST(so_is_each_in_pruning_graphs_and_sums),
          TEST(so_is_each_in_steps_constructors_and_answers))
