/* A warping from arrays, and its path as pairs. */
#include "problems/warping/warping.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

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

/* Scales each sample to length 1. `a_length` of them are a's. */
static tt_status normalise(double *samples, const warping_header *header, tt_error *error) {
    for (int64_t k = 0; k < header->a_length + header->b_length; k++) {
        double *sample = samples + k * header->dimensions, largest = 0, sum = 0;
        for (int64_t d = 0; d < header->dimensions; d++)
            largest = fmax(largest, fabs(sample[d]));
        if (largest == 0)
            return FAIL(
                error, TT_INVALID, "sample %" PRId64 " of %s is all zeros, and has no cosine",
                k < header->a_length ? k : k - header->a_length, k < header->a_length ? "a" : "b");
        for (int64_t d = 0; d < header->dimensions; d++)
            sum += (sample[d] / largest) * (sample[d] / largest);
        for (int64_t d = 0; d < header->dimensions; d++)
            sample[d] = sample[d] / largest / sqrt(sum);
    }
    return TT_OK;
}

tt_status tt_define_warping(const tt_warping *given, tt_dag **dag, tt_error *error) {
    tt_warping problem;
    TRY(READ_PROBLEM(problem, given, "TT_WARPING_INIT", dag, error));
    if ((unsigned)problem.metric > TT_COSINE || (unsigned)problem.diagonal > 2)
        return FAIL(error, TT_INVALID, "the metric is unknown, or the diagonal is neither 1 nor 2");
    warping_header header = {0,
                             problem.a_length,
                             problem.b_length,
                             problem.windowed ? problem.window : -1,
                             problem.dimensions ? problem.dimensions : 1,
                             problem.metric,
                             problem.subsequence != 0,
                             problem.diagonal == 2};
    TRY(check_samples(problem.a, header.a_length, header.dimensions, "a", error));
    TRY(check_samples(problem.b, header.b_length, header.dimensions, "b", error));
    TRY(check_window(&problem, error));
    const model_type *type = header.metric || header.subsequence || header.doubled
                                 ? &weighted_warping_type
                                 : &warping_type;
    int64_t a_bytes = 8 * header.dimensions * header.a_length,
            b_bytes = 8 * header.dimensions * header.b_length,
            size = type->header_size + a_bytes + b_bytes;
    uint8_t *bytes;
    TRY(begin_model(size, (void **)&bytes, error));
    memcpy(bytes, &header, (size_t)type->header_size);
    double *samples = memcpy(bytes + type->header_size, problem.a, (size_t)a_bytes);
    memcpy(bytes + type->header_size + a_bytes, problem.b, (size_t)b_bytes);
    if (problem.metric == TT_COSINE && normalise(samples, &header, error) != TT_OK) {
        free(bytes);
        return TT_INVALID;
    }
    TRY(finish_model(type, bytes, size, dag, error));
    if (problem.surely_rows || header.a_length != header.b_length ||
        header.dimensions <= header.a_length)
        return TT_OK;
    return keep_model(dag, add_doubt(*dag, error,
                                     "each row is read as a sample, though there are more columns "
                                     "than rows: samples=columns gives the other reading"));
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

const answer_rules warping_pairs = {TT_WARPING, 2, take, NULL, publish, NULL};
