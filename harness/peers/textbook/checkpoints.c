/* Edit distance with a checkpoint at every √n-th row (Grice, Hughey and Speck 1997). The path is
 * then traced through one strip at a time, from the last, each only as wide as the path needs. */
#include "rows.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

int main(int count, char **words) {
    require(count == 3, "usage: thintrace-textbook-checkpoints A B");
    walk way = begin_walk(words[1], words[2]);
    /* A checkpoint takes four bytes a cell and a strip one, so this height needs the least. */
    const int64_t height = 1 + (int64_t)(2 * sqrt((double)way.row)), width = way.column + 1;
    const int64_t kept = way.row > 0 ? (way.row - 1) / height : 0;
    int32_t *border = zeros(&way), *rows = allocate(4 * kept * width);
    way.moves = allocate(height * width);
    for (int64_t k = 0; k < kept; k++) {
        int32_t *row =
            memcpy(rows + k * width, k ? rows + (k - 1) * width : border, 4 * (size_t)width);
        for (int64_t i = k * height; i < (k + 1) * height; i++)
            next_row(row, 0, way.a.letters[i], way.b.letters, 1, width - 1);
    }
    for (int64_t k = kept; k >= 0 && way.column > 0; k--)
        walk_block(&way, (borders){k * height, 0, k ? rows + (k - 1) * width : border, border});
    free(rows);
    free(border);
    finish_walk(&way);
    return 0;
}
