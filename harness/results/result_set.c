#include "results/result_set.h"

#include "base/cli.h"
#include "base/files.h"
#include "base/quote.h"
#include "core/words.h"

#include <string.h>

/* No column may move. The swept keys follow these, then LATER_COLUMNS, then a config's own fields.
 */
#define CSV_COLUMNS                                                                                \
    "family params algorithm status vertices width value seconds massif_heap_bytes peak_bytes "    \
    "rss_bytes evaluations id group instance contestant settings memory edges seconds_low "        \
    "seconds_high noisy ratio engine_seconds massif_stack_bytes working_bytes path_length "        \
    "path_hash check "                                                                             \
    "canonical chosen kernel massif_kernel cpu cause command "                                     \
    "user_seconds system_seconds cpu_seconds pruned window_bytes"
#define LATER_COLUMNS "sweeps frontiers engine_seconds_low engine_seconds_high outdated"

/* Most values recur, and one copy of each halves what a large set takes. */
static void share_values(json_t *row, const json_t *rows) {
    enum { NEIGHBOURS = 4 };
    size_t count = json_array_size(rows);
    for (void *at = json_object_iter(row); at; at = json_object_iter_next(row, at)) {
        json_t *value = json_object_iter_value(at);
        for (size_t back = 1; back <= NEIGHBOURS && back <= count && !json_is_null(value); back++) {
            json_t *earlier =
                json_object_get(json_array_get(rows, count - back), json_object_iter_key(at));
            if (json_equal(earlier, value)) {
                json_object_iter_set(row, at, earlier);
                break;
            }
        }
    }
}

/* Turns a list of numbers into null in the text, since parsing it would take half the time. Within
 * a string the quotes of `opening` would be escaped. */
static void blank_list(char *line, const char *opening) {
    char *list = strstr(line, opening);
    if (!list)
        return;
    list += strlen(opening) - 1;
    size_t length = 1;
    for (int depth = 1; depth > 0 && list[length] && list[length] != '"'; length++)
        depth += (list[length] == '[') - (list[length] == ']');
    if (length >= strlen("null") && list[length - 1] == ']') {
        memcpy(list, "null", strlen("null")); /* NOLINT(bugprone-not-null-terminated-result) */
        memmove(list + strlen("null"), list + length, strlen(list + length) + 1);
    }
}

static tt_status read_lines(text_reader *reader, bool whole, json_t *rows) {
    for (char *line;;) {
        TRY(next_content(reader, &line));
        if (!line)
            return TT_OK;
        if (!whole) {
            blank_list(line, "\"massif_timeline\":[");
            blank_list(line, "\"samples\":[");
            blank_list(line, "\"engine_samples\":[");
        }
        json_error_t fault;
        json_t *row = pooled_json(json_loads(line, 0, &fault));
        if (!json_is_string(json_object_get(row, "status")) ||
            !json_is_string(json_object_get(row, "id")))
            return FAIL_HERE(reader, "not a row of results%s", row ? "" : text(": %s", fault.text));
        if (number_at(row, "format") > RESULTS_FORMAT)
            return FAIL_HERE(reader,
                             "the row has format %g, newer than the %d that this release reads",
                             number_at(row, "format"), RESULTS_FORMAT);
        share_values(row, rows);
        json_array_append(rows, row);
    }
}

tt_status read_rows(const char *path, bool whole, json_t *rows, tt_error *error) {
    text_reader reader;
    tt_status status = text_open(&reader, path, to_terminal(error));
    if (status == TT_OK)
        status = read_lines(&reader, whole, rows);
    text_close(&reader);
    return status;
}

tt_status load_results(const char *path, bool whole, result_set *results, tt_error *error) {
    if (file_exists(text("%s/.", path)))
        path = text("%s/results.jsonl", path);
    json_t *rows = pooled_json(json_array());
    *results = (result_set){rows, rows, pooled_json(json_object()), folder_of(path)};
    TRY(read_rows(path, whole, rows, error));
    const char *run = text("%s/run.json", results->folder);
    return file_exists(run) ? load_json(run, &results->run, to_terminal(error)) : TT_OK;
}

json_t *config_of(const result_set *results) {
    return json_object_get(results->run, "config");
}

/* The keys of instances and contestants that have two values, as member_of takes them. */
static json_t *swept_keys(const json_t *rows) {
    json_t *keys = pooled_json(json_object()), *names = pooled_json(json_array()), *row, *value;
    const char *name;
    size_t index;
    json_array_foreach (rows, index, row)
        for (const char *const *part = (const char *const[]){"params", "settings", NULL}; *part;
             part++)
            json_object_foreach (json_object_get(row, *part), name, value) {
                bool taken = json_object_get(row, name);
                if (taken && **part == 's') /* the row has it already, in bytes or as it ran */
                    continue;
                const char *column = taken ? text("params.%s", name) : name;
                if (!json_object_get(keys, column))
                    json_object_set(keys, column, value);
                else if (!json_equal(json_object_get(keys, column), value))
                    json_object_set(keys, column, json_null());
            }
    json_object_foreach (keys, name, value)
        if (json_is_null(value))
            add_words(names, name, NULL);
    return names;
}

void write_csv(FILE *file, const json_t *rows, const json_t *columns) {
    for (size_t line = 0; line <= json_array_size(rows); line++) {
        int64_t mark = pool_mark();
        for (size_t k = 0; k < json_array_size(columns); k++) {
            const json_t *value =
                line ? member_of(json_array_get(rows, line - 1), string_in(columns, k))
                     : json_array_get(columns, k);
            fprintf(file, "%s%c", csv_field(value), k + 1 < json_array_size(columns) ? ',' : '\n');
        }
        pool_release(mark);
    }
}

static json_t *all_columns(const json_t *rows) {
    json_t *columns = pooled_json(json_array()), *others = pooled_json(json_object()), *row, *value;
    const char *fixed = CSV_COLUMNS, *later = LATER_COLUMNS, *field;
    size_t index;
    for (char name[WORD_SIZE]; next_word(&fixed, name);)
        add_words(columns, name, NULL);
    json_array_extend(columns, swept_keys(rows));
    for (char name[WORD_SIZE]; next_word(&later, name);)
        if (!json_array_size(rows) || json_object_get(json_array_get(rows, 0), name) ||
            !member_of(json_array_get(rows, 0), name))
            add_words(columns, name, NULL);
    json_array_foreach (rows, index, row)
        json_object_update(others, row);
    json_object_foreach (others, field, value)
        add_words(columns, has_name(ROW_FIELDS, field) ? NULL : field, NULL);
    return columns;
}

tt_status write_rows(const char *path, const json_t *rows, tt_error *error) {
    output lines;
    TRY(output_open(&lines, path, error));
    for (size_t k = 0; k < json_array_size(rows); k++) {
        print_json(lines.file, json_array_get(rows, k));
        fputc('\n', lines.file);
    }
    return output_close(&lines, TT_OK, error);
}

tt_status write_results(const result_set *results, tt_error *error) {
    output table;
    TRY(output_open(&table, text("%s/results.csv", results->folder), error));
    write_csv(table.file, results->rows, all_columns(results->rows));
    TRY(output_close(&table,
                     write_rows(text("%s/results.jsonl", results->folder), results->rows, error),
                     error));
    return store_json(text("%s/run.json", results->folder), results->run, error);
}
