/* A forced alignment as each token's frames, or as each word's times. */
#include "answers/answer.h"

#include <inttypes.h>
#include <stdlib.h>

enum { TOKENS, WORDS };

typedef struct {
    int64_t target, word;
    int64_t begin, frames; /* of the word so far */
    double sum;
} progress;

static double span_score(const answer *out, const int64_t *span) {
    double sum = 0;
    for (int64_t frame = span[1]; frame < span[2]; frame++)
        sum += emission_of(out->model, frame, span[0]);
    return sum / (double)(span[2] - span[1]);
}

static tt_status begin(answer *out) {
    if (out->format == WORDS && out->note_count <= out->sizes.columns)
        return FAIL(out->sink.error, TT_INVALID, "words need targets as text, with a vocabulary");
    return TT_OK;
}

static void add_to_word(const answer *out, const int64_t *span) {
    progress *at = out->state;
    int64_t tokens = out->sizes.columns, target = at->target++;
    char *rest;
    int64_t first = strtoll(note_at(out, tokens + 1 + at->word), &rest, 10),
            end = strtoll(rest, &rest, 10);
    if (target == first)
        *at = (progress){at->target, at->word, span[1], 0, 0};
    at->frames += span[2] - span[1];
    at->sum += span_score(out, span) * (double)(span[2] - span[1]);
    if (at->target != end)
        return;
    double seconds = strtod(note_at(out, tokens), NULL);
    fprintf(out->file, "%s\t%.10g\t%.10g\t%.6g\n", rest + (*rest == '\t'),
            seconds * (double)at->begin, seconds * (double)span[2], at->sum / (double)at->frames);
    at->word++;
}

static tt_status write_span(answer *out, const int64_t *span) {
    if (out->format == WORDS) {
        add_to_word(out, span);
        return TT_OK;
    }
    if (*note_at(out, span[0]))
        fputs(note_at(out, span[0]), out->file);
    else
        fprintf(out->file, "%" PRId64, span[0]);
    fprintf(out->file, "\t%" PRId64 "\t%" PRId64 "\t%.6g\n", span[1], span[2],
            span_score(out, span));
    return TT_OK;
}

const answer_type speech_answer = {.formats = "tokens words",
                                   .problem = TT_CTC,
                                   .state_size = sizeof(progress),
                                   .record = write_span,
                                   .begin = begin};
