/* Viterbi decoding. The value is the natural logarithm of the best path's probability. */
#include "families/hmm.h"

#include "core/limits.h"
#include "random.h"
#include "readers/numbers.h"
#include "readers/observations.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const key keys[] = {
    {"model", FILE_KEY, NULL, 0, 0, NULL,
     "JSON with states, symbols, start, transition and emission"},
    {"observations", FILE_KEY, NULL, 0, 0, NULL, "symbols as text or .npy, or FASTA"},
    {"likelihoods", FILE_KEY, NULL, 0, 0, NULL,
     "in their place: natural logarithms, with a row for each position and a column for each "
     "state"},
    {"column", TEXT_KEY, NULL, 0, 0, NULL, "the column that has them, by name or by number from 1"},
    {"layout", CHOICE_KEY, "auto", 0, 0, "auto symbols runs one-hot",
     "what a field or a row of them is"},
    HEADER_KEY,
    SEPARATOR_KEY,
    {"record", TEXT_KEY, NULL, 0, 0, NULL, "the name of the FASTA record to take"},
    {"states", INTEGER_KEY, NULL, 1, MAX_STATES, NULL, "of a random model"},
    {"symbols", INTEGER_KEY, "4", 1, MAX_SYMBOLS, NULL, "of a random model"},
    {"moves", INTEGER_KEY, NULL, 1, MAX_STATES, NULL,
     "the transitions from each of its states (default: all)"},
    {"length", INTEGER_KEY, NULL, 1, MAX_OBSERVATIONS, NULL,
     "draw so many observations from the model"},
    SEED_KEY,
    EXPLICIT_KEY,
    {0}};

static tt_status check(const settings *given, tt_error *error) {
    TRY(check_goes_with(given, "column layout", "observations", error));
    TRY(check_file_or_synthetic(given, "model", "states symbols moves", error));
    if (is_given(given, "likelihoods"))
        return is_given(given, "observations") || is_given(given, "length")
                   ? FAIL(error, TT_INVALID,
                          "likelihoods take the place of observations and length")
                   : TT_OK;
    TRY(check_goes_with(given, "header separator", "observations", error));
    return check_file_or_synthetic(given, "observations", "length", error);
}

static footprint estimate(const settings *given) {
    double states = real_of(given, "states") + sqrt(input_bytes(given, "model") / 8);
    double length = real_of(given, "length") + input_bytes(given, "observations") +
                    input_bytes(given, "likelihoods") / (8 * fmax(1, states));
    return (footprint){states * length, states * states * length,
                       length + 8 * states * (states + real_of(given, "symbols"))};
}

tt_status allocate_hmm(hmm_tables *tables, tt_error *error) {
    int64_t states = tables->states.count, symbols = tables->symbols.count;
    if (states > MAX_STATES || symbols > MAX_SYMBOLS || states * symbols > 1 << 26)
        return FAIL(error, TT_LIMIT,
                    "a model may have at most 8192 states, 65536 symbols and 2^26 emissions");
    if (!(tables->start = calloc((size_t)(1 + states * (1 + states + symbols)), sizeof(double))))
        return OUT_OF_MEMORY(error);
    tables->transition = tables->start + states;
    tables->emission = tables->transition + states * states;
    return TT_OK;
}

static void free_hmm(hmm_tables *tables) {
    free_names(&tables->states);
    free_names(&tables->symbols);
    free(tables->start);
}

/* Fills a row with skewed shares that add up to `total`. */
static void random_shares(double *shares, int64_t count, double total, uint64_t *random) {
    double sum = 0;
    for (int64_t k = 0; k < count; k++) {
        double x = random_fraction(random);
        sum += shares[k] = 0.01 + x * x * x;
    }
    for (int64_t k = 0; k < count; k++)
        shares[k] *= total / sum;
}

static tt_status name_all(name_set *names, const char *prefix, int64_t count, tt_error *error) {
    for (int64_t k = 0, number; k < count; k++) {
        char name[32];
        snprintf(name, sizeof name, "%s%" PRId64, prefix, k);
        TRY(intern(names, name, &number, error));
    }
    return TT_OK;
}

/* A state stays as it is nine times in ten. */
static tt_status make_tables(const request *job, hmm_tables *tables) {
    int64_t states = integer_of(job->keys, "states"), symbols = integer_of(job->keys, "symbols");
    uint64_t random = random_stream(integer_of(job->keys, "seed"), 0);
    TRY(name_all(&tables->states, "s", states, job->report.error));
    TRY(name_all(&tables->symbols, "", symbols, job->report.error));
    TRY(allocate_hmm(tables, job->report.error));
    random_shares(tables->start, states, 1, &random);
    for (int64_t state = 0; state < states; state++) {
        int64_t moves = min64(states, integer_or(job->keys, "moves", states));
        random_shares(tables->transition + state * states + min64(state, states - moves), moves,
                      0.1, &random);
        tables->transition[state * states + state] += 0.9;
        random_shares(tables->emission + state * symbols, symbols, 1, &random);
    }
    return TT_OK;
}

static int64_t draw(const double *shares, int64_t count, uint64_t *random) {
    int64_t k = 0;
    for (double x = random_fraction(random); k + 1 < count && x >= shares[k]; k++)
        x -= shares[k];
    return k;
}

static tt_status draw_observations(const request *job, const hmm_tables *tables, bytes *model) {
    int64_t states = tables->states.count, symbols = tables->symbols.count;
    uint64_t random = random_stream(integer_of(job->keys, "seed"), 1);
    int64_t state = draw(tables->start, states, &random);
    for (int64_t left = integer_of(job->keys, "length"); left > 0; left--) {
        TRY(append_symbol(model, draw(tables->emission + state * symbols, symbols, &random),
                          job->report.error));
        state = draw(tables->transition + state * states, states, &random);
    }
    return TT_OK;
}

static tt_status define_by_likelihoods(const request *job, const hmm_tables *tables, mapped *block,
                                       bytes *names, tt_dag **dag) {
    const char *path = text_of(job->keys, "likelihoods");
    number_array read;
    TRY(read_numbers(path,
                     (number_choice){"log-likelihood", hints_of(job->keys), NULL, -INFINITY, names},
                     block, &read, job->report));
    if (read.columns != tables->states.count)
        return FAIL(job->report.error, TT_INVALID,
                    "%s: %" PRId64 " column%s, where the model has %" PRId64 " state%s", path,
                    COUNTED(read.columns), COUNTED(tables->states.count));
    const char *moved = misplaced_name(names, &tables->states.text);
    if (moved)
        note(job->report,
             "%s: the columns are taken in the order of the model's states, though \"%.60s\" has "
             "another place there: put them in that order",
             path, moved);
    tell_reading(job->report,
                 "a model of %" PRId64 " state%s, with likelihoods for %" PRId64 " position%s",
                 COUNTED(read.columns), COUNTED(read.rows));
    tt_array likelihoods = public_array(&read);
    return tt_define_hmm(&(tt_hmm){.size = sizeof(tt_hmm),
                                   .states = read.columns,
                                   .length = read.rows,
                                   .start = tables->start,
                                   .transition = tables->transition,
                                   .likelihood_array = &likelihoods},
                         dag, job->report.error);
}

/* The notes are the names of the states. */
static tt_status build_from(const request *job, hmm_tables *tables, model_inputs *inputs,
                            tt_dag **dag) {
    tt_error *error = job->report.error;
    const char *path = text_of(job->keys, "model"),
               *observations = text_of(job->keys, "observations");
    bytes *symbols = &inputs->arrays[0];
    tables->without_symbols = is_given(job->keys, "likelihoods");
    TRY(path ? job->json->hmm(path, tables, job->report) : make_tables(job, tables));
    TRY(append(&inputs->notes, tables->states.text.data, tables->states.text.size, error));
    if (tables->without_symbols)
        return define_by_likelihoods(job, tables, inputs->numbers, &inputs->arrays[1], dag);
    TRY(observations ? read_observations(job->keys, &tables->symbols, symbols, job->report)
                     : draw_observations(job, tables, symbols));
    if (symbols->size == 0)
        return FAIL(error, TT_INVALID, "%s: there are no observations", observations);
    if (path || observations)
        tell_reading(job->report,
                     "%s of %" PRId64 " state%s and %" PRId64 " symbol%s, with %" PRId64
                     " %sobservation%s",
                     path ? "a model" : "a random model", COUNTED(tables->states.count),
                     COUNTED(tables->symbols.count), symbols->size / 2,
                     observations ? "" : "random ", symbols->size == 2 ? "" : "s");
    return tt_define_hmm(&(tt_hmm){.size = sizeof(tt_hmm),
                                   .states = tables->states.count,
                                   .symbols = tables->symbols.count,
                                   .length = symbols->size / SIZE_OF(uint16_t),
                                   .start = tables->start,
                                   .transition = tables->transition,
                                   .emission = tables->emission,
                                   .observations = (const uint16_t *)symbols->data},
                         dag, error);
}

static tt_status build(const request *job, model_inputs *inputs, tt_dag **dag) {
    hmm_tables tables = {0};
    tt_status status = build_from(job, &tables, inputs, dag);
    free_hmm(&tables);
    return status;
}

const family hmm_family = {
    "hmm", "Viterbi decoding of a hidden Markov model", keys, check, estimate, NULL, build};
