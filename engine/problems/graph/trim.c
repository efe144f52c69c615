/* Trims the columns of a graph alignment that cannot lead to a known vertex. A walk passes at most
 * one letter a row, so each further letter of the query costs an extension. */
#include "problems/graph/graph.h"

#include <stdlib.h>
#include <string.h>

enum { GRAIN = 64, LEAST_TRIMMED_COLUMNS = 64 };

static trimming_plan plan(const solver *task) {
    const graph_model *model = task->dag->model;
    int64_t step = llabs(model->best_pair) - model->scores.gap_open - model->scores.gap_extend;
    return (trimming_plan){model->columns >= LEAST_TRIMMED_COLUMNS ? GRAIN : 0, 2,
                           1 + (int64_t)log2(1 + 2.0 * (double)step) / 7, 0};
}

/* `end` is the goal's column, or -1 if it may be any. */
static int64_t first_alive(const graph_model *model, const piece *part, int64_t end, int64_t floor,
                           const tt_value *values) {
    const box *cells = &part->box;
    int64_t rows = steps_of(part), best = max64(model->best_pair, 0), first = cells->column_high;
    int64_t extension = end < 0 ? 0 : model->scores.gap_extend, slack = best * rows - floor;
    if (has_open_ends(model) && slack >= 0) { /* a fresh start would do */
        int64_t start = extension < 0 ? end - rows + slack / extension : 0;
        if (model->scores.mode == TT_LOCAL || start <= 0)
            first = clamp64(start, cells->column_low, first);
    }
    for (int64_t buffer = 0; buffer < model->buffers; buffer++) {
        const tt_value *cell = values + buffer_slot(cells, buffer);
        for (int64_t column = cells->column_low; column < first; column++, cell += 2) {
            int64_t across = end < 0 ? rows : end - column;
            if (cell->integer + best * min64(across, rows) + extension * max64(0, across - rows) >=
                floor)
                first = column;
        }
    }
    return first;
}

static void trim(const solver *task, piece *part, goal aim, tt_value *values) {
    const graph_model *model = task->dag->model;
    box before = part->box, *cells = &part->box;
    int64_t column = aim.vertex % model->row_vertices / CELL_STATES;
    bool ended = column == model->columns;
    cells->column_high = min64(cells->column_high, column);
    if (part->begin > 0 && !is_bottom(INTEGER_SUM, aim.floor)) {
        bool passes_by = ended ? values[END_SLOT].integer >= aim.floor.integer
                               : aim.vertex < part->begin * model->row_vertices;
        int64_t end = ended && model->scores.mode == TT_LOCAL ? -1 : cells->column_high;
        cells->column_low = passes_by ? cells->column_high
                                      : first_alive(model, part, end, aim.floor.integer, values);
    }
    cells->diagonal_high = box_columns(cells);
    for (int64_t buffer = 0; buffer < model->buffers && cells->diagonal_high < before.diagonal_high;
         buffer++)
        memmove(values + buffer_slot(cells, buffer),
                values + buffer_slot(&before, buffer) + 2 * (cells->column_low - before.column_low),
                (size_t)(16 * box_columns(cells)));
    aim_piece(model, part, aim.vertex);
}

static void sweep_values(solver *task, const piece *part, tt_value *values, arena scratch) {
    (void)scratch;
    sweep(task, part, part->begin, part->end, (frontier){values, NULL, NULL});
}

const trimming graph_trimming = {plan, trim, sweep_values};
