/* Sweeps rows of a lattice with the best kernel that is safe, and lays out their decisions. */
#ifndef THINTRACE_LATTICE_SWEEP_H
#define THINTRACE_LATTICE_SWEEP_H

#include "lattice/threads.h"

/* A strip's table takes the same memory however few of its rows are used. */
enum { LEAST_TABLED_ROWS = 32 };

/* NULL if the scalar twin must do it. `labels` is how many there are, or 0. */
const strip_kernel *lattice_kernel(const solver *task, int64_t labels);

void push_lattice_back(solver *task, const piece *part, tt_value *values);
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
