/* A sequence against a graph of sequences. */
#include "core/limits.h"
#include "core/words.h"
#include "random.h"
#include "readers/gfa.h"
#include "readers/sequence.h"
#include "scoring.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const key keys[] = {
    {"graph", FILE_KEY, NULL, 0, 0, NULL, "GFA 1, without cycles or overlaps"},
    {"a", FILE_KEY, NULL, 0, 0, NULL, "the query, in any form that grid reads"},
    {"a_record", TEXT_KEY, NULL, 0, 0, NULL, "the name of the record to take from a"},
    {"prefix", INTEGER_KEY, NULL, 0, MAX_QUERY, NULL, "take only so many of its letters"},
    {"m", INTEGER_KEY, NULL, 1, MAX_QUERY / 2, NULL,
     "about the length of the walks in a random graph"},
    {"divergence", REAL_KEY, "0.1", 0, 1, NULL,
     "its bubbles for each letter, and the errors in a random walk a"},
    SCORING_KEYS("global semiglobal local"),
    STRAND_KEY("both"),
    SEED_KEY,
    EXPLICIT_KEY,
    {0}};

static tt_status check(const settings *given, tt_error *error) {
    if (is_given(given, "graph") != is_given(given, "a"))
        return FAIL(error, TT_INVALID, "give both graph and a");
    TRY(check_file_or_synthetic(given, "graph", "m divergence", error));
    TRY(check_goes_with(given, "a_record prefix", "a", error));
    return check_scores(given, error);
}

static footprint estimate(const settings *given) {
    double rows = real_of(given, "m") * (1 + 4 * real_of(given, "divergence")) +
                  input_bytes(given, "graph") / 8;
    double columns = 1 + real_of(given, "m") +
                     fmin(input_bytes(given, "a"), real_or(given, "prefix", MAX_QUERY));
    return (footprint){3 * rows * columns, 7 * rows * columns, 20 * rows + columns};
}

typedef struct {
    segment_graph *graph;
    bytes *query;
    const char *alphabet;
    double divergence;
    uint64_t random;
    tt_error *error;
} sketch;

static char random_letter(sketch *self) {
    return self->alphabet[random_below(&self->random, (int64_t)strnlen(self->alphabet, 20))];
}

/* If it is `walked`, the query copies it with errors of the three kinds. */
static tt_status random_segment(sketch *self, int64_t length, bool walked) {
    char name[NUMBER_SIZE];
    for (; length > 0; length--) {
        char letter = random_letter(self), wrong = random_letter(self);
        int64_t change =
            random_fraction(&self->random) < self->divergence ? random_below(&self->random, 3) : -1;
        TRY(append(&self->graph->letters, &letter, 1, self->error));
        TRY(append(self->query, &wrong, walked && change > 0, self->error));
        TRY(append(self->query, &letter, walked && (change < 0 || change == 2), self->error));
    }
    snprintf(name, sizeof name, "%" PRId64, self->graph->ends.size / 8 + 1);
    return end_segment(self->graph, false, name, self->error);
}

/* Stretches that all walks share, and between them one to three short alleles, or none. */
static tt_status random_graph(sketch *self, int64_t length) {
    for (int64_t before = -1, alleles = 0; length > 0;) {
        int64_t shared = 1, segment = self->graph->ends.size / 8;
        while (shared < length && random_fraction(&self->random) >= self->divergence)
            shared++;
        TRY(random_segment(self, shared, true));
        for (int64_t k = alleles == 1 ? 0 : 1; k <= alleles && before >= 0; k++)
            TRY(add_link(self->graph, before + k, segment, self->error));
        before = segment;
        length -= shared;
        alleles = length > 1 ? 1 + random_below(&self->random, 3) : 0;
        for (int64_t k = 1, taken = random_below(&self->random, max64(1, alleles)) + 1;
             k <= alleles; k++) {
            int64_t size = random_below(&self->random, 4)
                               ? 1
                               : 1 + random_below(&self->random, clamp64(length - 1, 1, 8));
            TRY(random_segment(self, size, k == taken));
            TRY(add_link(self->graph, before, before + k, self->error));
            length -= k == taken ? size : 0;
        }
        length *= alleles > 0;
    }
    return TT_OK;
}

static tt_status read_both(const request *job, segment_graph *graph, model_inputs *inputs) {
    sequence_choice choice = {text_of(job->keys, "a_record"), "a_record",
                              integer_or(job->keys, "prefix", INT64_MAX), MAX_QUERY, "*"};
    sequence_record query = {.letters = &inputs->arrays[0], .name = &inputs->notes};
    TRY(read_gfa(text_of(job->keys, "graph"), graph, job->report));
    if (graph->turned && strand_of(job->keys) == TT_FORWARD_STRAND)
        note(job->report, "some segments are linked against the strand of the first, which is "
                          "taken as the forward one: strand=both does not depend on that");
    TRY(job->query ? move_sequence(job->query, &query, job->report.error)
                   : read_sequence(text_of(job->keys, "a"), choice, &query, job->report));
    char words[80];
    describe_sequence(&query, words, sizeof words);
    tell_reading(job->report,
                 "a graph of %" PRId64 " segment%s, %" PRId64 " link%s and %" PRId64
                 " letter%s; a: %s",
                 COUNTED(graph->ends.size / 8), COUNTED(graph->links.size / 16),
                 COUNTED(graph->letters.size), words);
    return TT_OK;
}

static tt_status build_from(const request *job, segment_graph *graph, model_inputs *inputs,
                            tt_dag **dag) {
    tt_error *error = job->report.error;
    tt_scores scores = scores_of(job->keys);
    bytes *query = &inputs->arrays[0], *names = &inputs->arrays[1];
    letter_scores matrix;
    TRY(load_matrix(job, &scores, &matrix));
    TRY(append(query, NULL, 0, error));
    sketch made = {graph,
                   query,
                   scores.alphabet ? scores.alphabet : "ACGT",
                   real_of(job->keys, "divergence"),
                   random_stream(integer_of(job->keys, "seed"), 0),
                   error};
    TRY(is_given(job->keys, "graph") ? read_both(job, graph, inputs)
                                     : random_graph(&made, integer_of(job->keys, "m")));
    TRY(is_given(job->keys, "graph") ? TT_OK : append_string(&inputs->notes, "a", error));
    for (const char *name = graph->names.data; name < graph->names.data + graph->names.size;
         name += strlen(name) + 1)
        TRY(append(names, &(const char *){name + (*name == '>')}, sizeof name, error));
    tt_graph_alignment problem = {
        .size = sizeof problem,
        .a = query->data,
        .a_length = query->size,
        .segments = graph->ends.size / 8,
        .letters = graph->letters.data,
        .ends = (const int64_t *)graph->ends.data,
        .links = graph->links.size / 16,
        .link_ends = (const int64_t *)graph->links.data,
        .names = (const char *const *)names->data,
        .mode = (tt_mode)integer_of(job->keys, "mode"),
        .scores = scores,
        .strand = job->query && job->query->stands_in ? TT_FORWARD_STRAND : strand_of(job->keys)};
    TRY(tt_define_graph_alignment(&problem, dag, error));
    TRY(append_string(&inputs->notes, "+", error));
    return append(&inputs->notes, graph->names.data, graph->names.size, error);
}

static tt_status build(const request *job, model_inputs *inputs, tt_dag **dag) {
    segment_graph graph = {0};
    tt_status status = build_from(job, &graph, inputs, dag);
    free_segments(&graph);
    return status;
}

const family graph_family = {"graph", "a sequence against a graph", keys, check, estimate, NULL,
                             build};
