/* Sums over a lattice count each alignment once. */
#include "core/sums.h"
#include "lattice/lattice.h"

static tt_status admit(const tt_dag *model, bool by_vertex, tt_error *error) {
    const lattice *grid = model->model;
    if (grid->mode == LOCAL)
        return FAIL(error, TT_INVALID,
                    "there are no sums with mode=local: one answer has many paths");
    if (grid->affine && by_vertex)
        return FAIL(error, TT_INVALID,
                    "posteriors need linear gaps: with affine ones, one alignment has many paths");
    return TT_OK;
}

static int64_t opening(const tt_dag *model, int64_t vertex) {
    const lattice *grid = model->model;
    return grid->affine && vertex % grid->states < MAIN ? grid->gap_open : 1;
}

static bool is_detour(const tt_dag *model, int64_t before, int64_t vertex, int64_t after) {
    const lattice *grid = model->model;
    int64_t states = grid->states;
    return grid->affine && vertex % states == MAIN && before % states < MAIN &&
           before % states == after % states;
}

const sum_rules lattice_sums = {.admit = admit, .opening = opening, .is_detour = is_detour};
