/* Sweeps rows of a lattice with the best kernel that is safe, and lays out their decisions. A
 * kernel takes a strip of rows at once, and gives the same values, labels and path as the scalar
 * twin. */
#ifndef THINTRACE_LATTICE_SWEEP_H
#define THINTRACE_LATTICE_SWEEP_H

#include "lattice/lattice.h"

/* A lattice's frontier holds one row: slot 1 + planes * (j - row_low) + plane. The planes are
 * MAIN, then DOWN and ENDED where the lattice has them. */
static inline int64_t lattice_slot(const lattice *grid, int64_t index, cell_state state) {
    return 1 + grid->planes * index + (state == MAIN ? 0 : state == DOWN ? 1 : grid->planes - 1);
}

/* A cell's decisions: MAIN's in bits 0-1, whether each gap extends, and ENDED's in bits 4-5. */
enum { FROM_DIAGONAL, FROM_ABOVE, FROM_LEFT, FROM_START };
enum { ACROSS_EXTENDS = 4, DOWN_EXTENDS = 8, ENDED_SHIFT = 4, FROM_MAIN = 0 };

SPECIALISED int bits_for(bool affine, bool open_ended) {
    return open_ended ? 8 : affine ? 4 : 2;
}

static inline int64_t cell_bits(const lattice *grid) {
    return bits_for(grid->affine, grid->open_ended);
}

/* A strip is STRIP_REGISTERS vectors high, and is swept STRIP_CHUNK columns at a time. */
enum { STRIP_REGISTERS = 4, STRIP_CHUNK = 256 };

/* What a strip carries between two calls that each sweep a stretch of it. */
typedef struct {
    int64_t from,
        to; /* times, counted from the strip's first; `from` is a multiple of STRIP_CHUNK */
    int64_t base;
    uint8_t registers[11 * STRIP_REGISTERS * 64];
} stretch;

typedef struct {
    const lattice *grid;
    box cells;
    int64_t row, rows;
    frontier state; /* its table is this strip's own */
    stretch *part;  /* or NULL for all of it */
} strip;

/* At time t a strip's row k is at column t - k. */
static inline int64_t first_time(const strip *job) {
    return row_low(&job->cells, job->row) - 1;
}

static inline int64_t end_time(const strip *job) {
    return row_high(&job->cells, job->row + job->rows - 1) + job->rows;
}

static inline strip strip_at(const strip *all, int64_t height, int64_t strip_bytes,
                             int64_t number) {
    strip one = *all;
    one.row += number * height;
    one.rows = min64(height, all->rows - number * height);
    if (one.state.table)
        one.state.table += number * strip_bytes;
    return one;
}

static inline int64_t vertices_in(const strip *rows) {
    return rows->grid->states * (cells_before(&rows->cells, rows->row + rows->rows) -
                                 cells_before(&rows->cells, rows->row));
}

struct strip_kernel {
    int64_t height;
    void (*sweep)(const strip *job);
};

/* Sweeps the strips of `all`, which is many strips high, on several threads. It needs
 * threaded_workspace bytes at task->workspace. */
int64_t threaded_workspace(const solver *task);
void sweep_strips_threaded(solver *task, const strip_kernel *kernel, const strip *all,
                           int64_t strip_bytes);

/* A strip's table takes the same memory however few of its rows are used. */
enum { LEAST_TABLED_ROWS = 32 };

/* NULL if the scalar twin must do it. `labels` is how many there are, or 0. */
const strip_kernel *lattice_kernel(const solver *task, int64_t labels);

void sweep_lattice(solver *task, const lattice *grid, const piece *part, frontier state);

/* A piece's table: a scalar row for the lattice's row 0, then strips, or else scalar rows. */
typedef struct {
    const strip_kernel *kernel;
    int64_t first_row; /* of the strips */
    int64_t row_bytes, strip_bytes, bytes;
} table_layout;

table_layout lay_out_table(const solver *task, const piece *part);
unsigned cell_decision(const lattice *grid, const piece *part, const table_layout *layout,
                       const uint8_t *table, int64_t row, int64_t column);

#endif
