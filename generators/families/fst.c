/* The shortest path through an acyclic weighted automaton. Its answer is the labels on the way. */
#include "random.h"
#include "readers/openfst.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const key keys[] = {
    {"file", FILE_KEY, NULL, 0, 0, NULL, "OpenFst text, tropical and acyclic; or a Kaldi lattice"},
    {"dialect", CHOICE_KEY, NULL, 0, 0, "openfst kaldi",
     "whether 1,5 is one cost or two (default: as the lines show)"},
    {"record", TEXT_KEY, NULL, 0, 0, NULL, "the utterance to take from a Kaldi archive"},
    {"separator", CHOICE_KEY, "auto", 0, 0, "auto tab space", "tab: a label may have blanks in it"},
    {"acceptor", BOOLEAN_KEY, NULL, 0, 0, NULL,
     "whether an arc has one label (default: as the lines show)"},
    {"states", INTEGER_KEY, NULL, 1, 1e8, NULL, "of a random lattice"},
    {"span", INTEGER_KEY, "10", 1, 1e8, NULL, "its longest arc"},
    SEED_KEY,
    EXPLICIT_KEY,
    {"objective", CHOICE_KEY, "min", 0, 0, "min max",
     "max: the file's numbers are scores, as k2's are, and not costs"},
    {"order", CHOICE_KEY, "auto", 0, 0, "auto search", "search: look for a narrow one"},
    {0}};

enum { RANDOM_DEGREE = 3 };

static tt_status check(const settings *given, tt_error *error) {
    TRY(check_goes_with(given, "dialect record separator objective", "file", error));
    return check_file_or_synthetic(given, "file", "states span", error);
}

static footprint estimate(const settings *given) {
    double arcs = RANDOM_DEGREE * real_of(given, "states") + input_bytes(given, "file") / 16;
    return (footprint){arcs, 6 * arcs, 0}; /* the labels take more than the edges */
}

static tt_status make_lattice(const settings *given, automaton *lattice) {
    int64_t states = integer_of(given, "states"), span = integer_of(given, "span"), start;
    uint64_t random = random_stream(integer_of(given, "seed"), 0);
    char from[24], to[24] = "0";
    TRY(intern(&lattice->graph.names, to, &start, lattice->graph.error));
    for (int64_t state = 1; state < states; state++)
        for (int arc_number = 0; arc_number < RANDOM_DEGREE; arc_number++) {
            snprintf(from, sizeof from, "%" PRId64,
                     state - 1 - random_below(&random, min64(state, span)));
            snprintf(to, sizeof to, "%" PRId64, state);
            char label[] = {(char)('a' + random_below(&random, 26)), 0};
            numeral weight = {.whole = true, .integer = random_below(&random, 10)};
            TRY(add_transition(lattice, from, to, label, label, &weight));
        }
    return add_transition(lattice, to, NULL, "", "", NULL);
}

/* The notes are a string for each arc, by its head's place in the file:
 * "head\ttail\tweight\tinput\toutput", with head and tail as places. */
static tt_status note_arcs(const graph *whole, const void *context, int64_t state, bytes *notes) {
    const automaton *machine = context;
    for (int64_t e = whole->in.offsets[state]; e < whole->in.offsets[state + 1]; e++) {
        const arc *each = &whole->arcs[whole->in_arcs[e]];
        char weight[NUMBER_SIZE], front[2 * NUMBER_SIZE];
        format_value(whole->number, each->weight, weight);
        snprintf(front, sizeof front, "%" PRIu32 "\t%" PRIu32 "\t%s\t", whole->place[state],
                 whole->place[each->from], weight);
        TRY(append_text(notes, front, whole->error));
        TRY(append_string(notes, machine->labels.data + machine->label_offsets[whole->in_arcs[e]],
                          whole->error));
    }
    return TT_OK;
}

static tt_status import(const request *job, automaton *machine) {
    TRY(is_given(job->keys, "file") ? read_openfst(machine, job->keys, job->report)
                                    : make_lattice(job->keys, machine));
    TRY(order_graph(&machine->graph));
    return write_graph(job, &machine->graph,
                       (graph_ends){&(int64_t){0}, 1, -1, note_arcs, machine});
}

static tt_status generate_fst(const request *job) {
    const char *path = text_of(job->keys, "file");
    automaton machine = {
        .graph = {.path = path ? path : "fst",
                  .objective = integer_of(job->keys, "objective") ? TT_MAXIMISE : TT_MINIMISE,
                  .error = job->report.error}};
    tt_status status = import(job, &machine);
    free_automaton(&machine);
    return status;
}

const family fst_family = {
    "fst", "the shortest path through a weighted automaton", keys, check, estimate, generate_fst,
    NULL};
