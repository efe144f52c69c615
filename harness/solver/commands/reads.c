#include "solver/commands/reads.h"

#include "base/files.h"
#include "base/json.h"
#include "core/limits.h"
#include "core/words.h"
#include "scoring.h"
#include "sequences/query.h"
#include "solver/commands/batch.h"
#include "solver/commands/run_report.h"
#include "solver/input/recipe.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { DOUBTED_READS = 16, MOST_NOTES = 20 };

typedef struct {
    const arguments *given;
    const recipe *wanted;
    bool as_json;
    tt_error *error;
    sequence_record first;
    tt_dag *base;
    read_batch reads;
    output answer_file;
    int64_t records, failures;
    tt_status first_failure;
    const char *told; /* the notes so far */
    run_report run;
} read_stream;

bool takes_every_read(const recipe *wanted) {
    return (wanted->kind == &grid_family || wanted->kind == &graph_family) &&
           is_given(&wanted->keys, "a") && !is_given(&wanted->keys, "a_record") &&
           !integer_of(&wanted->keys, "explicit");
}

/* Prepares the reference, with an empty query. */
static tt_status begin_many(read_stream *self) {
    const char *answer_to = option_value(self->given, "answer");
    if (option_value(self->given, "path"))
        return FAIL(self->error, TT_INVALID,
                    "--path is for one read: choose it with a_record=NAME");
    if (answer_to && strcmp(answer_to, "-") == 0 && self->as_json)
        return FAIL(self->error, TT_INVALID, "with many reads, --json needs the answer in a file");
    bytes none = {0};
    sequence_record stand_in = {&none, &none, &none, self->first.format, .stands_in = true};
    tt_status status = open_recipe(self->wanted, &stand_in, TO_SOLVE, &self->base, self->error);
    free(none.data); /* a family takes a query's buffer, and leaves its own */
    TRY(status);
    self->reads.base = self->base;
    self->reads.strand = strand_of(&self->wanted->keys);
    const answer_type *type = answer_to ? answer_for(self->wanted->kind->name) : NULL;
    TRY(batch_open(&self->reads, type, option_value(self->given, "format"), self->error));
    self->run = begin_report();
    if (!type)
        return TT_OK;
    TRY(protect_inputs(self->wanted, answer_to, self->error));
    TRY(output_open(&self->answer_file, answer_to, self->error));
    self->reads.answers = &self->answer_file;
    answer head = self->reads.workers->out;
    head.file = self->answer_file.file;
    if (type->head)
        type->head(&head);
    return TT_OK;
}

static void tell_once(void *context, const char *doubt) {
    read_stream *self = context;
    if (!strstr(self->told, doubt))
        note(to_terminal(self->error), "record %" PRId64 ": %s", self->reads.count, doubt);
    self->told = text("%s%s", self->told, doubt);
}

static tt_status add_read(read_stream *self, const sequence_record *record) {
    tt_dag *dag;
    TRY(batch_add(&self->reads, record, self->error));
    if (self->records > DOUBTED_READS ||
        with_query(self->base, record->letters->data, record->letters->size, self->reads.strand,
                   &dag, NULL) != TT_OK)
        return TT_OK;
    tt_status status = tt_read_notes(dag, tell_once, self, self->error);
    tt_close(dag);
    return status;
}

static void print_read(const read_stream *self, const batched_read *read) {
    const char *name = self->reads.text.data + read->name, *strand = read->reversed ? "-" : "+";
    char value[NUMBER_SIZE];
    if (self->answer_file.file && !self->as_json)
        return;
    format_value(read->number, read->value, value);
    if (!self->as_json) {
        printf("%s\t%s\t%s\n", name, read->status == TT_OK ? value : "*",
               read->status == TT_OK ? strand : "*");
        return;
    }
    int64_t mark = pool_mark();
    printf("{\"name\":%s,\"status\":\"%s\",", json_quoted(name), status_word(read->status));
    if (read->status == TT_OK)
        printf("\"value\":%s,\"strand\":\"%s\"}\n", json_numeral(value), strand);
    else
        printf("\"value\":null,\"cause\":%s}\n", json_quoted(read->cause ? read->cause : ""));
    pool_release(mark);
}

static tt_status write_batch(read_stream *self) {
    TRY(batch_align(&self->reads, self->error));
    for (int64_t k = 0; k < self->reads.count; k++) {
        const batched_read *read = &self->reads.reads[k];
        print_read(self, read);
        if (read->status == TT_OK)
            continue;
        self->first_failure = self->failures++ ? self->first_failure : read->status;
        if (self->failures <= MOST_NOTES)
            note(to_terminal(self->error), "record %" PRId64 ", %.80s, is not aligned: %s",
                 self->records - self->reads.count + k + 1, self->reads.text.data + read->name,
                 read->cause ? read->cause : "");
    }
    batch_clear(&self->reads);
    return ferror(stdout) ? cannot_write("standard output", self->error) : TT_OK;
}

static tt_status take_record(void *context, sequence_record *record, const byte_source *file) {
    read_stream *self = context;
    if (++self->records == 1)
        return move_sequence(record, &self->first, self->error);
    if (self->records == 2) {
        TRY(begin_many(self));
        TRY(add_read(self, &self->first));
    }
    TRY(add_read(self, record));
    TRY(batch_is_full(&self->reads) ? write_batch(self) : TT_OK);
    if (self->reads.count == 0 && isatty(STDERR_FILENO))
        watch_reads(&self->run, self->records, share_read(file));
    return TT_OK;
}

tt_status solve_reads(const arguments *given, const recipe *wanted, const tt_options *options,
                      tt_dag **single, tt_error *error) {
    bytes parts[3] = {{0}};
    read_stream self = {given,
                        wanted,
                        option_value(given, "json"),
                        .error = error,
                        .first = {.letters = parts, .name = parts + 1, .qualities = parts + 2},
                        .reads = {.options = *options},
                        .told = ""};
    const settings *keys = &wanted->keys;
    TRY(wanted->kind->check(keys, error));
    sequence_choice choice = {NULL, "a_record", integer_or(keys, "prefix", INT64_MAX),
                              wanted->kind == &graph_family ? MAX_QUERY : MAX_LENGTH, "*"};
    tt_status status =
        read_each_sequence(text_of(keys, "a"), choice, take_record, &self, to_terminal(error));
    if (status == TT_OK)
        status = self.records == 1 ? open_recipe(wanted, &self.first, TO_SOLVE, single, error)
                                   : write_batch(&self);
    stop_watch(&self.run);
    status = output_close(&self.answer_file, status, error);
    batch_close(&self.reads);
    tt_close(self.base);
    for (int k = 0; k < COUNT_OF(parts); k++)
        free(parts[k].data);
    if (status == TT_OK && self.failures > 0)
        return FAIL(error, self.first_failure,
                    "%" PRId64 " of %" PRId64 " reads could not be aligned", self.failures,
                    self.records);
    if (status == TT_OK && self.records > 1 && !self.as_json)
        fprintf(stderr, "thintrace: aligned %" PRId64 " reads\n", self.records);
    return status;
}
