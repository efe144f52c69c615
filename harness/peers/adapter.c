#include "adapter.h"

#include <stdlib.h>
#include <string.h>

void quit(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(2);
}

int integer_argument(const char *text) {
    char *end;
    long value = strtol(text, &end, 10);
    require(*text && !*end && value == (int)value, "a score must be a whole number");
    return (int)value;
}

sequence load_sequence(const char *path) {
    FILE *file = fopen(path, "r");
    require(file != NULL, "cannot read a sequence");
    char *line = NULL;
    size_t capacity = 0;
    require(getline(&line, &capacity, file) > 0, "expected a header line");
    require(getline(&line, &capacity, file) > 0, "expected one line of letters");
    fclose(file);
    size_t length = strcspn(line, "\n");
    line[length] = 0;
    return (sequence){line, (int)length};
}

void *allocate(int64_t size) {
    void *memory = malloc((size_t)size + 1);
    require(memory != NULL, "out of memory");
    return memory;
}

void *load_npy(const char *path, int64_t *rows, int64_t *columns) {
    char header[129] = "", *rest;
    FILE *file = fopen(path, "r");
    require(file && fread(header, 1, 128, file) == 128 && strchr(header + 10, '('),
            "cannot read an array");
    *rows = strtoll(strchr(header + 10, '(') + 1, &rest, 10);
    *columns = rest[1] == ')' ? 1 : strtoll(rest + 1, NULL, 10);
    void *numbers = allocate(8 * *rows * *columns);
    require(fread(numbers, 8, (size_t)(*rows * *columns), file) == (size_t)(*rows * *columns),
            "an array is cut short");
    fclose(file);
    return numbers;
}

static int common_divisor(int a, int b) {
    return b == 0 ? abs(a) : common_divisor(b, a % b);
}

int common_factor(const int *scores, int count) {
    int factor = 0;
    for (int k = 0; k < count; k++)
        factor = common_divisor(factor, scores[k]);
    return factor ? factor : 1;
}

void print_cigar(const unsigned char *operations, int count, const char codes[256]) {
    for (int begin = 0, end = 0; begin < count; begin = end) {
        while (end < count && operations[end] == operations[begin])
            end++;
        printf("%d%c", end - begin, codes[operations[begin]]);
    }
    putchar('\n');
}
