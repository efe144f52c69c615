/* Dynamic time warping. */
#include "core/limits.h"
#include "family.h"
#include "random.h"
#include "readers/numbers.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const key keys[] = {
    {"a", FILE_KEY, NULL, 0, 0, NULL, "a series, as text or .npy: a row for each sample"},
    {"b", FILE_KEY, NULL, 0, 0, NULL, "the other series"},
    {"window", INTEGER_KEY, NULL, 0, 1e9, NULL, "only the pairs with |i - j| <= window"},
    {"samples", CHOICE_KEY, "rows", 0, 0, "rows columns", "which of the files' are the samples"},
    {"columns", TEXT_KEY, NULL, 0, 0, NULL,
     "those to take, by name or by number from 1, with commas and ranges"},
    HEADER_KEY,
    SEPARATOR_KEY,
    {"costs", FILE_KEY, NULL, 0, 0, NULL,
     "in place of a and b: the cost of each pair, with a row for each sample of a"},
    {"m", INTEGER_KEY, NULL, 1, MAX_LENGTH, NULL, "the length of a random walk a"},
    {"n", INTEGER_KEY, NULL, 1, MAX_LENGTH, NULL,
     "the length of its warped, noisy copy b (default: m)"},
    {"dimensions", INTEGER_KEY, "1", 1, MAX_DIMENSIONS, NULL, "of those"},
    {"metric", CHOICE_KEY, "euclidean", 0, 0, "euclidean sqeuclidean manhattan cosine",
     "the cost of a pair"},
    {"mode", CHOICE_KEY, "global", 0, 0, "global subsequence",
     "subsequence: all of a against part of b"},
    {"diagonal", INTEGER_KEY, "1", 1, 2, NULL, "the weight of a step in both series"},
    SEED_KEY,
    EXPLICIT_KEY,
    {0}};

/* All but the samples. */
static tt_warping problem_of(const settings *given) {
    return (tt_warping){.size = sizeof(tt_warping),
                        .a_length = integer_of(given, "m"),
                        .b_length = integer_or(given, "n", integer_of(given, "m")),
                        .windowed = is_given(given, "window"),
                        .window = integer_of(given, "window"),
                        .dimensions = integer_of(given, "dimensions"),
                        .metric = (tt_metric)integer_of(given, "metric"),
                        .subsequence = (int32_t)integer_of(given, "mode"),
                        .diagonal = (int32_t)integer_of(given, "diagonal"),
                        .surely_rows = is_given(given, "samples") || !is_given(given, "a")};
}

static tt_status check(const settings *given, tt_error *error) {
    if (is_given(given, "costs")) {
        if (is_given(given, "a") || is_given(given, "b") || is_given(given, "metric"))
            return FAIL(error, TT_INVALID, "give either costs, or two series and their metric");
        TRY(check_goes_with(given, "samples", "a", error));
        return check_file_or_synthetic(given, "costs", "m n dimensions", error);
    }
    if (is_given(given, "a") != is_given(given, "b"))
        return FAIL(error, TT_INVALID, "give both a and b");
    TRY(check_goes_with(given, "samples columns header", "a", error));
    TRY(check_file_or_synthetic(given, "a", "m n dimensions", error));
    tt_warping problem = problem_of(given);
    return check_window(&problem, error);
}

static footprint estimate(const settings *given) {
    double m = real_of(given, "m") + input_bytes(given, "a") / 8;
    double n = is_given(given, "b")   ? input_bytes(given, "b") / 8
               : is_given(given, "n") ? real_of(given, "n")
                                      : m;
    if (is_given(given, "costs"))
        return (footprint){input_bytes(given, "costs") / 4, input_bytes(given, "costs"),
                           input_bytes(given, "costs")};
    double cells = m * fmin(n, 1 + 2 * (double)integer_or(given, "window", MAX_LENGTH));
    return (footprint){cells, 3 * cells, 8 * (m + n) * real_of(given, "dimensions") + 40};
}

static tt_status read_side(const request *job, int side, model_inputs *inputs,
                           number_array *series) {
    number_choice choice = {"sample", hints_of(job->keys), text_of(job->keys, "columns"), 0,
                            &inputs->arrays[2 + side]};
    TRY(read_numbers(text_of(job->keys, side ? "b" : "a"), choice, &inputs->numbers[side], series,
                     job->report));
    *series = integer_of(job->keys, "samples") ? transposed(*series) : *series;
    return TT_OK;
}

static tt_status define_by_costs(const request *job, model_inputs *inputs, tt_warping problem,
                                 tt_dag **dag) {
    number_array read;
    TRY(read_numbers(
        text_of(job->keys, "costs"),
        (number_choice){"cost", hints_of(job->keys), text_of(job->keys, "columns"), INFINITY, NULL},
        inputs->numbers, &read, job->report));
    tell_reading(job->report, "the costs of %" PRId64 " by %" PRId64 " samples", read.rows,
                 read.columns);
    read.borrowed = true;
    tt_array costs = public_array(&read);
    problem.costs = &costs;
    problem.a_length = read.rows;
    problem.b_length = read.columns;
    return tt_define_warping(&problem, dag, job->report.error);
}

/* One line is a series, unless the other file has several samples of its length. */
static void settle_layout(const request *job, number_array series[2]) {
    bool lines = max64(series[0].columns, series[1].columns) > 1 &&
                 (series[0].rows == 1 || series[0].columns == 1) &&
                 (series[1].rows == 1 || series[1].columns == 1);
    if (is_given(job->keys, "samples"))
        return;
    if (lines)
        note(job->report,
             "a file of one line is read as a series: samples=rows makes it one sample");
    for (int k = 0; lines && k < 2; k++)
        series[k] = series[k].columns > 1 ? transposed(series[k]) : series[k];
}

static tt_status read_series(const request *job, model_inputs *inputs, tt_warping *problem,
                             tt_array arrays[2]) {
    number_array series[2];
    TRY(read_side(job, 0, inputs, &series[0]));
    TRY(read_side(job, 1, inputs, &series[1]));
    const char *moved = misplaced_name(&inputs->arrays[2], &inputs->arrays[3]);
    if (moved && !integer_of(job->keys, "samples"))
        note(job->report,
             "columns are paired by their place, and \"%.60s\" has another in b than in a: to pair "
             "them by name, list the names in the key columns",
             moved);
    settle_layout(job, series);
    if (series[0].columns != series[1].columns || series[0].columns > MAX_DIMENSIONS)
        return FAIL(job->report.error, TT_INVALID,
                    "a has %" PRId64 " dimensions and b has %" PRId64
                    ", which must be equal and at most %d: "
                    "the key samples says whether a sample is a row or a column",
                    series[0].columns, series[1].columns, MAX_DIMENSIONS);
    arrays[0] = public_array(&series[0]);
    arrays[1] = public_array(&series[1]);
    problem->a_array = &arrays[0];
    problem->b_array = &arrays[1];
    problem->a_length = series[0].rows;
    problem->b_length = series[1].rows;
    problem->dimensions = series[0].columns;
    char other[NUMBER_SIZE] = "";
    if (series[0].rows != series[1].rows)
        snprintf(other, sizeof other, "%" PRId64 " and ", series[0].rows);
    tell_reading(job->report, "2 series of %s%" PRId64 " sample%s, %" PRId64 " dimension%s", other,
                 COUNTED(series[1].rows), COUNTED(series[0].columns));
    return TT_OK;
}

static void make_series(int64_t seed, double *a, int64_t m, int64_t n, int64_t dimensions) {
    uint64_t random = random_stream(seed, 0);
    double *b = a + m * dimensions, lead = 0;
    for (int64_t k = 0; k < m * dimensions; k++)
        a[k] = 0.99 * (k < dimensions ? 0 : a[k - dimensions]) + random_fraction(&random) - 0.5;
    for (int64_t j = 0; j < n; j++) {
        lead = 0.999 * lead + random_fraction(&random) - 0.5;
        const double *copied = a + dimensions * clamp64(j * m / n + (int64_t)lead, 0, m - 1);
        for (int64_t k = 0; k < dimensions; k++)
            *b++ = copied[k] + 0.2 * (random_fraction(&random) - 0.5);
    }
}

static tt_status build(const request *job, model_inputs *inputs, tt_dag **dag) {
    tt_warping problem = problem_of(job->keys);
    bytes *samples = &inputs->arrays[0];
    tt_array arrays[2];
    if (is_given(job->keys, "costs"))
        return define_by_costs(job, inputs, problem, dag);
    if (is_given(job->keys, "a")) {
        TRY(read_series(job, inputs, &problem, arrays));
    } else {
        TRY(append(samples, NULL, 8 * problem.dimensions * (problem.a_length + problem.b_length),
                   job->report.error));
        make_series(integer_of(job->keys, "seed"), (double *)samples->data, problem.a_length,
                    problem.b_length, problem.dimensions);
        problem.a = (const double *)samples->data;
        problem.b = problem.a + problem.a_length * problem.dimensions;
    }
    return tt_define_warping(&problem, dag, job->report.error);
}

const family dtw_family = {"dtw", "dynamic time warping", keys, check, estimate, NULL, build};
