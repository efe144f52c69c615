/* tt_solve_answer: keeps the records that a problem makes of its path. */
#include "api/open.h"
#include "api/solve.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    record_sink sink;
    tt_options caller;
    const tt_dag *model; /* or NULL, if the path is the answer */
    path_tracker at;
    int64_t numbers, *records, count, capacity;
    tt_status status;
    tt_error error;
} collector;

static tt_status keep_record(record_sink *sink, const int64_t record[RECORD_NUMBERS]) {
    collector *self = (collector *)sink;
    TRY(RESERVE(self->records, self->capacity, (self->count + 1) * self->numbers, sink->error));
    memcpy(self->records + self->count++ * self->numbers, record, (size_t)self->numbers * 8);
    return TT_OK;
}

static int keep_path(void *context, const int64_t *vertices, size_t count) {
    collector *self = context;
    if (self->model)
        self->status = take_path(self->model, &self->at, vertices, (int64_t)count, &self->sink);
    for (size_t k = 0; !self->model && k < count && self->status == TT_OK; k++)
        self->status = PUT_RECORD(&self->sink, vertices[k]);
    return self->status != TT_OK ||
           (self->caller.path && self->caller.path(self->caller.context, vertices, count));
}

static int pass_progress(void *context, int64_t done, int64_t expected) {
    const collector *self = context;
    return self->caller.progress(self->caller.context, done, expected);
}

static tt_status collect(collector *self, const tt_dag *dag, tt_result *result, tt_answer *answer,
                         tt_error *error) {
    tt_options options = self->caller;
    options.size = sizeof options;
    options.path = keep_path;
    options.progress = options.progress ? pass_progress : NULL;
    options.context = self;
    self->numbers = self->model ? self->model->type->answer->numbers : 1;
    self->status =
        RESERVE(self->records, self->capacity, 1, &self->error); /* an empty answer is not NULL */
    tt_status status =
        self->status == TT_OK
            ? solve_dag(dag, &options, result, (solve_news){.strand = &self->model}, error)
            : TT_CANCELLED;
    if (status == TT_OK && self->count + self->at.taken == 0)
        return FAIL(error, TT_INVALID, "%s finds no path, so it has no answer", options.algorithm);
    if (status == TT_OK && self->model)
        self->status = end_path(self->model, &self->at, &self->sink);
    TRY(self->status == TT_OK ? status : FAIL(error, self->status, "%s", self->error.message));
    int64_t *records = self->records;
    self->records = NULL;
    answer->count = self->count;
    if (self->model)
        return self->model->type->answer->publish(self->model, records, answer, error);
    answer->path = records;
    return TT_OK;
}

tt_status tt_solve_answer(const tt_dag *dag, const tt_options *options, tt_result *result,
                          tt_answer *answer, tt_error *error) {
    tt_answer found = {.size = sizeof found};
    collector self = {.sink = {keep_record, &self.error}};
    tt_dag *beside = NULL;
    if (!dag || !answer || answer->size == 0)
        return FAIL(error, TT_INVALID,
                    "tt_solve_answer needs a DAG, and an answer begun with TT_ANSWER_INIT");
    write_sized(answer, &found, sizeof found);
    TRY(options ? READ_SIZED(self.caller, options, "TT_OPTIONS_INIT", error) : TT_OK);
    TRY(model_of(dag, &self.model, &beside, error));
    tt_status status = collect(&self, dag, result, &found, error);
    if (status != TT_OK)
        tt_free_answer(&found);
    write_sized(answer, &found, sizeof found);
    free(self.records);
    tt_close(beside);
    return status;
}

void tt_free_answer(tt_answer *answer) {
    tt_answer held;
    if (READ_SIZED(held, answer, "", NULL) != TT_OK)
        return;
    void *const parts[] = {held.path,  held.cigar,  held.pairs, held.states, held.items,
                           held.spans, held.scores, held.walk,  held.words,  held.word_times};
    for (int64_t k = 0; k < COUNT_OF(parts); k++)
        free(parts[k]);
    write_sized(answer, &TT_ANSWER_INIT, sizeof held);
}
