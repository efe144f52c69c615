/* DAGs on the cells (i, j) of a grid or a band, in row order, which compare two sides a and b. The
 * shorter side is the inner one, along j. A problem adds the weights, as its `lattice_rules`.
 *
 * A cell has up to four vertices, in this order:
 *   ACROSS  the best that ends in a gap along j     (affine gaps only)
 *   DOWN    the best that ends in a gap along i     (affine gaps only)
 *   MAIN    the best that ends here
 *   ENDED   the best that ended here or before      (semiglobal and local only)
 *
 * Ties go to: a fresh start; the diagonal; the move along `a`; the move along `b`. A gap opens
 * rather than extends. ENDED prefers the cell before along `a`, then along `b`, then MAIN. */
#ifndef THINTRACE_LATTICE_H
#define THINTRACE_LATTICE_H

#include "core/model.h"
#include "core/run.h"

/* Where a path may begin and end: at the corners; along some of the sides; or anywhere. */
typedef enum { GLOBAL, SEMIGLOBAL, LOCAL } lattice_mode;
typedef enum { ACROSS, DOWN, MAIN, ENDED } cell_state;

typedef struct lattice_rules lattice_rules;

/* It is the first member of its problem's model. */
typedef struct {
    const lattice_rules *rules;
    const void *problem; /* that model, also in a copy */
    bool a_outer, affine, open_ended;
    bool one_way; /* its weights change if it is turned about; its gaps are then linear */
    lattice_mode mode;
    /* Which sides those are. A local lattice has all. */
    bool starts_along_row, starts_down_column, ends_along_row, ends_down_column;
    int64_t last_row, last_column;
    int64_t states; /* vertices in a cell */
    int64_t planes; /* of those, how many the next row reads */
    box whole;
    int64_t width; /* cells in the widest row */
    int64_t gap_open, gap_extend;
    int64_t lane_base; /* what 16-bit lanes count from, if the ends are open */

    /* A backward sweep is a forward sweep of the lattice turned about, from a later first row. */
    bool mirrored, starts_at_corner;
    int64_t first_row;
} lattice;

/* Of the edges into a cell's MAIN vertex. `gap` is a move along one side, if it opens a gap. */
typedef struct {
    tt_value start, diagonal, gap;
} cell_weights;

typedef struct strip_kernel strip_kernel;
typedef struct strip strip;

typedef struct {
    int64_t row, column;
    cell_state state;
} lattice_point;

struct lattice_rules {
    cell_weights (*weights)(const lattice *grid, int64_t row, int64_t column);
    bool weighs_cells; /* a cell's weight is the same from every side, and so also from behind */
    void (*twin)(const lattice *grid, const box *cells, int64_t row, frontier state);
    /* NULL if the twin must do it. `labels` is how many there are, or 0. */
    const strip_kernel *(*kernel)(const solver *task, int64_t labels);
    const pruning *pruning; /* see lattice/patches.h */

    /* The rest are optional. */

    /* A faster kernel, if the values in this frontier are small enough for one strip of it. */
    const strip_kernel *(*kernel_for_now)(const solver *task, const strip *rows, int64_t labels);
    /* Sweeps some of a patch's first rows faster, for values, and says how many. */
    int64_t (*sweep_patch)(solver *task, const piece *part, tt_value *values);
    bool (*shortcut)(solver *task, bool with_path);
};

/* Sets the mode, unless it is LOCAL, from TT_A_START and the like. `a_outer` must be set. */
void free_lattice_ends(lattice *grid, int64_t ends);
/* Sets all that follows from the sides, which count moves. `half_band` is -1 for no band. */
tt_status shape_lattice(tt_dag *dag, const lattice_rules *rules, int64_t a_side, int64_t b_side,
                        int64_t half_band, tt_error *error);
int64_t count_lattice_edges(const tt_dag *dag);

/* The cells in the rows before `row`. */
int64_t cells_before(const box *cells, int64_t row);

static inline int64_t state_offset(const lattice *grid, cell_state state) {
    return grid->affine ? state : state - MAIN;
}

static inline int64_t lattice_vertex(const lattice *grid, int64_t row, int64_t column,
                                     cell_state state) {
    int64_t cell = cells_before(&grid->whole, row) + column - row_low(&grid->whole, row);
    return cell * grid->states + state_offset(grid, state);
}

lattice_point locate(const lattice *grid, row_hint *near, int64_t vertex);

/* How many of these vertices follow the MAIN vertex `last` of the cell `at` down its diagonal, each
 * in the state MAIN. In a band, it may stop where the rows change their length. */
int64_t diagonal_steps(const lattice *grid, lattice_point at, int64_t last, const int64_t *vertices,
                       int64_t count);

/* A cell's place along a and along b. */
static inline int64_t along(const lattice *grid, lattice_point at, bool of_a) {
    return of_a == grid->a_outer ? at.row : at.column;
}

static inline int64_t side_length(const lattice *grid, bool of_a) {
    return of_a == grid->a_outer ? grid->last_row : grid->last_column;
}

static inline bool is_banded(const lattice *grid) {
    return grid->whole.diagonal_low > -grid->last_row ||
           grid->whole.diagonal_high < grid->last_column;
}

/* In this row a path may begin in the columns up to the first, and end in those from the second. */
static inline int64_t last_start_column(const lattice *grid, int64_t row) {
    if (grid->mode == LOCAL || (row == 0 && grid->starts_along_row))
        return grid->last_column;
    return row == 0 || grid->starts_down_column ? 0 : -1;
}

static inline int64_t first_end_column(const lattice *grid, int64_t row) {
    if (grid->mode == LOCAL || (row == grid->last_row && grid->ends_along_row))
        return 0;
    return grid->last_column + (row < grid->last_row && !grid->ends_down_column);
}

extern const view lattice_view;
extern const sum_rules lattice_sums;
/* The whole problem, within these cells. */
piece whole_in(const lattice *grid, box cells);
void set_box(const lattice *grid, piece *part, box cells, lattice_point exit);

#endif
