/* What the unit tests share: scratch files, instances, and solves that keep their paths. */
#ifndef THINTRACE_TEST_SUPPORT_H
#define THINTRACE_TEST_SUPPORT_H

#include "algorithms/algorithms.h"
#include "base/files.h"
#include "random.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* Runs a group in a scratch folder of its own. Everything pooled is freed after each test. */
#define RUN_TESTS(...)                                                                             \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);                        \
    }
#define TEST(name) cmocka_unit_test_teardown(name, release_pool)
#define DEFINE_TEST(name) static void name(void **state __attribute__((unused)))
int enter_scratch(void **state);
int leave_scratch(void **state);
int release_pool(void **state);

#define EXPECT(condition, ...)                                                                     \
    do {                                                                                           \
        if (!(condition))                                                                          \
            give_up(__FILE__, __LINE__, #condition, text(__VA_ARGS__));                            \
    } while (0)
_Noreturn void give_up(const char *file, int line, const char *condition, const char *message);

void put_bytes(const char *path, const void *content, int64_t size);
void put_text(const char *path, const char *content);

/* `recipe` is a family and its keys, as on the command line. Writes the file "made.dag". */
tt_status try_generate(const char *recipe, tt_error *error);
tt_dag *make(const char *format, ...) PRINTF_LIKE(1);
/* In memory, and with its strand still to be chosen. */
tt_dag *make_unsettled(const char *recipe);
/* The recipe must fail, with this in its message. */
void expect_refusal(const char *recipe, const char *message);

typedef struct {
    tt_status status;
    tt_result result;
    tt_error error;
    int64_t *path, length, capacity; /* pooled */
} solution;

solution solve_with(const tt_dag *dag, tt_options options);
#define SOLVE(dag, ...) solve_with((dag), (tt_options){.size = sizeof(tt_options), __VA_ARGS__})
bool same_path(const solution *a, const solution *b);
verdict judge(const tt_dag *dag, const int64_t *path, int64_t length);
double value_of(const solution *found);
/* The path under its names, separated by spaces. */
const char *named_path(const tt_dag *dag, const solution *found);
/* The family's answer; `format` may be NULL. */
const char *answer_of(const tt_dag *dag, const solution *found, const char *format);

/* Every algorithm that promises a path must give one as good as naive's, or the same one, within
 * the budget. Returns naive's. */
solution expect_agreement(const tt_dag *dag, tt_options options, const char *what);

#endif
