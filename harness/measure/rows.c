/* Makes the published rows from the records. */
#include "base/files.h"
#include "base/quote.h"
#include "core/words.h"
#include "experiment/printed.h"
#include "measure/store.h"
#include "results/statistics.h"

#include <string.h>

/* Every row has these, as null if they were not measured. */
#define MEASURED_FIELDS                                                                            \
    "vertices edges width value path_length path_hash massif_heap_bytes massif_stack_bytes "       \
    "peak_bytes working_bytes rss_bytes evaluations check canonical kernel massif_kernel cpu "     \
    "pruned"

json_t *portable(json_t *value) {
    json_t *copy = json_copy(value), *member;
    const char *name, *content = json_string_value(value);
    size_t index;
    if (content)
        json_string_set(copy, *content == '/' ? base_name(content) : without_folders(content));
    json_object_foreach (value, name, member)
        json_object_set_new(copy, name, portable(member));
    json_array_foreach (value, index, member)
        json_array_set_new(copy, index, portable(member));
    return copy;
}

/* To be run in the config's folder. */
static const char *repeating_command(const bench *self, const trial *run, const json_t *params) {
    if (!run->by->method || run->by->program || run->on->generator)
        return shell_line(words_of("thintrace", "bench", base_name(self->plan.path), "--force",
                                   "--filter", run->id, NULL));
    if (run->on->kind == &dag_family)
        return shell_line(solve_words("thintrace", string_at(params, "file"), run->by));
    return text("%s -o row.dag && %s", shell_line(gen_words("thintrace", run->on, params)),
                shell_line(solve_words("thintrace", "row.dag", run->by)));
}

static json_t *first_samples(const bench *self, const json_t *record, const char *name) {
    json_t *samples = pooled_json(json_array());
    const json_t *all = json_object_get(record, name);
    for (int64_t k = 0; is_ok(record) && k < min64((int64_t)json_array_size(all),
                                                   integer_of(&self->plan.keys, "runs"));
         k++)
        json_array_append_new(
            samples,
            json_real(round(1e7 * json_number_value(json_array_get(all, (size_t)k))) / 1e7));
    return samples;
}

static void add_times(const bench *self, json_t *row, const json_t *record) {
    json_t *samples = first_samples(self, record, "samples");
    estimate wall = estimate_median(samples);
    set_number(row, "seconds", wall.median);
    set_number(row, "seconds_low", wall.low);
    set_number(row, "seconds_high", wall.high);
    set_number(row, "confidence", wall.confidence);
    json_object_set(row, "noisy", json_boolean(wall.high - wall.low > NOISY_SHARE * wall.median));
    json_object_set(row, "samples", samples);
    const char *kinds = "engine user system cpu";
    for (char kind[WORD_SIZE]; next_word(&kinds, kind);)
        set_number(row, text("%s_seconds", kind),
                   estimate_median(first_samples(self, record, text("%s_samples", kind))).median);
    samples = first_samples(self, record, "engine_samples");
    estimate solve = estimate_median(samples);
    set_number(row, "engine_seconds_low", solve.low);
    set_number(row, "engine_seconds_high", solve.high);
    json_object_set(row, "engine_samples", samples);
}

/* A time that only "collect" prints has no samples, and stands as the checked run gave it. */
static void add_reported(const bench *self, json_t *row, const trial *run) {
    const char *name;
    json_t *source;
    json_object_foreach (report_of(run->by), name, source) {
        double median = estimate_median(first_samples(self, run->record, samples_key(name))).median;
        set_number(row, name,
                   isnan(median) ? number_at(json_object_get(run->record, "reported"), name)
                                 : median);
    }
}

json_t *row_of(const bench *self, const trial *run) {
    const contestant *who = run->by;
    const json_t *record = run->record;
    json_t *row = json_pack(
        "{si ss ss so ss ss ss ss ss so sO}", "format", RESULTS_FORMAT, "id", run->id, "family",
        run->on->kind->name, "params", portable(run->on->params), "group", run->on->group,
        "instance", run->on->label, "algorithm", who->name, "contestant", who->label, "series",
        who->series, "settings", portable(who->swept), "status", json_object_get(record, "status"));
    copy_keys(row, run->row, "globs");
    const char *fields = MEASURED_FIELDS;
    for (char name[WORD_SIZE]; next_word(&fields, name);)
        json_object_set(
            row, name, json_object_get(record, name) ? json_object_get(record, name) : json_null());
    add_times(self, row, record);
    add_reported(self, row, run);
    int64_t budget = integer_of(&who->keys, "memory");
    set_number(row, "memory",
               budget > 0                ? (double)budget
               : budget == TT_MEMORY_MIN ? number_at(record, "least_bytes")
                                         : NAN);
    set_number(row, "threads", who->method ? real_of(&who->keys, "threads") : NAN);
    copy_keys(row, record,
              "cause chosen plan spilled_bytes massif_note massif_timeline report_note");
    set_number(row, "window_bytes", number_at(row, "peak_bytes") - number_at(row, "working_bytes"));
    if (pass_left_out(self, run))
        set_string(row, "massif_note", pass_left_out(self, run));
    set_string(row, "command", repeating_command(self, run, json_object_get(row, "params")));
    set_string(row, "build_id", string_at(self->provenance, "build"));
    copy_keys(row, self->provenance, "environment");
    return row;
}
