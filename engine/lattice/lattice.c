/* The definition of the lattice DAGs. */
#include "lattice/lattice.h"

int64_t cells_before(const box *cells, int64_t row) {
    int64_t growing = clamp64(cells->column_high - cells->diagonal_high + 1, 0, row);
    int64_t flush = clamp64(cells->column_low - cells->diagonal_low, 0, row);
    int64_t highs = growing * (growing - 1) / 2 + growing * cells->diagonal_high +
                    (row - growing) * cells->column_high;
    int64_t lows = flush * cells->column_low + (row * (row - 1) - flush * (flush - 1)) / 2 +
                   (row - flush) * cells->diagonal_low;
    return highs - lows + row;
}

/* The row of a band that has this cell. */
static row_hint search_band(const lattice *grid, row_hint near, int64_t cell) {
    const box *cells = &grid->whole;
    if (cell >= near.end && near.end > 0 && near.row < grid->last_row) {
        int64_t end = near.end + row_high(cells, near.row + 1) - row_low(cells, near.row + 1) + 1;
        if (cell < end) /* most often it is the next one */
            return (row_hint){near.row + 1, near.end, end};
    }
    int64_t low = 0, high = grid->last_row;
    while (low < high) {
        int64_t middle = high - (high - low) / 2;
        if (cells_before(cells, middle) <= cell)
            low = middle;
        else
            high = middle - 1;
    }
    return (row_hint){low, cells_before(cells, low), cells_before(cells, low + 1)};
}

static row_hint search_full_rows(const lattice *grid, row_hint near, int64_t cell) {
    const int64_t width = grid->last_column + 1;
    int64_t row =
        (uint64_t)(cell - near.end) < (uint64_t)width && near.end > 0 ? near.row + 1 : cell / width;
    row = min64(row, grid->last_row);
    return (row_hint){row, row * width, (row + 1) * width};
}

lattice_point locate(const lattice *grid, row_hint *near, int64_t vertex) {
    uint64_t number = (uint64_t)vertex; /* constants divide faster */
    int64_t cell = (int64_t)(grid->states == 3 ? number / 3 : number >> grid->states / 2);
    if (cell < near->begin || cell >= near->end)
        *near =
            is_banded(grid) ? search_band(grid, *near, cell) : search_full_rows(grid, *near, cell);
    return (lattice_point){near->row, row_low(&grid->whole, near->row) + cell - near->begin,
                           (cell_state)(vertex - cell * grid->states + (grid->affine ? 0 : MAIN))};
}

/* From a cell of this row to the next one on its diagonal, in cells. */
static int64_t diagonal_stride(const box *cells, int64_t row) {
    return row_high(cells, row) + 2 - row_low(cells, row + 1);
}

int64_t diagonal_steps(const lattice *grid, lattice_point at, int64_t last, const int64_t *vertices,
                       int64_t count) {
    enum { BLOCK = 8 };
    const box *cells = &grid->whole;
    const int64_t stride = grid->states * diagonal_stride(cells, at.row);
    if (at.state != MAIN || count == 0 || vertices[0] != last + stride)
        return 0;
    count = min64(count, min64(grid->last_row - at.row, grid->last_column - at.column));
    /* The stride rises, stays and falls with the rows. If it is the same in the second and the last
     * of these rows as in the first, it is so in all. */
    if (count > 1 && (diagonal_stride(cells, at.row + 1) != diagonal_stride(cells, at.row) ||
                      diagonal_stride(cells, at.row + count - 1) != diagonal_stride(cells, at.row)))
        count = 1;
    int64_t taken = count > 0;
    for (; taken + BLOCK <= count; taken += BLOCK) {
        uint64_t wrong = 0;
        for (int k = 0; k < BLOCK; k++)
            wrong |= (uint64_t)vertices[taken + k] - (uint64_t)vertices[taken + k - 1] -
                     (uint64_t)stride;
        if (wrong)
            break;
    }
    while (taken < count && vertices[taken] == vertices[taken - 1] + stride)
        taken++;
    return taken;
}

/* The MAIN vertices of a cell and its three predecessors, or -1 outside the lattice. */
typedef struct {
    int64_t here, diagonal, up, left;
} neighbours;

static neighbours neighbours_of(const lattice *grid, int64_t vertex, lattice_point at) {
    const box *cells = &grid->whole;
    int64_t here = vertex - at.state + MAIN, low = row_low(cells, at.row);
    int64_t above_high = row_high(cells, at.row - 1);
    int64_t up = here - (above_high + 1 - low) * grid->states;
    return (neighbours){here, at.row > 0 && at.column > 0 ? up - grid->states : -1,
                        at.row > 0 && at.column <= above_high ? up : -1,
                        at.column > low ? here - grid->states : -1};
}

/* Appends the edge from a state of the cell whose MAIN vertex is `cell`, if there is such a cell.
 */
static tt_edge *add(tt_edge *edge, int64_t cell, cell_state state, tt_value weight) {
    *edge = (tt_edge){cell + state - MAIN, weight};
    return edge + (cell >= 0);
}

static int64_t describe_lattice(const tt_dag *dag, row_hint *near, int64_t vertex, tt_edge *edges,
                                tt_error *error) {
    (void)error;
    const lattice *grid = dag->model;
    lattice_point at = locate(grid, near, vertex);
    neighbours cell = neighbours_of(grid, vertex, at);
    int64_t along_a = grid->a_outer ? cell.up : cell.left;
    int64_t along_b = grid->a_outer ? cell.left : cell.up;
    tt_value zero = integer_value(0), gap = integer_value(grid->gap_extend);
    tt_edge *edge = edges;
    if (at.state == ACROSS || at.state == DOWN) {
        int64_t before = at.state == DOWN ? cell.up : cell.left;
        edge = add(edge, before, MAIN, integer_value(grid->gap_open + grid->gap_extend));
        return add(edge, before, at.state, gap) - edges;
    }
    if (at.state == ENDED) {
        edge = add(add(edge, along_a, ENDED, zero), along_b, ENDED, zero);
        return add(edge, at.column >= first_end_column(grid, at.row) ? cell.here : -1, MAIN, zero) -
               edges;
    }
    cell_weights weights = grid->rules->weights(grid, at.row, at.column);
    if (at.column <= last_start_column(grid, at.row))
        *edge++ = (tt_edge){TT_START, weights.start};
    edge = add(edge, cell.diagonal, MAIN, weights.diagonal);
    if (!grid->affine)
        return add(add(edge, along_a, MAIN, weights.gap), along_b, MAIN, weights.gap) - edges;
    edge = add(edge, cell.here, grid->a_outer ? DOWN : ACROSS, zero);
    return add(edge, cell.here, grid->a_outer ? ACROSS : DOWN, zero) - edges;
}

int64_t count_lattice_edges(const tt_dag *dag) {
    const lattice *grid = dag->model;
    const box *cells = &grid->whole;
    int64_t edges = 0;
    for (int64_t row = 0; row <= grid->last_row; row++) {
        int64_t low = row_low(cells, row), high = row_high(cells, row);
        int64_t gaps = high - low + (row > 0 ? row_high(cells, row - 1) - low + 1 : 0);
        edges += (row > 0 ? high - max64(low, 1) + 1 : 0) + gaps;
        if (grid->affine)
            edges += gaps + 2 * (high - low + 1);
        if (grid->open_ended)
            edges += gaps + max64(0, high - max64(low, first_end_column(grid, row)) + 1);
    }
    return edges;
}

void free_lattice_ends(lattice *grid, int64_t ends) {
    int64_t outer = grid->a_outer ? ends : ends >> 2, inner = grid->a_outer ? ends >> 2 : ends;
    grid->mode = grid->mode == LOCAL ? LOCAL : ends ? SEMIGLOBAL : GLOBAL;
    grid->starts_down_column = outer & TT_A_START;
    grid->ends_down_column = outer & TT_A_END;
    grid->starts_along_row = inner & TT_A_START;
    grid->ends_along_row = inner & TT_A_END;
}

/* The most vertices that are alive at once. A row is alive in each plane. If that row and the next
 * are whole, so is the cell that the next diagonal move leaves, and with affine gaps the gap that
 * runs along the row. */
static int64_t frontier_width(const lattice *grid) {
    int64_t beyond = grid->whole.diagonal_high - grid->whole.diagonal_low - grid->last_column;
    return grid->planes * grid->width + (beyond <= 0   ? -grid->open_ended
                                         : beyond == 1 ? 1
                                                       : 1 + grid->affine);
}

tt_status shape_lattice(tt_dag *dag, const lattice_rules *rules, int64_t a_side, int64_t b_side,
                        int64_t half_band, tt_error *error) {
    lattice *grid = dag->model;
    grid->rules = rules;
    grid->problem = grid;
    grid->open_ended = grid->mode != GLOBAL;
    int64_t rows = grid->last_row = max64(a_side, b_side);
    int64_t columns = grid->last_column = min64(a_side, b_side);
    if (half_band < -1 || (half_band >= 0 && half_band < max64(rows - columns, grid->open_ended)))
        return BAD_MODEL(error);
    half_band = half_band < 0 ? rows : min64(half_band, rows);
    grid->whole = (box){0, columns, -half_band, min64(half_band, columns)};
    grid->width = box_width(&grid->whole);
    grid->states = 1 + 2 * grid->affine + grid->open_ended;
    grid->planes = 1 + grid->affine + grid->open_ended;

    dag->vertices = cells_before(&grid->whole, rows + 1) * grid->states;
    dag->target = dag->vertices - 1;
    dag->sources_end = grid->open_ended ? dag->vertices : grid->states;
    dag->depth = min64(dag->vertices, 2 * (rows + columns) + 2);
    dag->max_degree = 4;
    dag->waiting_period = grid->open_ended && !is_banded(grid) ? grid->states : 0;
    dag->waiting_stride = dag->waiting_period * (columns + 1);
    dag->busiest_vertex = cells_before(&grid->whole, min64(rows, columns / 2 + 1)) * grid->states;
    if (grid->width >= 4) { /* a thinner lattice is counted, which is quick */
        dag->width = frontier_width(grid);
        dag->busiest_vertex = -1;
    }
    dag->describe = describe_lattice;
    dag->rows = &lattice_view;
    dag_describe_ring(dag, (grid->width + 1) * grid->states);
    return TT_OK;
}
