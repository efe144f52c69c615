/* A trial's command and limits, and what its record says is left to do. */
#include "base/quote.h"
#include "core/words.h"
#include "experiment/selections.h"
#include "experiment/solve_keys.h"
#include "measure/bench.h"

#include <errno.h>
#include <string.h>

launch limited(const bench *self, const json_t *words) {
    return (launch){words, self->plan.folder, real_of(&self->plan.keys, "timeout"),
                    .memory = integer_of(&self->plan.keys, "memory_limit")};
}

json_t *solve_words(const char *program, const char *dag, const contestant *who) {
    program = who->program ? who->program : program;
    json_t *words = is_sum(who->method) ? words_of(program, who->name, dag, NULL)
                                        : words_of(program, "solve", dag, "-a", who->name, NULL);
    const char *names = SOLVE_KEY_NAMES " " SUM_KEY_NAMES;
    for (char name[WORD_SIZE]; next_word(&names, name);)
        if (is_given(&who->keys, name))
            add_words(words, text("--%s=%s", name, text_of(&who->keys, name)), NULL);
    for (const key *own = who->method->keys; own && own->name; own++)
        if (json_object_get(who->swept, own->name))
            add_words(
                words,
                text("--set=%s=%s", own->name, plain_text(json_object_get(who->swept, own->name))),
                NULL);
    if (!integer_of(&who->keys, "pruning"))
        add_words(words, "--no-pruning", NULL);
    /* The harness judges the path itself. The solve's own check would take part of the budget. */
    add_words(words, "--json", is_sum(who->method) ? NULL : "--no-check", NULL);
    return words;
}

static const char *without_prefix(const char *content, const char *folder) {
    const char *prefix = text("%s/", folder);
    for (const char *at; strlen(prefix) > 2 && (at = strstr(content, prefix));)
        content = text("%.*s%s", (int)(at - content), content, at + strlen(prefix));
    return content;
}

void record_failure(const bench *self, json_t *record, const char *status, const char *cause) {
    set_string(record, "status", status);
    set_string(
        record, "cause",
        without_folders(without_prefix(without_prefix(cause, self->out), self->plan.folder)));
}

tt_status check_disk_words(const bench *self, const outcome *result) {
    static const int disk_errors[] = {ENOSPC, EDQUOT, EFBIG};
    for (int64_t k = 0; k < COUNT_OF(disk_errors); k++)
        if (strstr(result->last_words, strerror(disk_errors[k])))
            return FAIL(self->error, TT_IO, "the disk is full: %s", result->last_words);
    return TT_OK;
}

tt_status record_outcome(const bench *self, json_t *record, const outcome *result) {
    TRY(check_disk_words(self, result));
    ending how = result->end.how;
    record_failure(self, record,
                   how == TIMED_OUT     ? "timeout"
                   : how == OVER_MEMORY ? "memory"
                                        : "crashed",
                   describe_outcome(result));
    return TT_OK;
}

bool is_sound(const trial *run) {
    return string_is(run->record, "status", "ok");
}

bool needs_check(const bench *self, const trial *run) {
    (void)self;
    return !run->record;
}

int64_t samples_of(const trial *run) {
    return (int64_t)json_array_size(json_object_get(run->record, "samples"));
}

const char *samples_key(const char *figure) {
    return strcmp(figure, "engine_seconds") == 0 ? "engine_samples" : text("samples of %s", figure);
}

bool needs_timing(const bench *self, const trial *run) {
    return is_sound(run) && samples_of(run) < integer_of(&self->plan.keys, "runs");
}

/* Valgrind takes a second to start, and then runs these programs some 8 to 20 times slower. */
static double massif_seconds(const trial *run, massif_pass pass) {
    double native = number_at(json_object_get(run->record, "terms"), "seconds");
    return 1 + native * (pass == STACK_PASS ? 20 : 12);
}

static bool is_asked(const trial *run, massif_pass pass) {
    return true_at(run->row, asked_key(massif_field(pass)));
}

static bool lacks_pass(const bench *self, const trial *run, massif_pass pass) {
    const char *level = text_of(&self->plan.keys, "massif");
    return is_sound(run) &&
           (has_word(pass == STACK_PASS ? "all" : "all heap", level) || is_asked(run, pass)) &&
           !json_object_get(run->record, massif_field(pass));
}

/* The default limit never takes away a figure that the config asks for by name. */
static bool is_too_slow(const bench *self, const trial *run, massif_pass pass) {
    return (is_given(&self->plan.keys, "massif_limit") || !is_asked(run, pass)) &&
           massif_seconds(run, pass) > real_of(&self->plan.keys, "massif_limit");
}

bool needs_pass(const bench *self, const trial *run, massif_pass pass) {
    return lacks_pass(self, run, pass) && !is_too_slow(self, run, pass);
}

bool needs_massif(const bench *self, const trial *run) {
    return needs_pass(self, run, HEAP_PASS) || needs_pass(self, run, STACK_PASS);
}

const char *pass_left_out(const bench *self, const trial *run) {
    for (massif_pass pass = HEAP_PASS; pass <= STACK_PASS; pass++)
        if (lacks_pass(self, run, pass) && is_too_slow(self, run, pass))
            return text(
                "left out: a pass for the %s would take about %.0f s, and massif_limit is %g",
                pass == STACK_PASS ? "stack" : "heap", massif_seconds(run, pass),
                real_of(&self->plan.keys, "massif_limit"));
    return NULL;
}

bool is_finished(const bench *self, const trial *run) {
    return !needs_check(self, run) && !needs_timing(self, run) && !needs_massif(self, run);
}

bool has_work(const bench *self, const instance *which) {
    for (const trial *run = which->trials; run < which->trials + which->trial_count; run++)
        if (run->selected && !is_finished(self, run))
            return true;
    return false;
}

/* Whether two instances of one entry differ only in numbers that are all greater in the first. */
static bool is_larger(const bench *self, const instance *large, const instance *small) {
    const char *name;
    json_t *value;
    json_object_foreach (large->params, name, value)
        if (!agree_in(large->params, small->params, name) &&
            !(json_object_get(large->globs, name) && agree_in(large->globs, small->globs, name)) &&
            (strcmp(name, "seed") == 0 ||
             !(number_at(large->params, name) > number_at(small->params, name))))
            return false;
    return size_of_instance(self, large) > size_of_instance(self, small);
}

void mark_skipped(const bench *self, const instance *which) {
    const instance *first = which, *end = self->plan.instances + self->plan.instance_count;
    while (first > self->plan.instances && first[-1].entry == which->entry)
        first--;
    for (const instance *other = first; other < end && other->entry == which->entry; other++)
        for (int64_t k = 0; k < which->trial_count; k++)
            if (other->trials[k].record && !which->trials[k].record &&
                string_is(other->trials[k].record, "status", "timeout") &&
                is_larger(self, which, other))
                which->trials[k].record = json_pack("{ss ss}", "status", "skipped", "cause",
                                                    text("%s timed out", other->label));
}
