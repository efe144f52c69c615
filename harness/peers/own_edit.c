/* A weighted edit distance as a user would write it: as a loop with a byte for each cell, as
 * steps for tt_reverse, or as a vertex callback. It prints the score and a CIGAR. */
#include "adapter.h"

#include <stdlib.h>
#include <string.h>
#include <thintrace.h>

enum { EQUAL, UNEQUAL, INSERTED, DELETED };

typedef struct {
    sequence a, b;
    int32_t mismatch, gap, value;
    int64_t column;            /* where the path has come back to; or its last vertex */
    unsigned char *operations; /* filled from one end or the other */
    int first, end;
} comparison;

static int32_t larger(int32_t a, int32_t b) {
    return a > b ? a : b;
}

static int32_t *first_row(const comparison *self) {
    int32_t *row = allocate(4 * ((int64_t)self->b.length + 1));
    for (int j = 0; j <= self->b.length; j++)
        row[j] = j * self->gap;
    return row;
}

/* The moves from the row above. Apart from the moves along the row, the compiler can vectorise
 * them. */
static void from_above(const comparison *self, int64_t i, const int32_t *restrict before,
                       int32_t *restrict after, unsigned char *restrict moves) {
    const char letter = self->a.letters[i], *restrict b = self->b.letters;
    const int32_t mismatch = self->mismatch, gap = self->gap;
    after[0] = before[0] + gap;
    for (int64_t j = 0, length = self->column; j < length; j++) {
        int32_t diagonal = before[j] + (-(letter != b[j]) & mismatch), down = before[j + 1] + gap;
        after[j + 1] = larger(diagonal, down);
        if (moves)
            moves[j + 1] = (unsigned char)(INSERTED * (down > diagonal) |
                                           ((letter != b[j]) & (down <= diagonal)));
    }
}

/* The textbook's loop, without branches. */
static void plain_row(const comparison *self, int64_t i, const int32_t *restrict before,
                      int32_t *restrict after, unsigned char *restrict moves) {
    const char letter = self->a.letters[i], *restrict b = self->b.letters;
    const int32_t mismatch = self->mismatch, gap = self->gap;
    int32_t left = after[0] = before[0] + gap;
    for (int j = 0, length = self->b.length; j < length; j++) {
        int32_t diagonal = before[j] + (-(letter != b[j]) & mismatch), down = before[j + 1] + gap,
                best = larger(diagonal, down);
        moves[j + 1] =
            (unsigned char)(INSERTED * (down > diagonal) | ((letter != b[j]) & (down <= diagonal)) |
                            DELETED * (left + gap > best));
        after[j + 1] = left = larger(best, left + gap);
    }
}

/* The same in two loops, of which the compiler vectorises the first. */
static void split_row(const comparison *self, int64_t i, const int32_t *restrict before,
                      int32_t *restrict after, unsigned char *restrict moves) {
    from_above(self, i, before, after, moves);
    for (int32_t j = 1, left = after[0], gap = self->gap, length = self->b.length; j <= length;
         j++) {
        moves[j] |= (unsigned char)(DELETED * (left + gap > after[j]));
        after[j] = left = larger(after[j], left + gap);
    }
}

static void solve_with_table(comparison *self, int split) {
    const int64_t width = (int64_t)self->b.length + 1;
    int32_t *rows[] = {first_row(self), first_row(self)};
    unsigned char *table = allocate(self->a.length * width);
    for (int64_t i = 0; i < self->a.length; i++) {
        table[i * width] = INSERTED;
        (split ? split_row : plain_row)(self, i, rows[i % 2], rows[1 - i % 2], table + i * width);
    }
    self->value = rows[self->a.length % 2][width - 1];
    for (int64_t i = self->a.length; i > 0;) {
        unsigned char move = self->operations[--self->first] =
            table[(i - 1) * width + self->column];
        i -= move != DELETED;
        self->column -= move != INSERTED;
    }
    free(table);
    free(rows[0]);
    free(rows[1]);
}

/* Once the path has come back to a column, nothing to the right of it is read again. */
static int forward(void *context, int64_t i, const void *before, void *to) {
    const comparison *self = context;
    int32_t *after = to;
    from_above(self, i, before, after, NULL);
    for (int32_t j = 1, left = after[0], gap = self->gap, length = (int32_t)self->column;
         j <= length; j++)
        after[j] = left = larger(after[j], left + gap);
    return 0;
}

static int backward(void *context, int64_t i, const void *from, const void *to) {
    comparison *self = context;
    const int32_t *before = from, *after = to;
    self->value = i == self->a.length - 1 ? after[self->column] : self->value;
    for (unsigned char move = DELETED; move == DELETED; self->column -= move != INSERTED) {
        int64_t j = self->column;
        unsigned char differs = j > 0 && self->a.letters[i] != self->b.letters[j - 1];
        move = j > 0 && after[j] == before[j - 1] + differs * self->mismatch ? differs
               : after[j] == before[j] + self->gap                           ? INSERTED
                                                                             : DELETED;
        self->operations[--self->first] = move;
    }
    return 0;
}

static int64_t predecessors(void *context, int64_t vertex, tt_edge *edges) {
    const comparison *self = context;
    int64_t width = (int64_t)self->b.length + 1, i = vertex / width, j = vertex % width, count = 0;
    if (i > 0 && j > 0)
        edges[count++] =
            (tt_edge){vertex - width - 1,
                      {self->a.letters[i - 1] == self->b.letters[j - 1] ? 0 : self->mismatch}};
    if (i > 0)
        edges[count++] = (tt_edge){vertex - width, {self->gap}};
    if (j > 0)
        edges[count++] = (tt_edge){vertex - 1, {self->gap}};
    return count;
}

static int keep_path(void *context, const int64_t *vertices, size_t count) {
    comparison *self = context;
    int64_t width = (int64_t)self->b.length + 1;
    for (size_t k = 0; k < count; self->column = vertices[k++]) {
        int64_t step = vertices[k] - self->column;
        if (vertices[k] > 0)
            self->operations[self->end++] = step == width ? INSERTED
                                            : step == 1   ? DELETED
                                                          : self->a.letters[self->column / width] !=
                                                              self->b.letters[self->column % width];
    }
    return 0;
}

static void solve_with_library(comparison *self, const char *how, int64_t memory) {
    tt_options options = {
        .size = sizeof options, .memory = memory, .path = keep_path, .context = self};
    tt_result result = TT_RESULT_INIT;
    tt_error error;
    int64_t width = (int64_t)self->b.length + 1;
    if (strcmp(how, "reverse") == 0) {
        int32_t *start = first_row(self);
        tt_steps steps = {sizeof steps, self->a.length, 4 * width, start, forward, backward, self};
        require(tt_reverse(&steps, &options, NULL, &error) == TT_OK, error.message);
        free(start);
        return;
    }
    tt_problem problem = {.size = sizeof problem,
                          .vertices = (self->a.length + 1) * width,
                          .width = width + 1,
                          .max_degree = 3,
                          .predecessors = predecessors,
                          .context = self,
                          .sources_end = 1};
    tt_dag *dag;
    self->first = self->end = 0;
    require(tt_define(&problem, &dag, &error) == TT_OK &&
                tt_solve(dag, &options, &result, &error) == TT_OK,
            error.message);
    self->value = (int32_t)result.value.integer;
    self->column = 0;
    tt_close(dag);
}

int main(int count, char **words) {
    require(count == 6 || count == 7, "usage: thintrace-own-edit plain|split|reverse|callback A B "
                                      "MISMATCH GAP [BYTES]\nA match scores 0.");
    comparison self = {.a = load_sequence(words[2]),
                       .b = load_sequence(words[3]),
                       .mismatch = integer_argument(words[4]),
                       .gap = integer_argument(words[5])};
    require(self.a.length > 0, "the first sequence is empty");
    self.first = self.end = self.a.length + self.b.length;
    self.operations = allocate(self.end);
    self.column = self.b.length;
    if (strcmp(words[1], "plain") == 0 || strcmp(words[1], "split") == 0)
        solve_with_table(&self, *words[1] == 's');
    else
        solve_with_library(&self, words[1], count == 7 ? integer_argument(words[6]) : 0);
    for (; self.column > 0; self.column--) /* along the first row */
        self.operations[--self.first] = DELETED;
    printf("%d\n", self.value);
    print_cigar(self.operations + self.first, self.end - self.first, (const char[256]){"=XID"});
    free(self.operations);
    free(self.a.letters);
    free(self.b.letters);
    return 0;
}
