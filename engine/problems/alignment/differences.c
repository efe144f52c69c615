/* Moves a frontier into differences and back, and passes it from strip to strip. */
#include "problems/alignment/differences.h"

#include <string.h>

enum { MOST_ROWS = 4096 }; /* between two conversions, so that the scratch can be bounded */

/* A row of differences. Its arrays are indexed by column - `origin`. */
typedef struct {
    difference_strip strip;
    int64_t origin, low, high;
    int64_t value; /* of the cell in column `low` */
    int8_t gap;    /* a gap from that cell into the next row, less that value */
    int64_t ended; /* the best of the lattice's last column so far */
} packed_row;

static const difference_kernel *choose(const solver *task, difference_strip *scores) {
    const alignment *pair = task->dag->model;
    const lattice *grid = &pair->grid;
    int64_t match = pair->match - 2 * grid->gap_extend, opening = -grid->gap_open;
    int64_t mismatch = max64(pair->mismatch - 2 * grid->gap_extend, -2 * opening);
    if (task->instructions == SCALAR || grid->mode == LOCAL || pair->matrix || is_banded(grid) ||
        (grid->open_ended && pair->match < 0) || match < max64(mismatch, 1) ||
        match + 4 * opening > WIDEST_DIFFERENCE)
        return NULL;
    *scores = (difference_strip){.match = (int8_t)match,
                                 .mismatch = (int8_t)mismatch,
                                 .opening = (int8_t)opening,
                                 .cliff = (int8_t)(match + opening),
                                 .extension = (int8_t)-grid->gap_extend};
    if (!grid->affine && match == 2 && mismatch == 1 && (!grid->open_ended || pair->match == 0))
        return edit_strips_in(task->instructions);
    if (!grid->affine && match == 1 && mismatch == 0 &&
        (!grid->open_ended || grid->gap_extend == 0))
        return lcs_strips_in(task->instructions);
    return byte_strips_in(task->instructions);
}

int64_t difference_height(const solver *task) {
    const difference_kernel *kernel = choose(task, &(difference_strip){0});
    return kernel ? kernel->height : 0;
}

static int64_t array_bytes(const lattice *grid, int64_t width) {
    return round_up(min64(width + MOST_ROWS, grid->last_column + 1) + 2 * DIFFERENCE_MARGIN, 8);
}

int64_t difference_bytes(const solver *task, int64_t width) {
    return difference_height(task) ? 3 * array_bytes(task->dag->model, width) : 0;
}

/* Returns false if some cell is unreachable, or too far from its neighbour. */
SPECIALISED bool pack(const lattice *grid, const tt_value *restrict values, packed_row *row,
                      bool affine, int64_t planes) {
    const int64_t count = row->high - row->low + 1;
    const int64_t extension = grid->gap_extend, opening = -grid->gap_open;
    const uint64_t range = (uint64_t)(row->strip.cliff + opening);
    int8_t *restrict rise = row->strip.rise, *restrict fall = row->strip.fall;
    bool wild = false;
    for (int64_t k = 1; k < count; k++) {
        uint64_t here = (uint64_t)values[planes * k].integer;
        uint64_t change = here - (uint64_t)values[planes * (k - 1)].integer - (uint64_t)extension;
        wild |= change + (uint64_t)opening > range;
        rise[k] = (int8_t)change;
        if (affine)
            fall[k] = (int8_t)(rise[k] +
                               max64(-opening,
                                     (int64_t)((uint64_t)values[planes * k + 1].integer - here)));
    }
    row->value = values[0].integer;
    if (wild || is_bottom(INTEGER_SUM, values[0]))
        return false;
    row->gap = (int8_t)(affine ? max64(-opening, values[1].integer - row->value) : 0);
    return true;
}

/* A gap that is no better than a fresh opening comes back as good as one, and so loses the tie. */
SPECIALISED void unpack(const lattice *grid, const packed_row *row, tt_value *restrict values,
                        bool affine, int64_t planes) {
    const int8_t *rise = row->strip.rise + (row->low - row->origin),
                 *fall = row->strip.fall + (row->low - row->origin);
    const int64_t extension = grid->gap_extend, count = row->high - row->low + 1;
    int64_t value = values[0].integer = row->value;
    if (affine)
        values[1].integer = value + row->gap;
    for (int64_t k = 1; k < count; k++) {
        if (affine)
            values[planes * k + 1].integer = value + extension + fall[k];
        values[planes * k].integer = value += rise[k] + extension;
    }
    for (int64_t k = 0; planes > 1 + affine && k < count; k++)
        values[planes * k + planes - 1].integer = k == count - 1 ? row->ended : INTEGER_BOTTOM;
}

/* Reaches the columns up to `high` by a gap along the row. */
static void extend_row(packed_row *row, int64_t high) {
    int64_t at = row->high + 1 - row->origin, added = high - row->high;
    int8_t opening = row->strip.opening;
    memset(row->strip.rise + at, 0, (size_t)added + 1);
    memset(row->strip.fall + at, -opening, (size_t)added + 1);
    row->strip.rise[at] = (int8_t)-opening;
    row->strip.fall[at] = (int8_t)(-2 * opening);
    row->high = high;
}

static int64_t value_in(const lattice *grid, const packed_row *row, int64_t column) {
    int64_t total = 0;
    for (int64_t k = row->low + 1 - row->origin; k <= column - row->origin; k++)
        total += row->strip.rise[k];
    return row->value + total + (column - row->low) * grid->gap_extend;
}

static void drop_before(const lattice *grid, packed_row *row, int64_t low) {
    int64_t at = low - row->origin;
    row->value = value_in(grid, row, low);
    if (low > row->low && grid->affine && grid->gap_open < 0)
        row->gap = (int8_t)(row->strip.fall[at] - row->strip.rise[at]);
    row->low = low;
}

static void sweep_strip(solver *task, const difference_kernel *kernel, packed_row *row,
                        const box *cells, int64_t top) {
    const alignment *pair = task->dag->model;
    extend_row(row, row_high(cells, top + kernel->height));
    difference_strip job = row->strip;
    job.rise += row->low - row->origin;
    job.fall += row->low - row->origin;
    job.inner += row->low - row->origin;
    job.outer = pair->outer + top;
    job.columns = row->high - row->low + 1;
    job.rise[0] = job.cliff;
    job.fall[0] = (int8_t)(job.cliff + row->gap);
    int8_t edge[TALLEST_DIFFERENCES];
    bool ends = pair->grid.ends_down_column && row->high == pair->grid.last_column;
    int64_t end = ends ? value_in(&pair->grid, row, row->high) : 0;
    job.starts = row->low == 0 && last_start_column(&pair->grid, top + 1) == 0;
    job.edge = ends || job.starts ? edge : NULL;
    kernel->sweep(&job);
    for (int64_t k = 0; ends && k < kernel->height; k++)
        row->ended = max64(row->ended, end += edge[k] + pair->grid.gap_extend);
    task->fast_sweep = kernel->name;
    run_count(task, pair->grid.states * kernel->height * job.columns);
    row->value += job.starts ? 0 : row->gap + kernel->height * pair->grid.gap_extend;
    row->gap = (int8_t)(job.starts ? -job.opening : 0);
    drop_before(&pair->grid, row, row_low(cells, top + kernel->height));
}

/* Sweeps the rows after `top` up to `last`, if their frontier can be packed. */
static bool sweep_rows(solver *task, const box *cells, int64_t top, int64_t last, tt_value *values,
                       arena scratch) {
    const alignment *pair = task->dag->model;
    const lattice *grid = &pair->grid;
    packed_row row = {.low = row_low(cells, top), .high = row_high(cells, top)};
    const difference_kernel *kernel = choose(task, &row.strip);
    int64_t columns = row_high(cells, last) - row.low + 1, size = columns + 2 * DIFFERENCE_MARGIN;
    uint8_t *letters = scratch.data + 2 * size + DIFFERENCE_MARGIN;
    row.origin = row.low;
    row.strip.rise = (int8_t *)scratch.data + DIFFERENCE_MARGIN;
    row.strip.fall = row.strip.rise + size;
    row.strip.inner = letters;
    memset(scratch.data, 0, (size_t)(3 * size));
    memcpy(letters + 1, pair->inner + row.low, (size_t)columns - 1);
    bool packed = grid->planes == 1   ? pack(grid, values + 1, &row, false, 1)
                  : grid->planes == 3 ? pack(grid, values + 1, &row, true, 3)
                  : grid->affine      ? pack(grid, values + 1, &row, true, 2)
                                      : pack(grid, values + 1, &row, false, 2);
    if (!packed || (row.low == 0 && last_start_column(grid, last) == 0 && row.value != 0))
        return false;
    row.ended =
        grid->open_ended ? values[lattice_slot(grid, row.high - row.low, ENDED)].integer : 0;
    for (; top < last && running(task); top += kernel->height)
        sweep_strip(task, kernel, &row, cells, top);
    if (grid->affine && grid->gap_open == 0) /* the kernel had no need of `fall` */
        row.strip.fall = row.strip.rise;
    if (grid->affine)
        unpack(grid, &row, values + 1, true, grid->planes);
    else
        unpack(grid, &row, values + 1, false, grid->planes);
    return true;
}

int64_t sweep_differences(solver *task, const piece *part, tt_value *values, arena scratch) {
    int64_t height = difference_height(task), done = 0;
    if (height == 0 || part->begin == 0 ||
        scratch.size < difference_bytes(task, box_width(&part->box)))
        return 0;
    const lattice *grid = task->dag->model;
    /* A kernel knows only of ends all down the last column. */
    int64_t steps =
        steps_of(part) - (grid->open_ended && (grid->ends_along_row || !grid->ends_down_column) &&
                          part->end > grid->last_row);
    for (int64_t rows; (rows = min64(MOST_ROWS, steps - done) / height * height) > 0;
         done += rows) {
        int64_t top = part->begin - 1 + done;
        if (!running(task) || !sweep_rows(task, &part->box, top, top + rows, values, scratch))
            break;
    }
    return done;
}
