/* A forced alignment from arrays, or from a transcript. */
#include "core/words.h"
#include "problems/ctc/ctc.h"
#include "problems/ctc/transcript.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define BLANK_NAMES "<pad> [pad] <blank> <blk> [blank]"

static tt_status check_targets(const tt_ctc *problem, tt_error *error) {
    int64_t needed = problem->length;
    for (int64_t k = 0; k < problem->length; k++) {
        int64_t token = problem->targets[k];
        if (token < 0 || token >= problem->tokens || token == problem->blank)
            return FAIL(error, TT_INVALID,
                        "target %" PRId64 " is %" PRId64 ", but the tokens are 0 to %" PRId64
                        " and %" PRId64 " is the blank",
                        k, token, problem->tokens - 1, problem->blank);
        needed += k > 0 && token == problem->targets[k - 1];
    }
    if (needed > problem->frames)
        return FAIL(error, TT_NO_PATH,
                    "no path: these targets need %" PRId64
                    " frames, with a blank between equal ones, and there are %" PRId64,
                    needed, problem->frames);
    return TT_OK;
}

static tt_status check_problem(const tt_ctc *problem, const number_array *heard, tt_error *error) {
    if (problem->frames < 1 || problem->tokens < 1 || !heard->data || problem->length < 0 ||
        (problem->length > 0 && !problem->targets))
        return FAIL(error, TT_INVALID,
                    "a forced alignment needs frames, tokens, emissions and targets");
    if (problem->frames > MAX_FRAMES || problem->tokens > MAX_TOKENS)
        return FAIL(error, TT_LIMIT, "there may be at most 2.5e8 frames and 2^24 tokens");
    if (problem->blank < 0 || problem->blank >= problem->tokens)
        return FAIL(error, TT_INVALID, "the blank is %" PRId64 ", but the tokens are 0 to %" PRId64,
                    problem->blank, problem->tokens - 1);
    int64_t frame, token;
    if (find_outlier(heard, MAX_EMISSION, -INFINITY, &frame, &token))
        return FAIL(error, TT_INVALID,
                    "frame %" PRId64 " has %g for token %" PRId64 ": expected a log-probability",
                    frame, array_number(heard, frame, token), token);
    return TT_OK;
}

static tt_status check_names(const tt_ctc *problem, tt_error *error) {
    if (problem->name_count < 0 ||
        (!problem->names && (problem->name_count > 0 || problem->transcript)))
        return FAIL(error, TT_INVALID, "targets as text need a vocabulary");
    if ((unsigned)problem->units > TT_SUBWORDS || (unsigned)problem->unknown > TT_STAR ||
        !(problem->frame_seconds >= 0 && problem->frame_seconds <= 1e9))
        return FAIL(error, TT_INVALID, "units, unknown or frame_seconds is out of range");
    for (int64_t k = 0; k < problem->name_count; k++)
        if (!problem->names[k] || (uint64_t)number_named(problem, k) >= (uint64_t)problem->tokens)
            return FAIL(error, TT_INVALID,
                        "\"%.60s\" is token %" PRId64 ", but the emissions have %" PRId64
                        " columns",
                        problem->names[k] ? problem->names[k] : "", number_named(problem, k),
                        problem->tokens);
    return TT_OK;
}

static tt_status find_blank(tt_ctc *problem, tt_error *error) {
    numeral number = {.whole = true, .integer = problem->blank};
    if (problem->blank_name && !(parse_numeral(problem->blank_name, &number) && number.whole)) {
        suggester hint = suggest_for(problem->blank_name);
        int64_t k = 0;
        while (k < problem->name_count && !consider(&hint, problem->names[k]))
            k++;
        if (k == problem->name_count)
            return k > 0 ? refuse_unknown(&hint, "blank", error)
                         : FAIL(error, TT_INVALID, "a blank by name needs a vocabulary");
        number.integer = number_named(problem, k);
    }
    problem->blank =
        number.integer +
        (number.integer < 0 && number.integer >= -problem->tokens ? problem->tokens : 0);
    return TT_OK;
}

static tt_status write_names(const tt_ctc *problem, int64_t tokens, bytes *notes, tt_error *error) {
    const char **names = calloc((size_t)tokens + 1, sizeof *names);
    tt_status status = names ? TT_OK : OUT_OF_MEMORY(error);
    for (int64_t k = 0; names && k < problem->name_count; k++)
        names[number_named(problem, k)] = problem->names[k];
    for (int64_t k = 0; status == TT_OK && k < tokens; k++)
        status = append_string(notes,
                               k == problem->tokens                       ? "*"
                               : names[k] && !strpbrk(names[k], "\t\r\n") ? names[k]
                                                                          : "",
                               error);
    free(names);
    char seconds[NUMBER_SIZE];
    format_real(problem->frame_seconds > 0 ? problem->frame_seconds : 0.02, seconds);
    return status == TT_OK ? append_string(notes, seconds, error) : status;
}

/* A star is one more column, of zeros. */
static tt_status make_model(const tt_ctc *problem, const number_array *heard, int64_t tokens,
                            tt_dag **dag, tt_error *error) {
    ctc_header *header, shape = {0, problem->frames, tokens, problem->length, problem->blank};
    bool typed = stays_outside(heard);
    int64_t size = ctc_bytes(&shape, typed);
    TRY(begin_model(size, (void **)&header, error));
    *header = shape;
    if (typed)
        *(array_header *)(header + 1) = header_of(heard);
    else
        copy_as_doubles(heard, (double *)(header + 1), tokens);
    int64_t *targets = (int64_t *)header + size / 8 - padded_pairs(shape.length);
    for (int64_t k = -1; k < padded_pairs(shape.length); k++)
        targets[k] = k >= 0 && k < shape.length ? problem->targets[k] : shape.blank;
    return typed ? finish_with_arrays(&typed_ctc_type, header, size,
                                      (const number_array[2]){*heard}, dag, error)
                 : finish_model(&ctc_type, header, size, dag, error);
}

/* Whether token 0 has a blank's name, so that a padding token elsewhere is no rival. */
static bool names_blank(const tt_ctc *problem) {
    for (int64_t k = 0; k < problem->name_count; k++)
        if (number_named(problem, k) == 0 && has_word(BLANK_NAMES, problem->names[k]))
            return true;
    return false;
}

static tt_status add_doubts(const tt_ctc *problem, const number_array *heard, const spelling *spelt,
                            tt_dag *dag, tt_error *error) {
    TRY(doubt_logarithms(dag, heard, "emissions", error));
    if (problem->names && problem->name_count < problem->tokens)
        TRY(add_doubt(dag, error,
                      "the vocabulary names only %" PRId64 " of the emissions' %" PRId64 " tokens",
                      problem->name_count, problem->tokens));
    bool assumed = problem->blank == 0 && !problem->blank_name && !names_blank(problem);
    for (int64_t k = 0; assumed && k < problem->name_count; k++)
        if (number_named(problem, k) != 0 && has_word(BLANK_NAMES, problem->names[k]))
            TRY(add_doubt(dag, error,
                          "token 0 is taken as the blank: if it is %s, give blank=%" PRId64,
                          problem->names[k], number_named(problem, k)));
    if (spelt->recased)
        TRY(add_doubt(dag, error, "some letters are taken in the vocabulary's case"));
    if (spelt->subwords_differ)
        TRY(add_doubt(dag, error,
                      "the text is spelt letter by letter, though the vocabulary has longer tokens "
                      "that fit it: units=subwords takes those"));
    return problem->length == 0
               ? add_doubt(dag, error, "there are no targets, so every frame is a blank")
               : TT_OK;
}

static tt_status define_spelt(tt_ctc problem, const number_array *heard, const spelling *spelt,
                              bytes *notes, tt_dag **dag, tt_error *error) {
    tt_ctc widened = problem;
    widened.tokens += spelt->starred;
    TRY(check_targets(&widened, error));
    TRY(problem.names ? write_names(&problem, widened.tokens, notes, error) : TT_OK);
    TRY(spelt->words.size > 0 ? append(notes, spelt->words.data, spelt->words.size, error) : TT_OK);
    TRY(make_model(&problem, heard, widened.tokens, dag, error));
    return keep_model(dag, add_doubts(&problem, heard, spelt, *dag, error));
}

tt_status tt_define_ctc(const tt_ctc *given, tt_dag **dag, tt_error *error) {
    tt_ctc problem;
    spelling spelt = {0};
    bytes notes = {0};
    TRY(READ_PROBLEM(problem, given, "TT_CTC_INIT", dag, error));
    TRY(check_names(&problem, error));
    TRY(find_blank(&problem, error));
    number_array heard;
    TRY(read_array(problem.emissions, problem.emission_array, problem.frames, problem.tokens,
                   &heard, error));
    TRY(check_problem(&problem, &heard, error));
    tt_status status = problem.transcript ? spell_transcript(&problem, &spelt, error) : TT_OK;
    if (problem.transcript) {
        problem.targets = (const int64_t *)spelt.targets.data;
        problem.length = spelt.targets.size / 8;
    }
    status = status == TT_OK ? define_spelt(problem, &heard, &spelt, &notes, dag, error) : status;
    if (status == TT_OK)
        (*dag)->notes = owned(notes.data, notes.size);
    else
        free(notes.data);
    free(spelt.targets.data);
    free(spelt.words.data);
    return status;
}
