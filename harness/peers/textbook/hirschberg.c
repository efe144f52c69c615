/* Edit distance by Hirschberg's algorithm (1975), in two rows. The path comes in order, so it is
 * printed as it is found. */
#include "rows.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    int32_t *forward, *backward;
    int length; /* of the run of operations that is not yet printed */
    char operation;
} halves;

static void put(halves *self, char operation, int64_t count) {
    if (count > 0 && operation != self->operation) {
        if (self->length > 0)
            print_number(self->length, self->operation);
        self->operation = operation;
        self->length = 0;
    }
    self->length += (int)count;
}

/* The column at which a best path crosses the middle row. */
static int64_t crossing(halves *self, const char *a, int64_t height, const char *b, int64_t width) {
    int32_t *forward = memset(self->forward, 0, 4 * (size_t)(width + 1));
    int32_t *backward = memset(self->backward, 0, 4 * (size_t)(width + 1));
    for (int64_t i = 0; i < height / 2; i++)
        next_row(forward, 0, a[i], b, 1, width);
    for (int64_t i = height - 1; i >= height / 2 && width > 0; i--)
        next_row(backward, 0, a[i], b + width - 1, -1, width);
    int64_t best = 0;
    for (int64_t j = 1; j <= width; j++)
        if (forward[j] + backward[width - j] > forward[best] + backward[width - best])
            best = j;
    return best;
}

static void solve(halves *self, const char *a, int64_t height, const char *b, int64_t width) {
    if (height == 0 || width == 0) {
        put(self, 'I', height);
        put(self, 'D', width);
    } else if (height == 1) {
        const char *same = memchr(b, *a, (size_t)width);
        int64_t before = same ? same - b : 0;
        put(self, 'D', before);
        put(self, same ? '=' : 'X', 1);
        put(self, 'D', width - before - 1);
    } else {
        int64_t column = crossing(self, a, height, b, width);
        solve(self, a, height / 2, b, column);
        solve(self, a + height / 2, height - height / 2, b + column, width - column);
    }
}

int main(int count, char **words) {
    require(count == 3, "usage: thintrace-textbook-hirschberg A B");
    sequence a = load_sequence(words[1]), b = load_sequence(words[2]);
    const int64_t bytes = 4 * ((int64_t)b.length + 1), half = a.length / 2;
    halves self = {allocate(bytes), allocate(bytes), 0, 0};
    int64_t column = crossing(&self, a.letters, a.length, b.letters, b.length);
    print_number(a.length + b.length - self.forward[column] - self.backward[b.length - column],
                 '\n');
    solve(&self, a.letters, half, b.letters, column);
    solve(&self, a.letters + half, a.length - half, b.letters + column, b.length - column);
    put(&self, '\n', 1);
    putchar('\n');
    free(self.forward);
    free(self.backward);
    free(a.letters);
    free(b.letters);
    return 0;
}
