/* Forced alignment of speech. The value is the log-probability of the best alignment. */
#include "api/inspect.h"
#include "core/words.h"
#include "family.h"
#include "random.h"
#include "readers/numbers.h"
#include "readers/transcript.h"

#include <inttypes.h>
#include <string.h>

static const key keys[] = {
    {"emissions", FILE_KEY, NULL, 0, 0, NULL,
     "log-probabilities, as .npy or text: a row for each frame"},
    {"targets", FILE_KEY, NULL, 0, 0, NULL, "token numbers; or text, with a vocabulary"},
    {"vocabulary", FILE_KEY, NULL, 0, 0, NULL,
     "a token a line, a JSON list, or a JSON map to numbers"},
    {"units", CHOICE_KEY, "letters", 0, 0, "letters words subwords",
     "what in the text is one token"},
    {"unknown", CHOICE_KEY, "refuse", 0, 0, "refuse skip star",
     "what becomes of text that the vocabulary lacks; a star matches any frame"},
    {"language", TEXT_KEY, NULL, 0, 0, NULL, "which of a file's vocabularies to take"},
    {"frame_seconds", REAL_KEY, "0.02", 1e-9, 1e9, NULL, "for the times of words"},
    HEADER_KEY,
    SEPARATOR_KEY,
    {"blank", NUMBER_OR_NAME_KEY, "0", -MAX_TOKENS, MAX_TOKENS - 1, NULL,
     "the blank token: its name, or its number, which counts from the end if negative"},
    {"frames", INTEGER_KEY, NULL, 1, MAX_FRAMES, NULL, "of random emissions"},
    {"length", INTEGER_KEY, NULL, 0, MAX_FRAMES, NULL,
     "the random targets (default: a quarter of the frames)"},
    {"tokens", INTEGER_KEY, "32", 2, MAX_TOKENS, NULL, "with the blank"},
    {"sound", CHOICE_KEY, "speech", 0, 0, "speech noise",
     "whether random emissions follow the targets"},
    SEED_KEY,
    EXPLICIT_KEY,
    {0}};

static int64_t length_of(const settings *given) {
    return integer_or(given, "length", integer_of(given, "frames") / 4);
}

static tt_status check(const settings *given, tt_error *error) {
    if (is_given(given, "emissions") != is_given(given, "targets"))
        return FAIL(error, TT_INVALID, "give both emissions and targets");
    TRY(check_file_or_synthetic(given, "emissions", "frames length tokens sound", error));
    TRY(check_goes_with(given, "vocabulary header separator", "emissions", error));
    TRY(check_goes_with(given, "units unknown language frame_seconds", "vocabulary", error));
    if (length_of(given) > integer_of(given, "frames"))
        return FAIL(error, TT_INVALID, "there cannot be more targets than frames");
    return TT_OK;
}

static footprint estimate(const settings *given) {
    double frames = real_of(given, "frames") + input_bytes(given, "emissions") / 128;
    double states = 2 * ((double)length_of(given) + input_bytes(given, "targets")) + 1;
    return (footprint){frames * states, 2.5 * frames * states,
                       8 * frames * real_of(given, "tokens") + 4 * states};
}

/* About normal, from the four operations alone, and rounded as a model's floats are. */
static double random_emission(uint64_t *random, double mean, double deviation) {
    double sum = random_fraction(random);
    sum += random_fraction(random);
    sum += random_fraction(random);
    return (float)fmin(0, mean + 2 * deviation * (sum - 1.5));
}

/* As a trained model hears speech: each target is one sharp peak among blanks, at an uneven pace.
 * One frame in thirty is misheard. Noise has no peaks. */
static void make_emissions(const tt_ctc *problem, bool speech, double *emissions,
                           uint64_t *random) {
    for (int64_t frame = 0, spoken = 0; frame < problem->frames; frame++) {
        bool speaks = random_below(random, problem->frames - frame) < problem->length - spoken;
        int64_t truth = speaks ? problem->targets[spoken++] : problem->blank;
        int64_t heard = random_below(random, 30) ? truth : random_below(random, problem->tokens);
        for (int64_t token = 0; token < problem->tokens; token++)
            *emissions++ = !speech          ? random_emission(random, -4, 1)
                           : token == heard ? random_emission(random, -0.1, 0.05)
                                            : random_emission(random, token == truth ? -3 : -9,
                                                              token == truth ? 1 : 2);
    }
}

static tt_status make_problem(const request *job, model_inputs *inputs, tt_ctc *problem) {
    uint64_t random = random_stream(integer_of(job->keys, "seed"), 0);
    problem->frames = integer_of(job->keys, "frames");
    problem->tokens = integer_of(job->keys, "tokens");
    problem->length = length_of(job->keys);
    problem->blank =
        integer_of(job->keys, "blank") + (integer_of(job->keys, "blank") < 0 ? problem->tokens : 0);
    TRY(append(&inputs->arrays[0], NULL, 8 * problem->frames * problem->tokens, job->report.error));
    TRY(append(&inputs->arrays[1], NULL, 8 * problem->length, job->report.error));
    int64_t *targets = (int64_t *)inputs->arrays[1].data;
    for (int64_t k = 0; k < problem->length; k++) {
        targets[k] = random_below(&random, problem->tokens - 1);
        targets[k] += targets[k] >= problem->blank;
    }
    problem->targets = targets;
    make_emissions(problem, integer_of(job->keys, "sound") == 0, (double *)inputs->arrays[0].data,
                   &random);
    return TT_OK;
}

static tt_status read_numbered(const request *job, mapped *block, bytes *targets) {
    const char *path = text_of(job->keys, "targets");
    number_array read;
    TRY(read_numbers(path, (number_choice){"target", hints_of(job->keys), NULL, 0, NULL}, block,
                     &read, job->report));
    if (min64(read.rows, read.columns) > 1)
        return FAIL(job->report.error, TT_INVALID, "%s: expected one row or one column of targets",
                    path);
    for (int64_t k = 0; k < read.rows * read.columns; k++) {
        double token = array_number(&read, k / read.columns, k % read.columns);
        if (token != floor(token) || fabs(token) > MAX_TOKENS)
            return FAIL(job->report.error, TT_INVALID, "%s: %g is no token's number", path, token);
        TRY(append(targets, &(int64_t){(int64_t)token}, sizeof(int64_t), job->report.error));
    }
    return TT_OK;
}

static tt_status read_spoken(const request *job, vocabulary *tokens, model_inputs *inputs,
                             tt_ctc *problem) {
    bytes *names = &inputs->arrays[2];
    TRY(read_vocabulary(job, tokens));
    TRY(append(names, NULL, 0, job->report.error));
    for (int64_t k = 0; k < tokens->names.count; k++)
        TRY(append(names, &(const char *){name_at(&tokens->names, k)}, sizeof(char *),
                   job->report.error));
    TRY(read_transcript(text_of(job->keys, "targets"), &inputs->arrays[1], job->report));
    problem->name_count = tokens->names.count;
    problem->names = (const char *const *)names->data;
    problem->numbers = (const int64_t *)tokens->numbers.data;
    problem->transcript = inputs->arrays[1].data;
    problem->units = is_given(job->keys, "units")
                         ? (tt_units)(TT_LETTERS + integer_of(job->keys, "units"))
                         : TT_USUAL_UNITS;
    problem->unknown = (tt_unknown)integer_of(job->keys, "unknown");
    problem->frame_seconds = real_of(job->keys, "frame_seconds");
    return TT_OK;
}

static tt_status read_problem(const request *job, vocabulary *tokens, model_inputs *inputs,
                              tt_ctc *problem, tt_array *emissions) {
    number_array heard;
    TRY(read_numbers(text_of(job->keys, "emissions"),
                     (number_choice){"emission", hints_of(job->keys), NULL, -INFINITY, NULL},
                     inputs->numbers, &heard, job->report));
    *emissions = public_array(&heard);
    problem->emission_array = emissions;
    problem->frames = heard.rows;
    problem->tokens = tokens->size = heard.columns;
    if (is_given(job->keys, "vocabulary"))
        return read_spoken(job, tokens, inputs, problem);
    TRY(read_numbered(job, &inputs->numbers[1], &inputs->arrays[1]));
    problem->length = inputs->arrays[1].size / 8;
    problem->targets = (const int64_t *)inputs->arrays[1].data;
    return TT_OK;
}

/* The library knows a transcript's lines, but not its file. */
static tt_status name_transcript(const request *job, tt_status status) {
    tt_error cause = *job->report.error;
    const char *rest = strstr(cause.message, " of the targets: ");
    if (!rest || strncmp(cause.message, "line ", 5) != 0)
        return status;
    return FAIL(job->report.error, status, "%s:%.*s%.800s", text_of(job->keys, "targets"),
                (int)(rest - cause.message) - 5, cause.message + 5, strchr(rest, ':'));
}

static tt_status build(const request *job, model_inputs *inputs, tt_dag **dag) {
    tt_ctc problem = {.size = sizeof problem,
                      .blank_name =
                          is_given(job->keys, "blank") ? text_of(job->keys, "blank") : NULL};
    vocabulary tokens = {0};
    tt_array emissions;
    bool from_files = is_given(job->keys, "emissions");
    tt_status status = from_files ? read_problem(job, &tokens, inputs, &problem, &emissions)
                                  : make_problem(job, inputs, &problem);
    problem.emissions = (const double *)inputs->arrays[0].data;
    status = status == TT_OK ? tt_define_ctc(&problem, dag, job->report.error) : status;
    free_vocabulary(&tokens);
    if (status == TT_OK && from_files)
        tell_reading(
            job->report, "%" PRId64 " frame%s of %" PRId64 " token%s, and %" PRId64 " target%s",
            COUNTED(problem.frames), COUNTED(problem.tokens), COUNTED(sizes_of(*dag).targets));
    return status == TT_OK || !problem.transcript ? status : name_transcript(job, status);
}

const family ctc_family = {"ctc", "forced alignment of speech", keys, check, estimate, NULL, build};
