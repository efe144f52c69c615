/* Dynamic time warping: unit steps, and the Euclidean distance between samples. */
#include "answers/answer.h"
#include "family.h"
#include "problems/warping/warping.h"
#include "random.h"
#include "readers/table.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const key keys[] = {
    {"a", FILE_KEY, NULL, 0, 0, NULL, "a series: a sample a line, in one or more columns"},
    {"b", FILE_KEY, NULL, 0, 0, NULL, "the other series"},
    {"window", INTEGER_KEY, NULL, 0, 1e9, NULL, "only the pairs with |i - j| <= window"},
    SEPARATOR_KEY,
    {"m", INTEGER_KEY, NULL, 1, MAX_LENGTH, NULL, "the length of a random walk a"},
    {"n", INTEGER_KEY, NULL, 1, MAX_LENGTH, NULL,
     "the length of its warped, noisy copy b (default: m)"},
    SEED_KEY,
    EXPLICIT_KEY,
    {0}};

/* All but the samples. */
static tt_warping problem_of(const settings *given) {
    return (tt_warping){.size = sizeof(tt_warping),
                        .a_length = integer_of(given, "m"),
                        .b_length = integer_or(given, "n", integer_of(given, "m")),
                        .windowed = is_given(given, "window"),
                        .window = integer_of(given, "window")};
}

static tt_status check(const settings *given, tt_error *error) {
    if (is_given(given, "a") != is_given(given, "b"))
        return FAIL(error, TT_INVALID, "give both a and b");
    TRY(check_file_or_synthetic(given, "a", "m n", error));
    tt_warping problem = problem_of(given);
    return check_window(&problem, error);
}

static footprint estimate(const settings *given) {
    double m = real_of(given, "m") + input_bytes(given, "a") / 8;
    double n = is_given(given, "b")   ? input_bytes(given, "b") / 8
               : is_given(given, "n") ? real_of(given, "n")
                                      : m;
    double cells = m * fmin(n, 1 + 2 * (double)integer_or(given, "window", MAX_LENGTH));
    return (footprint){cells, 3 * cells, 8 * (m + n) + 40};
}

static int fit(const row *fields) {
    return count_numeric(fields, 0) == fields->count;
}

/* Whether "12,5" could as well be two columns as one number. */
static bool reads_both_ways(const row *line) {
    const char *field = line->fields[line->count - 1];
    if (line->count == 1)
        return !strchr(field, '.');
    return line->count == 2 && isdigit((unsigned char)*field) && field[-1] == 0 &&
           !field[strspn(field, "0123456789")] && !strchr(line->fields[0], '.');
}

static tt_status read_samples(table *in, bytes *model, int64_t *length, int64_t *dimensions) {
    int64_t index = in->heading.count > 1 && !*in->heading.fields[0]; /* a data frame's */
    bool doubtful = !in->declared && in->separator == COMMA && in->heading.count != 2;
    for (const row *line;; ++*length) {
        TRY(next_row(in, &line));
        if (!line)
            break;
        if (in->empty_line > 0 && *length > 0)
            notice_at(&in->text, in->empty_line, "", "an empty row, not as a missing sample");
        in->empty_line = 0;
        if (*length == 0 && *dimensions > 0 && line->count - index != *dimensions)
            return FAIL_ROW(in,
                            "b has %" PRId64 " columns and a has %" PRId64
                            ": write each with a sample a line",
                            line->count - index, *dimensions);
        if (*dimensions == 0)
            *dimensions = line->count - index;
        doubtful &= reads_both_ways(line);
        if (line->count - index != *dimensions || *dimensions == 0)
            return FAIL_ROW(in, "%" PRId64 " columns, where the samples before have %" PRId64 "%s",
                            line->count - index, *dimensions,
                            doubtful ? "; for decimal commas, give separator=semicolon" : "");
        if (*dimensions > MAX_DIMENSIONS || *length == MAX_LENGTH)
            return FAIL_ROW(in, "a series may have at most 4096 columns and 2.5e8 samples");
        for (int64_t k = index; k < line->count; k++) {
            numeral sample;
            TRY(table_number(in, line->fields[k], "sample", &sample));
            if (fabs(sample.real) > MAX_SAMPLE)
                return FAIL_ROW(in, "a sample may be at most 1e140 in size");
            TRY(append(model, &sample.real, sizeof sample.real, in->text.report.error));
        }
    }
    if (*length == 0)
        return FAIL_AT(&in->text, in->heading.line, "no samples: expected a number a line");
    if (doubtful && *dimensions == 2)
        return FAIL_AT(&in->text, 0,
                       "do its commas separate two columns, or mark decimals? Give "
                       "separator=comma for columns, or separator=semicolon for decimals");
    return TT_OK;
}

static tt_status read_series(const request *job, const char *name, bytes *model, int64_t *length,
                             int64_t *dimensions) {
    static const table_shape shape = {fit, NULL};
    table in;
    tt_status status =
        table_open(&in, text_of(job->keys, name), (separator)integer_of(job->keys, "separator"),
                   &shape, job->report);
    if (status == TT_OK)
        status = read_samples(&in, model, length, dimensions);
    table_close(&in);
    return status;
}

static void make_series(int64_t seed, double *a, int64_t m, int64_t n) {
    uint64_t random = random_stream(seed, 0);
    double *b = a + m, level = 0, lead = 0;
    for (int64_t i = 0; i < m; i++)
        a[i] = level = 0.99 * level + random_fraction(&random) - 0.5;
    for (int64_t j = 0; j < n; j++) {
        lead = 0.999 * lead + random_fraction(&random) - 0.5;
        b[j] = a[clamp64(j * m / n + (int64_t)lead, 0, m - 1)] +
               0.2 * (random_fraction(&random) - 0.5);
    }
}

static tt_status build(const request *job, model_inputs *inputs, tt_dag **dag) {
    tt_warping problem = problem_of(job->keys);
    bytes *samples = &inputs->arrays[0];
    if (is_given(job->keys, "a")) {
        TRY(read_series(job, "a", samples, &problem.a_length, &problem.dimensions));
        TRY(read_series(job, "b", samples, &problem.b_length, &problem.dimensions));
    } else {
        problem.dimensions = 1;
        TRY(append(samples, NULL, 8 * (problem.a_length + problem.b_length), job->report.error));
        make_series(integer_of(job->keys, "seed"), (double *)samples->data, problem.a_length,
                    problem.b_length);
    }
    problem.a = (const double *)samples->data;
    problem.b = problem.a + problem.a_length * problem.dimensions;
    return tt_define_warping(&problem, dag, job->report.error);
}

static tt_status generate_warping(const request *job) {
    return write_model(job, build);
}

static tt_status write_pair(answer *out, const int64_t *pair) {
    fprintf(out->file, "%" PRId64 "\t%" PRId64 "\n", pair[0], pair[1]);
    return TT_OK;
}

static const answer_type pairs = {.formats = "pairs", .model = &warping_type, .record = write_pair};

const family dtw_family = {"dtw",    "dynamic time warping", keys,  check,
                           estimate, generate_warping,       &pairs};
