/* The 0/1 knapsack, in Pisinger's layout: count and capacity, then a profit and a weight a line. */
#include "problems/knapsack/knapsack.h"
#include "answers/answer.h"
#include "family.h"
#include "random.h"
#include "readers/table.h"

#include <inttypes.h>
#include <string.h>

static const key keys[] = {
    {"file", FILE_KEY, NULL, 0, 0, NULL, "count and capacity, then a profit and a weight a line"},
    SEPARATOR_KEY,
    {"items", INTEGER_KEY, NULL, 0, MAX_ITEMS, NULL,
     "random items, weighing 1 to 100, with profits near their weights"},
    {"capacity", INTEGER_KEY, NULL, 0, MAX_CAPACITY, NULL, "for them (default: 5 an item)"},
    SEED_KEY,
    EXPLICIT_KEY,
    {0}};

static tt_status check(const settings *given, tt_error *error) {
    return check_file_or_synthetic(given, "file", "items capacity", error);
}

static footprint estimate(const settings *given) {
    double items = real_of(given, "items") + input_bytes(given, "file") / 8;
    double cells =
        (items + 1) * (is_given(given, "capacity") ? real_of(given, "capacity") + 1 : 5 * items);
    return (footprint){cells, 2 * cells, 16 * items + 24};
}

static int fit(const row *fields) {
    return fields->count == 2 && count_numeric(fields, 0) == 2;
}

/* Published instances end with their solution: a 0 or 1 for each item. */
static bool is_solution(const row *line, int64_t count) {
    for (int64_t k = 0; k < line->count; k++)
        if (!has_word("0 1", line->fields[k]))
            return false;
    return line->count == count;
}

static tt_status read_pair(table *in, const row *line, const char *first, const char *second,
                           int64_t pair[2]) {
    if (line->count != 2)
        return FAIL_ROW(in, "expected two numbers: the %s and the %s", first, second);
    TRY(table_integer(in, line->fields[0], first, &pair[0]));
    TRY(table_integer(in, line->fields[1], second, &pair[1]));
    return pair[1] < 0 ? FAIL_ROW(in, "the %s cannot be negative", second) : TT_OK;
}

static tt_status add_item(model_inputs *inputs, int64_t profit, int64_t weight, tt_error *error) {
    TRY(append(&inputs->arrays[0], &profit, sizeof profit, error));
    return append(&inputs->arrays[1], &weight, sizeof weight, error);
}

static tt_status read_items(table *in, model_inputs *inputs, int64_t *capacity) {
    const row *line;
    int64_t pair[2], count = 0;
    TRY(next_row(in, &line));
    if (!line)
        return FAIL_AT(&in->text, in->heading.line, "expected the count of items and the capacity");
    TRY(read_pair(in, line, "count", "capacity", pair));
    knapsack_header header = {knapsack_type.kind, pair[0], pair[1]};
    if (header.count < 0 || header.count > MAX_ITEMS || header.capacity > MAX_CAPACITY)
        return FAIL_ROW(in, "there may be 0 to 1e8 items, and a capacity of at most 1e9");
    *capacity = header.capacity;
    for (bool solved = false;;) {
        TRY(next_row(in, &line));
        if (!line)
            break;
        if (count == 0 && line->count == 2 && has_word("profit value", line->fields[0]) &&
            has_word("weight", line->fields[1]))
            continue;
        if (count == header.count && (solved || !is_solution(line, count)))
            return FAIL_ROW(in, "more items than the %" PRId64 " that the first line counts",
                            count);
        if (count == header.count && count == 2)
            notice_at(&in->text, line->line, line->fields[0],
                      "the start of a solution, not of a third item");
        if ((solved = count == header.count))
            continue;
        TRY(read_pair(in, line, "profit", "weight", pair));
        TRY(add_item(inputs, pair[0], pair[1], in->text.report.error));
        count++;
    }
    if (count < header.count)
        return FAIL_AT(&in->text, 0, "%" PRId64 " items, where the first line counts %" PRId64,
                       count, header.count);
    return TT_OK;
}

static tt_status make_items(const request *job, model_inputs *inputs) {
    uint64_t random = random_stream(integer_of(job->keys, "seed"), 0);
    for (int64_t count = integer_of(job->keys, "items"); count > 0; count--) {
        int64_t weight = 1 + random_below(&random, 100);
        TRY(add_item(inputs, weight + random_below(&random, 20), weight, job->report.error));
    }
    return TT_OK;
}

static tt_status read_file_items(const request *job, model_inputs *inputs, int64_t *capacity) {
    static const table_shape shape = {fit, NULL};
    table in;
    tt_status status =
        table_open(&in, text_of(job->keys, "file"), (separator)integer_of(job->keys, "separator"),
                   &shape, job->report);
    if (status == TT_OK)
        status = read_items(&in, inputs, capacity);
    table_close(&in);
    return status;
}

static tt_status build(const request *job, model_inputs *inputs, tt_dag **dag) {
    tt_knapsack problem = {
        .size = sizeof problem,
        .capacity = integer_or(job->keys, "capacity", 5 * integer_of(job->keys, "items"))};
    TRY(is_given(job->keys, "file") ? read_file_items(job, inputs, &problem.capacity)
                                    : make_items(job, inputs));
    problem.count = inputs->arrays[0].size / 8;
    problem.profits = (const int64_t *)inputs->arrays[0].data;
    problem.weights = (const int64_t *)inputs->arrays[1].data;
    return tt_define_knapsack(&problem, dag, job->report.error);
}

static tt_status generate_knapsack(const request *job) {
    return write_model(job, build);
}

static tt_status write_item(answer *out, const int64_t *index) {
    knapsack_item item = ((const knapsack *)out->model->model)->items[*index];
    char profit[NUMBER_SIZE];
    format_value(users_number(out->dag), users_value(out->dag, integer_value(item.profit)), profit);
    fprintf(out->file, "%" PRId64 "\t%s\t%" PRId64 "\n", *index, profit, item.weight);
    return TT_OK;
}

static const answer_type items = {
    .formats = "items", .model = &knapsack_type, .record = write_item};

const family knapsack_family = {"knapsack", "the 0/1 knapsack", keys,  check,
                                estimate,   generate_knapsack,  &items};
