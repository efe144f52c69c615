/* The first stage: runs a contestant once under the limits, and has its path judged. */
#include "base/files.h"
#include "base/quote.h"
#include "experiment/outside.h"
#include "experiment/printed.h"
#include "experiment/solve_keys.h"
#include "measure/bench.h"

#include <string.h>

#define FULL_CHECK_EDGES 1e9 /* the plain sweep takes some 10 ns for each */
#define REAL_TOLERANCE 1e-6  /* other programs print few digits */
#define ROUNDED_WITHIN 1e-5  /* of a value that printf's %g gives */

static bool same_value(const json_t *found, const json_t *optimum) {
    if (json_is_real(found) || json_is_real(optimum))
        return json_is_number(found) && json_is_number(optimum) &&
               fabs(json_number_value(found) - json_number_value(optimum)) <=
                   REAL_TOLERANCE * fmax(1, fabs(json_number_value(optimum)));
    return json_equal(found, optimum);
}

static const char *value_hint(const json_t *found, const json_t *right) {
    if (!json_is_number(found))
        return "";
    double given = json_number_value(found), gap = fabs(given - json_number_value(right));
    return same_value(pooled_json(new_number(-given)), right)
               ? " (only the sign differs: see \"cost\" and \"scale\")"
           : gap < ROUNDED_WITHIN * fabs(given) ? " (if it is rounded, print it with %.17g)"
                                                : "";
}

static bool checks_fully(const bench *self, const made_instance *made) {
    const char *level = text_of(&self->plan.keys, "check");
    return strcmp(level, "auto") == 0 ? number_at(made->facts, "edges") <= FULL_CHECK_EDGES
                                      : strcmp(level, "full") == 0;
}

/* Contestants often find the same path, so verdicts are kept by the path's content. */
static tt_status judge(const bench *self, const made_instance *made, const char *path_file,
                       path_form form, json_t **found) {
    bool full = checks_fully(self, made);
    const char *kept =
        text("%s.%s-%d-%s", made->stem, full ? "full" : "walk", form, hash_file(path_file));
    if ((*found = load_stored(kept)))
        return TT_OK;
    outcome result;
    json_t *words = words_of(own_program(), "verify", made->dag, path_file, "--json", NULL);
    add_words(words,
              form == CIGAR_PATH      ? "--cigar"
              : form == NUMBERED_PATH ? "--numbers"
                                      : NULL,
              NULL);
    add_words(words, full ? NULL : "--walk", NULL);
    TRY(run_process((launch){.words = words}, &result, self->error));
    if (result.end.how != EXITED)
        return FAIL(self->error, TT_IO, "the checker failed: %s", describe_outcome(&result));
    if ((*found = last_object(result.output)))
        return store_json(kept, *found, self->error);
    *found = pooled_json(json_object());
    set_string(*found, "cause", result.last_words);
    return TT_OK;
}

/* Sets the status of a contestant that ran to its end. `path_file` may be NULL. */
static tt_status judge_result(const bench *self, const made_instance *made, const trial *run,
                              const char *path_file) {
    json_t *record = run->record, *found = NULL, *optimum = NULL,
           *value = json_object_get(record, "value");
    const algorithm *method = run->by->method;
    bool full = path_file && checks_fully(self, made);
    set_string(record, "status", "ok");
    set_string(record, "check", full ? "full" : path_file ? "walk" : "value");
    if (path_file) {
        TRY(judge(self, made, path_file, method ? NAMED_PATH : outside_path_form(run->by), &found));
        copy_keys(record, found, "canonical");
        if (!true_at(found, !full                                         ? "valid"
                            : method && method->promise == CANONICAL_PATH ? "canonical"
                                                                          : "optimal"))
            record_failure(self, record, "wrong", string_at(found, "cause"));
        else if (!same_value(value, json_object_get(found, "value")))
            record_failure(self, record, "wrong",
                           text("it gives the value %s, but its path is worth %s%s",
                                json_text(value), json_text(json_object_get(found, "value")),
                                value_hint(value, json_object_get(found, "value"))));
    }
    if (!full && string_is(record, "status", "ok")) {
        TRY(reference_value(self, made, run->by, &optimum));
        if (!same_value(value, optimum))
            record_failure(self, record, "wrong",
                           text("it gives the value %s, but the %s is %s%s", json_text(value),
                                is_sum(method) ? "total" : "optimum", json_text(optimum),
                                value_hint(value, optimum)));
    }
    return TT_OK;
}

static tt_status check_own(const bench *self, const made_instance *made, const trial *run,
                           const char *path_file, outcome *result) {
    const char *dag;
    TRY(readable_dag(self, made, run, &dag));
    if (!dag) {
        record_failure(
            self, run->record, "skipped",
            "its program can neither read this DAG file nor make one from the same keys");
        return TT_OK;
    }
    json_t *words = solve_words(own_program(), dag, run->by);
    bool has_path = run->by->method->promise != NO_PATH;
    if (has_path)
        add_words(words, "--path", path_file, NULL);
    TRY(run_process(limited(self, words), result, self->error));
    json_t *solved = result->end.how == EXITED ? last_object(result->output) : NULL;
    if (string_is(solved, "status", "wrong") || string_is(solved, "status", "memory")) {
        record_failure(self, run->record, string_at(solved, "status"), string_at(solved, "cause"));
        return TT_OK;
    }
    if (!string_is(solved, "status", "ok") && !string_is(solved, "status", "no_path"))
        return record_outcome(self, run->record, result);
    copy_keys(run->record, solved,
              "value path_length path_hash peak_bytes working_bytes least_bytes spilled_bytes "
              "evaluations kernel "
              "plan pruned");
    set_string(run->record, "chosen", string_at(solved, "algorithm"));
    return judge_result(self, made, run, has_path && succeeded(result) ? path_file : NULL);
}

/* A figure is looked for in all that the command printed, and then in what "collect" did. */
static void take_report(const trial *run, const outcome *result, const outcome *collected) {
    const char *name, *missing = "";
    json_t *source, *figures = json_object();
    json_object_foreach (report_of(run->by), name, source) {
        const char *places[] = {result->output, result->messages, collected->output};
        double figure = NAN;
        for (int64_t k = 0; k < COUNT_OF(places) && isnan(figure); k++)
            figure = read_reported(run->by, name, places[k]);
        set_number(figures, name, figure);
        missing = isnan(figure) ? joined(missing, ", ", name) : missing;
    }
    json_object_set_new(run->record, "reported", figures);
    if (*missing)
        set_string(run->record, "report_note", text("its output has no number for %s", missing));
}

static tt_status check_outside(const bench *self, const made_instance *made, const trial *run,
                               const char *path_file, outcome *result) {
    json_t *words;
    TRY(prepare_outside(self, made, run, result));
    TRY(outside_command(self, made, run, "command", &words));
    if (succeeded(result))
        TRY(run_process(limited(self, words), result, self->error));
    outcome printed = *result;
    TRY(outside_command(self, made, run, "collect", &words));
    if (words && succeeded(result))
        TRY(run_process(limited(self, words), &printed, self->error));
    if (!succeeded(&printed))
        return record_outcome(self, run->record, &printed);
    set_number(run->record, "rss_bytes", (double)result->end.rss_bytes);
    take_report(run, result, &printed);
    double value;
    const char *rest;
    if (!read_outside_output(run->by, made, printed.output, &value, &rest)) {
        record_failure(
            self, run->record, "wrong",
            text("no value in its output: \"%s\"", for_terminal(text("%.200s", printed.output))));
        return TT_OK;
    }
    set_number(run->record, "value", value);
    if (!integer_of(&run->by->keys, "path"))
        return judge_result(self, made, run, NULL);
    TRY(write_file(path_file, rest, (int64_t)strlen(rest), self->error));
    return judge_result(self, made, run, path_file);
}

tt_status check_trial(const bench *self, const made_instance *made, trial *run) {
    const char *path_file = text("%s/%s.path", self->work, run->key);
    outcome result = {0};
    json_decref(run->record);
    run->record = json_pack("{s[] s[] s[] s[] s[]}", "samples", "engine_samples", "user_samples",
                            "system_samples", "cpu_samples");
    copy_keys(run->record, made->facts, "vertices edges width");
    set_string(run->record, "cpu", self->cpu);
    if (made->content)
        set_string(run->record, "content", made->content);
    tt_status status = TT_OK;
    if (made->failure) {
        record_failure(self, run->record, "no_instance", made->failure);
        set_number(run->record, "generator_timeout", run->on->timeout);
    } else {
        status = (run->by->method ? check_own : check_outside)(self, made, run, path_file, &result);
    }
    /* Only now is it known whether such a DAG can be exported as the program wants it. */
    if (status == TT_INVALID && is_opaque(run->on)) {
        record_failure(self, run->record, "skipped", self->error->message);
        status = TT_OK;
    }
    remove(path_file);
    if (status != TT_OK) {
        json_decref(run->record);
        run->record = NULL;
        return status;
    }
    /* What a later run needs to tell whether this record still stands. */
    launch limits = limited(self, NULL);
    json_object_set_new(run->record, "terms",
                        json_pack("{sf sI sf sI si ss}", "timeout", limits.timeout, "memory_limit",
                                  (json_int_t)limits.memory, "seconds", result.end.seconds,
                                  "rss_bytes", (json_int_t)result.end.rss_bytes, "exit",
                                  result.end.code, "check", text_of(&self->plan.keys, "check")));
    return TT_OK;
}
