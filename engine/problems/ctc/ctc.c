/* The definition of a forced alignment's DAG, its constructor and its answer. */
#include "problems/ctc/ctc.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static bool may_skip(const ctc *model, int64_t state) {
    return state % 2 == 1 && state > 1 &&
           model->targets[state / 2] != model->targets[state / 2 - 1];
}

static int64_t describe(const tt_dag *dag, row_hint *near, int64_t vertex, tt_edge *edges,
                        tt_error *error) {
    (void)near;
    (void)error;
    const ctc *model = dag->model;
    int64_t frame = vertex / model->states, state = vertex % model->states, count = 0;
    if (frame == model->frames) {
        edges[0] = (tt_edge){vertex - 1 - (model->length > 0), real_value(0)};
        edges[1] = (tt_edge){vertex - 1, real_value(0)};
        return 1 + (model->length > 0);
    }
    tt_value weight =
        real_value(model->emissions[frame * model->tokens +
                                    (state % 2 ? model->targets[state / 2] : model->blank)]);
    if (frame == 0) {
        edges[0] = (tt_edge){TT_START, weight};
        return state < 2;
    }
    for (; count <= min64(state, 1 + may_skip(model, state)); count++)
        edges[count] = (tt_edge){vertex - model->states - count, weight};
    return count;
}

static int64_t count_edges(const tt_dag *dag) {
    const ctc *model = dag->model;
    int64_t in_a_frame = 2 * model->states - 1;
    for (int64_t state = 1; state < model->states; state += 2)
        in_a_frame += may_skip(model, state);
    return (model->frames - 1) * in_a_frame + 1 + (model->length > 0);
}

static bool is_emission(double x) {
    return x == -INFINITY || fabs(x) <= MAX_EMISSION;
}

double best_emission(const ctc *model, int64_t frame) {
    const double *emission = model->emissions + frame * model->tokens;
    double best = -INFINITY;
    for (int64_t token = 0; token < model->tokens; token++)
        best = emission[token] > best ? emission[token] : best;
    return best > -INFINITY ? best : 0;
}

static void mark_ceilings(ctc *model) {
    double sum = 0;
    for (int64_t frame = model->frames - 1; frame >= 0; frame--) {
        double best = best_emission(model, frame);
        model->ceilings[frame / model->mark_frames] = sum += best;
        model->magnitude += fabs(best);
    }
}

static tt_status attach(tt_dag *dag, const uint8_t *bytes, int64_t size, tt_error *error) {
    const ctc_header *header = (const ctc_header *)bytes;
    if (header->frames < 1 || header->frames > MAX_FRAMES || header->tokens < 1 ||
        header->tokens > MAX_TOKENS || (uint64_t)header->length > (uint64_t)header->frames ||
        (uint64_t)header->blank >= (uint64_t)header->tokens || size != ctc_bytes(header))
        return BAD_MODEL(error);
    ctc *model = dag->model;
    const double *emissions = (const double *)(header + 1);
    *model = (ctc){.frames = header->frames,
                   .tokens = header->tokens,
                   .length = header->length,
                   .blank = header->blank,
                   .states = 2 * header->length + 1,
                   .pairs = padded_pairs(header->length),
                   .emissions = emissions,
                   .targets = (const int64_t *)(emissions + header->frames * header->tokens) + 1,
                   .mark_frames = divide_up(header->frames, CEILING_MARKS)};
    bool sound = true;
    for (int64_t k = 0; k < model->frames * model->tokens; k++)
        sound &= is_emission(emissions[k]);
    for (int64_t k = -1; k < model->pairs; k++)
        sound &= (uint64_t)model->targets[k] < (uint64_t)model->tokens;
    if (!sound)
        return BAD_MODEL(error);
    mark_ceilings(model);
    dag->objective = TT_MAXIMISE;
    dag->number = TT_REAL;
    dag->target = model->frames * model->states;
    dag->vertices = dag->target + 1;
    dag->sources_end = min64(2, model->states);
    dag->max_degree = 3;
    dag->depth = model->frames + 1;
    dag->busiest_vertex = min64(1, model->frames - 1) * model->states;
    dag->describe = describe;
    dag->rows = &ctc_view;
    dag_describe_ring(dag, model->states + 2);
    return TT_OK;
}

const model_type ctc_type = {5,           sizeof(ctc_header), sizeof(ctc), attach,
                             count_edges, &ctc_spans,         NULL};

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

static tt_status check_problem(const tt_ctc *problem, tt_error *error) {
    if (problem->frames < 1 || problem->tokens < 1 || !problem->emissions || problem->length < 0 ||
        (problem->length > 0 && !problem->targets))
        return FAIL(error, TT_INVALID,
                    "a forced alignment needs frames, tokens, emissions and targets");
    if (problem->frames > MAX_FRAMES || problem->tokens > MAX_TOKENS)
        return FAIL(error, TT_LIMIT, "there may be at most 2.5e8 frames and 2^24 tokens");
    if (problem->blank < 0 || problem->blank >= problem->tokens)
        return FAIL(error, TT_INVALID, "the blank is %" PRId64 ", but the tokens are 0 to %" PRId64,
                    problem->blank, problem->tokens - 1);
    for (int64_t k = 0; k < problem->frames * problem->tokens; k++)
        if (!is_emission(problem->emissions[k]))
            return FAIL(error, TT_INVALID,
                        "frame %" PRId64 " has %g for token %" PRId64
                        ": expected a log-probability",
                        k / problem->tokens, problem->emissions[k], k % problem->tokens);
    return check_targets(problem, error);
}

tt_status tt_define_ctc(const tt_ctc *given, tt_dag **dag, tt_error *error) {
    tt_ctc problem;
    TRY(READ_PROBLEM(problem, given, "TT_CTC_INIT", dag, error));
    TRY(check_problem(&problem, error));
    ctc_header *header, shape = {0, problem.frames, problem.tokens, problem.length, problem.blank};
    TRY(begin_model(ctc_bytes(&shape), (void **)&header, error));
    *header = shape;
    int64_t *targets = (int64_t *)(header + 1) + shape.frames * shape.tokens + 1;
    memcpy(header + 1, problem.emissions, (size_t)(8 * shape.frames * shape.tokens));
    for (int64_t k = -1; k < padded_pairs(shape.length); k++)
        targets[k] = k >= 0 && k < shape.length ? problem.targets[k] : shape.blank;
    return finish_model(&ctc_type, header, ctc_bytes(&shape), dag, error);
}

/* A target's span ends when the path leaves its state. */
static tt_status take(const tt_dag *dag, path_tracker *at, int64_t vertex, record_sink *out) {
    const ctc *model = dag->model;
    int64_t frame = at->taken, begin = at->a, state = at->previous % model->states;
    if (frame == 0 || (frame < model->frames && vertex - at->previous == model->states))
        return TT_OK;
    at->a = frame;
    return state % 2 ? PUT_RECORD(out, model->targets[state / 2], begin, frame) : TT_OK;
}

double span_score(const ctc *model, const int64_t *span) {
    double sum = 0;
    for (int64_t frame = span[1]; frame < span[2]; frame++)
        sum += model->emissions[frame * model->tokens + span[0]];
    return sum / (double)(span[2] - span[1]);
}

static tt_status publish(const tt_dag *dag, int64_t *records, tt_answer *answer, tt_error *error) {
    answer->spans = records;
    if (!(answer->scores = calloc((size_t)answer->count + 1, sizeof(double))))
        return OUT_OF_MEMORY(error);
    for (int64_t k = 0; k < answer->count; k++)
        answer->scores[k] = span_score(dag->model, records + 3 * k);
    return TT_OK;
}

const answer_rules ctc_spans = {TT_CTC, 3, take, NULL, publish, NULL};
