/* What the textbook methods for edit distance share. A cell holds row + column - distance, the
 * edits that pairing letters saves. That makes every border 0 and every gap free, so the inner loop
 * has only one addition. */
#ifndef THINTRACE_TEXTBOOK_ROWS_H
#define THINTRACE_TEXTBOOK_ROWS_H

#include "../adapter.h"

static inline int32_t larger(int32_t a, int32_t b) {
    return a > b ? a : b;
}

/* Turns a row into the next one, whose first cell is `first`. `step` is 1, or -1 to read the
 * letters of b backwards. */
static inline void next_row(int32_t *restrict row, int32_t first, char letter, const char *b,
                            int64_t step, int64_t width) {
    int32_t diagonal = row[0], left = row[0] = first;
#pragma GCC unroll 4
    for (int64_t j = 0; j < width; j++) {
        int32_t above = row[j + 1];
        row[j + 1] = left = larger(left, larger(above, diagonal + 1 + (letter == b[j * step])));
        diagonal = above;
    }
}

/* A walk back along the path, from the last cell. */
typedef struct {
    sequence a, b;
    int64_t row, column;
    int32_t *scratch;          /* one row */
    unsigned char *moves;      /* a table of one byte for each cell */
    unsigned char *operations; /* filled from the end */
    int first;
} walk;

/* The cells above and to the left of a block, from its corner on. */
typedef struct {
    int64_t row, column;
    const int32_t *top, *left;
} borders;

walk begin_walk(const char *a_path, const char *b_path);
/* A row of zeros, which serves as either border of the whole grid. */
int32_t *zeros(const walk *way);
/* Fills the table for the block between the borders and the walk, and walks back to a border. */
void walk_block(walk *way, borders around);
/* Walks along the grid's border, prints the distance and the CIGAR, and frees the walk. */
void finish_walk(walk *way);

#endif
