#include "rows.h"

#include <stdlib.h>
#include <string.h>

enum { EQUAL, UNEQUAL, INSERTED, DELETED };
enum { FROM_ABOVE = 1, FROM_LEFT = 2 }; /* the bits of a move; the second overrides the first */

walk begin_walk(const char *a_path, const char *b_path) {
    sequence a = load_sequence(a_path), b = load_sequence(b_path);
    return (walk){.a = a,
                  .b = b,
                  .row = a.length,
                  .column = b.length,
                  .scratch = allocate(4 * ((int64_t)b.length + 1)),
                  .operations = allocate((int64_t)a.length + b.length),
                  .first = a.length + b.length};
}

int32_t *zeros(const walk *way) {
    int32_t *row = calloc((size_t)larger(way->a.length, way->b.length) + 1, sizeof *row);
    require(row != NULL, "out of memory");
    return row;
}

static void decide_row(int32_t *restrict row, unsigned char *restrict moves, int32_t first,
                       char letter, const char *b, int64_t width) {
    int32_t diagonal = row[0], left = row[0] = first;
#pragma GCC unroll 4
    for (int64_t j = 0; j < width; j++) {
        int32_t above = row[j + 1], paired = diagonal + 1 + (letter == b[j]);
        int32_t best = larger(above, paired);
        moves[j] = (unsigned char)(FROM_ABOVE * (above > paired) + FROM_LEFT * (left > best));
        row[j + 1] = left = larger(left, best);
        diagonal = above;
    }
}

static void step_back(walk *way, unsigned char operation) {
    way->operations[--way->first] = operation;
    way->row -= operation != DELETED;
    way->column -= operation != INSERTED;
}

void walk_block(walk *way, borders around) {
    const int64_t height = way->row - around.row, width = way->column - around.column;
    const char *a = way->a.letters + around.row, *b = way->b.letters + around.column;
    memcpy(way->scratch, around.top, 4 * (size_t)(width + 1));
    for (int64_t i = 0; i < height; i++)
        decide_row(way->scratch, way->moves + i * width, around.left[i + 1], a[i], b, width);
    while (way->row > around.row && way->column > around.column) {
        int64_t i = way->row - around.row - 1, j = way->column - around.column - 1;
        unsigned char move = way->moves[i * width + j];
        step_back(way, move & FROM_LEFT ? DELETED
                       : move           ? INSERTED
                       : a[i] == b[j]   ? EQUAL
                                        : UNEQUAL);
    }
}

void finish_walk(walk *way) {
    while (way->row > 0 || way->column > 0)
        step_back(way, way->row > 0 ? INSERTED : DELETED);
    int count = way->a.length + way->b.length - way->first, distance = 0;
    for (int k = 0; k < count; k++)
        distance += way->operations[way->first + k] != EQUAL;
    free(way->moves);
    print_number(distance, '\n');
    print_cigar(way->operations + way->first, count, (const char[256]){"=XID"});
    free(way->operations);
    free(way->scratch);
    free(way->a.letters);
    free(way->b.letters);
}
