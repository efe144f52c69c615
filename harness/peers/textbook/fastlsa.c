/* Edit distance by FastLSA (Driga and others 2006). It cuts the grid into k by k blocks, and keeps
 * the rows and columns between them. Then it solves, in the same way, only the blocks that the path
 * enters. */
#include "rows.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    walk way;
    int64_t parts, table_cells;
} search;

/* The lines that divide one block. Those at its borders belong to the caller. */
typedef struct {
    borders around;
    int64_t height, width, tall, wide; /* of the block, and of each of its parts */
    int32_t *rows, *columns;
} lines;

static int32_t *row_line(const lines *grid, int64_t index) {
    return grid->rows + (index - 1) * (grid->width + 1);
}

static int32_t *column_line(const lines *grid, int64_t index) {
    return grid->columns + (index - 1) * (grid->height + 1);
}

/* Computes all but the last part, which the path enters first. */
static void fill_lines(const walk *way, const lines *grid, int64_t rows, int64_t columns) {
    int32_t *row = memcpy(way->scratch, grid->around.top, 4 * (size_t)(grid->width + 1));
    for (int64_t i = 0; i <= grid->height; i++) {
        if (i > 0)
            next_row(row, grid->around.left[i], way->a.letters[grid->around.row + i - 1],
                     way->b.letters + grid->around.column, 1,
                     i > rows * grid->tall ? columns * grid->wide : grid->width);
        for (int64_t k = 1; k <= columns; k++)
            column_line(grid, k)[i] = row[k * grid->wide];
        if (i > 0 && i < grid->height && i % grid->tall == 0)
            memcpy(row_line(grid, i / grid->tall), row, 4 * (size_t)(grid->width + 1));
    }
}

static void solve_block(search *self, borders around) {
    walk *way = &self->way;
    const int64_t height = way->row - around.row, width = way->column - around.column;
    if (height * width <= self->table_cells) {
        walk_block(way, around);
        return;
    }
    const int64_t tall = (height - 1) / self->parts + 1, wide = (width - 1) / self->parts + 1;
    const int64_t rows = (height - 1) / tall, columns = (width - 1) / wide;
    lines grid = {around,
                  height,
                  width,
                  tall,
                  wide,
                  allocate(4 * rows * (width + 1)),
                  allocate(4 * columns * (height + 1))};
    fill_lines(way, &grid, rows, columns);
    while (way->row > around.row && way->column > around.column) {
        int64_t i = (way->row - around.row - 1) / tall,
                j = (way->column - around.column - 1) / wide;
        solve_block(self, (borders){around.row + i * tall, around.column + j * wide,
                                    (i ? row_line(&grid, i) : around.top) + j * wide,
                                    (j ? column_line(&grid, j) : around.left) + i * tall});
    }
    free(grid.rows);
    free(grid.columns);
}

int main(int count, char **words) {
    require(count == 4 && integer_argument(words[3]) >= 2,
            "usage: thintrace-textbook-fastlsa A B K\nK, the parts of each side, is at least 2.");
    search self = {begin_walk(words[1], words[2]), integer_argument(words[3]), 4096};
    int32_t *border = zeros(&self.way);
    self.way.moves = allocate(self.table_cells);
    solve_block(&self, (borders){0, 0, border, border});
    free(border);
    finish_walk(&self.way);
    return 0;
}
