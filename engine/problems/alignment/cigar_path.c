/* The way back from a CIGAR to vertices, so that other aligners' paths meet the same checker. */
#include "problems/alignment/alignment.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Makes `left` positive, unless the CIGAR has ended. */
static tt_status load_operation(cigar_path *path, tt_error *error) {
    while (path->left == 0 && *path->next && *path->next != '*') {
        char *end = (char *)path->next;
        path->left = isdigit((unsigned char)*end) ? strtoll(end, &end, 10) : 1;
        if (!*end || !strchr("M=XID", *end))
            return FAIL(error, TT_WRONG_PATH, "the CIGAR cannot be read at \"%.20s\"", path->next);
        path->operation = *end;
        path->next = end + 1;
    }
    return TT_OK;
}

static tt_status advance(cigar_path *path, tt_error *error) {
    const lattice *grid = path->grid;
    path->left--;
    path->a += path->operation != 'D';
    path->b += path->operation != 'I';
    int64_t diagonal = grid->a_outer ? path->b - path->a : path->a - path->b;
    if (path->a > side_length(grid, true) || path->b > side_length(grid, false) ||
        diagonal < grid->whole.diagonal_low || diagonal > grid->whole.diagonal_high)
        return FAIL(error, TT_WRONG_PATH, "the CIGAR leaves the grid");
    if (strchr("=X", path->operation) &&
        (side_letter(grid, true, path->a - 1) == side_letter(grid, false, path->b - 1)) !=
            (path->operation == '='))
        return FAIL(error, TT_WRONG_PATH, "the CIGAR has an %c where the letters say otherwise",
                    path->operation);
    path->in_gap = grid->affine && strchr("ID", path->operation);
    return TT_OK;
}

tt_status next_cigar_vertex(void *context, int64_t *vertex, tt_error *error) {
    cigar_path *path = context;
    const lattice *grid = path->grid;
    char before = path->operation;
    TRY(load_operation(path, error));
    *vertex = -1;
    if (!path->begun)
        path->begun = true;
    else if (path->in_gap && (path->left == 0 || path->operation != before))
        path->in_gap = false;
    else if (path->left > 0)
        TRY(advance(path, error));
    else
        return TT_OK;
    cell_state state = !path->in_gap                               ? MAIN
                       : (path->operation == 'I') == grid->a_outer ? DOWN
                                                                   : ACROSS;
    *vertex = lattice_vertex(grid, grid->a_outer ? path->a : path->b,
                             grid->a_outer ? path->b : path->a, state);
    return TT_OK;
}
