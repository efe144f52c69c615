#include "problems/alignment/local.h"

int64_t local_bytes(const solver *task, int64_t width) {
    const alignment *pair = task->dag->model;
    const lattice *grid = &pair->grid;
    bool suits = task->instructions != SCALAR && grid->mode == LOCAL && !is_banded(grid) &&
                 grid->gap_open + grid->gap_extend >= -DEAREST_GAP && pair->best_pair > 0 &&
                 pair->best_pair <= INT8_MAX && pair->worst_pair >= INT8_MIN &&
                 pair->worst_pair <= 0;
    return suits ? 8 * (width + INT64_C(2) * LOCAL_MARGIN) : 0;
}

/* Returns the greatest value. One below 0 is raised to that, if only a gap from it is kept. */
static int64_t pack(const local_strip *job, const tt_value *values) {
    const lattice *grid = &job->pair->grid;
    const int64_t planes = grid->planes, opening = grid->gap_open, extension = grid->gap_extend;
    int64_t highest = 0;
    for (int64_t k = 0; k < job->columns; k++, values += planes) {
        int64_t here = max64(values[0].integer, 0), ended = max64(values[planes - 1].integer, here);
        int64_t gap = planes > 2 ? max64(here + opening, values[1].integer) : here;
        job->main[k] = (int16_t)(LOCAL_ZERO + here);
        job->down[k] = (int16_t)(LOCAL_ZERO + gap + extension);
        job->highest[k] = (int16_t)(LOCAL_ZERO + ended);
        highest = max64(highest, ended);
    }
    return highest;
}

/* A gap that is no better than a fresh opening comes back as good as one, and so loses the tie. */
static void unpack(const local_strip *job, tt_value *values) {
    const int64_t planes = job->pair->grid.planes, extension = job->pair->grid.gap_extend;
    int64_t ended = 0;
    for (int64_t k = 0; k < job->columns; k++, values += planes) {
        values[0].integer = job->main[k] - LOCAL_ZERO;
        values[1].integer = job->down[k] - LOCAL_ZERO - extension;
        values[planes - 1].integer = ended = max64(ended, job->highest[k] - LOCAL_ZERO);
    }
}

/* The piece's box is a rectangle. */
int64_t sweep_local(solver *task, const piece *part, tt_value *values, arena scratch) {
    const alignment *pair = task->dag->model;
    int64_t columns = box_width(&part->box), bytes = local_bytes(task, columns), size = bytes / 8;
    if (bytes == 0 || bytes > scratch.size || part->begin == 0)
        return 0;
    int16_t *arrays = (int16_t *)scratch.data + LOCAL_MARGIN, *inner = arrays + 3 * size;
    local_strip job = {pair,          part->begin - 1,   columns, arrays,
                       arrays + size, arrays + 2 * size, inner};
    const local_kernel *kernel = local_strips_in(task->instructions);
    int64_t room = INT16_MAX - LOCAL_ZERO - pack(&job, values + 1);
    int64_t rows =
        clamp64(room / pair->best_pair, 0, steps_of(part)) / kernel->height * kernel->height;
    for (int64_t k = -LOCAL_MARGIN; k < columns + LOCAL_MARGIN && rows > 0; k++)
        inner[k] =
            (int16_t)(k > 0 && k < columns ? pair->inner[part->box.column_low + k - 1] : NO_LETTER);
    for (; job.top < part->begin - 1 + rows && running(task); job.top += kernel->height) {
        for (int64_t k = columns; k < columns + LOCAL_MARGIN; k++)
            job.main[k] = job.down[k] = job.highest[k] = LOCAL_ZERO;
        kernel->sweep(&job);
        task->fast_sweep = "local lanes";
        run_count(task, pair->grid.states * kernel->height * columns);
    }
    if (rows > 0)
        unpack(&job, values + 1);
    return rows;
}
