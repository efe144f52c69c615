/* Viterbi decoding. The value is the natural logarithm of the best path's probability. */
#include "families/hmm.h"

#include "answers/answer.h"
#include "problems/hmm/trellis.h"
#include "random.h"
#include "readers/observations.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const key keys[] = {
    {"model", FILE_KEY, NULL, 0, 0, NULL,
     "JSON with states, symbols, start, transition and emission"},
    {"observations", FILE_KEY, NULL, 0, 0, NULL, "symbols, or FASTA"},
    {"record", TEXT_KEY, NULL, 0, 0, NULL, "the name of the FASTA record to take"},
    {"states", INTEGER_KEY, NULL, 1, MAX_STATES, NULL, "of a random model"},
    {"symbols", INTEGER_KEY, "4", 1, MAX_SYMBOLS, NULL, "of a random model"},
    {"length", INTEGER_KEY, NULL, 1, MAX_OBSERVATIONS, NULL,
     "draw so many observations from the model"},
    SEED_KEY,
    EXPLICIT_KEY,
    {0}};

static tt_status check(const settings *given, tt_error *error) {
    TRY(check_file_or_synthetic(given, "model", "states symbols", error));
    return check_file_or_synthetic(given, "observations", "length", error);
}

static footprint estimate(const settings *given) {
    double states = real_of(given, "states") + sqrt(input_bytes(given, "model") / 8);
    double length = real_of(given, "length") + input_bytes(given, "observations");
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

/* The logarithm from the four operations alone, since libraries differ in log's last bit and the
 * file must not. It is good to about two units in the last place. */
static double portable_log(double x) {
    if (x <= 0)
        return -INFINITY;
    int exponent;
    double mantissa = frexp(x, &exponent);
    if (mantissa < M_SQRT1_2) {
        mantissa *= 2;
        exponent--;
    }
    double s = (mantissa - 1) / (mantissa + 1), series = 0;
    for (int k = 25; k >= 3; k -= 2)
        series = (series + 1.0 / k) * s * s;
    return exponent * M_LN2 + (2 * s + 2 * s * series);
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
        random_shares(tables->transition + state * states, states, 0.1, &random);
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
        TRY(append_symbol(model, &tables->symbols,
                          draw(tables->emission + state * symbols, symbols, &random),
                          job->report.error));
        state = draw(tables->transition + state * states, states, &random);
    }
    return TT_OK;
}

/* Appends a padded row of logarithms, from every `step`th probability. */
static tt_status append_row(bytes *model, const double *shares, int64_t step, int64_t states,
                            tt_error *error) {
    for (int64_t k = 0; k < round_up(states, TRELLIS_PADDING); k++) {
        double logarithm = portable_log(k < states ? shares[k * step] : 0);
        TRY(append(model, &logarithm, sizeof logarithm, error));
    }
    return TT_OK;
}

/* The notes are the names of the states. */
static tt_status build_from(const request *job, hmm_tables *tables, bytes *model, bytes *notes) {
    tt_error *error = job->report.error;
    const char *path = text_of(job->keys, "model"),
               *observations = text_of(job->keys, "observations");
    TRY(path ? job->read_hmm(path, tables, job->report) : make_tables(job, tables));
    trellis_header header = {trellis_type.kind, tables->states.count, tables->symbols.count, 0};
    TRY(append(model, NULL, sizeof header, error));
    TRY(append_row(model, tables->start, 1, header.states, error));
    for (int64_t state = 0; state < header.states; state++)
        TRY(append_row(model, tables->transition + state * header.states, 1, header.states, error));
    for (int64_t symbol = 0; symbol < header.symbols; symbol++)
        TRY(append_row(model, tables->emission + symbol, header.symbols, header.states, error));
    int64_t start = model->size;
    TRY(observations ? read_observations(observations, text_of(job->keys, "record"),
                                         &tables->symbols, model, job->report)
                     : draw_observations(job, tables, model));
    header.length = (model->size - start) / symbol_bytes(&tables->symbols);
    if (header.length == 0)
        return FAIL(error, TT_INVALID, "%s: there are no observations", observations);
    memcpy(model->data, &header, sizeof header);
    return append(notes, tables->states.text.data, tables->states.text.size, error);
}

static tt_status build(const request *job, bytes *model, bytes *notes) {
    hmm_tables tables = {0};
    tt_status status = build_from(job, &tables, model, notes);
    free_hmm(&tables);
    return status;
}

static tt_status generate_hmm(const request *job) {
    return write_model(job, build);
}

/* Writes a run when the next position, or the last vertex, ends it. */
static tt_status write_run(answer *out, int64_t vertex) {
    const trellis *model = out->model->model;
    int64_t *run_start = out->state, position = vertex / model->states,
            state = out->previous % model->states;
    if (position > 0 && (position == model->length || vertex % model->states != state)) {
        fprintf(out->file, "%s\t%" PRId64 "\t%" PRId64 "\n", note_at(out, state), *run_start,
                position);
        *run_start = position;
    }
    return TT_OK;
}

static const answer_type runs = {"runs", &trellis_type, sizeof(int64_t), write_run, NULL};

const family hmm_family = {
    "hmm", "Viterbi decoding of a hidden Markov model", keys, check, estimate, generate_hmm, &runs};
