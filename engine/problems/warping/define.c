/* A warping from arrays, and its path as pairs. */
#include "problems/warping/warping.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

tt_status check_window(const tt_warping *problem, tt_error *error) {
    int64_t least = llabs(problem->a_length - problem->b_length);
    if (!problem->windowed || problem->window >= least)
        return TT_OK;
    return FAIL(error, TT_INVALID,
                "the last pair of %" PRId64 " by %" PRId64 " samples lies outside the window: "
                "the least that works is window=%" PRId64,
                problem->a_length, problem->b_length, least);
}

static tt_status check_samples(const double *samples, int64_t length, int64_t dimensions,
                               const char *name, tt_error *error) {
    if (!samples || length < 1 || dimensions < 1)
        return FAIL(error, TT_INVALID, "%s needs at least one sample", name);
    if (length > MAX_LENGTH || dimensions > MAX_DIMENSIONS)
        return FAIL(error, TT_LIMIT, "a series may have at most 4096 dimensions and 2.5e8 samples");
    for (int64_t k = 0; k < length * dimensions; k++)
        if (!(fabs(samples[k]) <= MAX_SAMPLE))
            return FAIL(error, TT_INVALID,
                        "sample %" PRId64
                        " of %s has %g: it must be a number of at most 1e140 in size",
                        k / dimensions, name, samples[k]);
    return TT_OK;
}

tt_status tt_define_warping(const tt_warping *given, tt_dag **dag, tt_error *error) {
    tt_warping problem;
    TRY(READ_PROBLEM(problem, given, "TT_WARPING_INIT", dag, error));
    warping_header header = {0, problem.a_length, problem.b_length,
                             problem.windowed ? problem.window : -1,
                             problem.dimensions ? problem.dimensions : 1};
    TRY(check_samples(problem.a, header.a_length, header.dimensions, "a", error));
    TRY(check_samples(problem.b, header.b_length, header.dimensions, "b", error));
    TRY(check_window(&problem, error));
    int64_t a_bytes = 8 * header.dimensions * header.a_length,
            b_bytes = 8 * header.dimensions * header.b_length;
    uint8_t *bytes;
    TRY(begin_model(SIZE_OF(header) + a_bytes + b_bytes, (void **)&bytes, error));
    memcpy(bytes, &header, sizeof header);
    memcpy(bytes + sizeof header, problem.a, (size_t)a_bytes);
    memcpy(bytes + sizeof header + a_bytes, problem.b, (size_t)b_bytes);
    return finish_model(&warping_type, bytes, SIZE_OF(header) + a_bytes + b_bytes, dag, error);
}

static tt_status take(const tt_dag *dag, path_tracker *at, int64_t vertex, record_sink *out) {
    lattice_point point = locate(dag->model, &at->near, vertex);
    return point.state == ENDED
               ? TT_OK
               : PUT_RECORD(out, along(dag->model, point, true), along(dag->model, point, false));
}

static tt_status publish(const tt_dag *dag, int64_t *records, tt_answer *answer, tt_error *error) {
    (void)dag;
    (void)error;
    answer->pairs = records;
    return TT_OK;
}

const answer_rules warping_pairs = {2, take, NULL, publish, NULL};
