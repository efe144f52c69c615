/* Forced alignment of speech. The value is the log-probability of the best alignment. */
#include "problems/ctc/ctc.h"
#include "answers/answer.h"
#include "family.h"
#include "random.h"
#include "words.h"

#include <inttypes.h>

static const key keys[] = {
    {"blank", INTEGER_KEY, "0", 0, MAX_TOKENS - 1, NULL, "the number of the blank token"},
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
    if (!is_given(given, "frames"))
        return FAIL(error, TT_INVALID, "give frames for a synthetic instance");
    if (length_of(given) > integer_of(given, "frames"))
        return FAIL(error, TT_INVALID, "there cannot be more targets than frames");
    return TT_OK;
}

static footprint estimate(const settings *given) {
    double frames = real_of(given, "frames"), states = 2 * (double)length_of(given) + 1;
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

static tt_status build(const request *job, model_inputs *inputs, tt_dag **dag) {
    tt_ctc problem = {.size = sizeof problem, .blank = integer_of(job->keys, "blank")};
    TRY(make_problem(job, inputs, &problem));
    problem.emissions = (const double *)inputs->arrays[0].data;
    return tt_define_ctc(&problem, dag, job->report.error);
}

static tt_status generate_ctc(const request *job) {
    return write_model(job, build);
}

static tt_status write_span(answer *out, const int64_t *span) {
    fprintf(out->file, "%" PRId64 "\t%" PRId64 "\t%" PRId64 "\t%.6g\n", span[0], span[1], span[2],
            span_score(out->model->model, span));
    return TT_OK;
}

static const answer_type spans = {.formats = "tokens", .model = &ctc_type, .record = write_span};

const family ctc_family = {"ctc", "forced alignment of speech", keys, check, estimate, generate_ctc,
                           &spans};
