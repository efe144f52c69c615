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

FILE *open_sequences(const char *path) {
    FILE *file = fopen(path, "r");
    require(file != NULL, "cannot read a sequence");
    return file;
}

bool next_sequence(FILE *file, sequence *into) {
    if (getline(&into->letters, &into->capacity, file) <= 0)
        return false;
    ssize_t length = getline(&into->letters, &into->capacity, file);
    require(length > 0, "expected one line of letters after a header line");
    into->length = (int)length - (into->letters[length - 1] == '\n');
    into->letters[into->length] = 0;
    return true;
}

sequence load_sequence(const char *path) {
    FILE *file = open_sequences(path);
    sequence first = {0};
    require(next_sequence(file, &first), "expected a header line");
    fclose(file);
    /* getline's spare room would count in the peer's heap. */
    first.letters = realloc(first.letters, first.capacity = (size_t)first.length + 1);
    require(first.letters != NULL, "out of memory");
    return first;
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

void print_number(int number, char after) {
    char digits[12];
    int count = 0;
    if (number < 0)
        putchar_unlocked('-');
    for (int rest = abs(number); rest > 0 || count == 0; rest /= 10)
        digits[count++] = (char)('0' + rest % 10);
    while (count > 0)
        putchar_unlocked(digits[--count]);
    putchar_unlocked(after);
}

int end_of_run(const unsigned char *operations, int begin, int count) {
    int end = begin + 1;
    while (end + 8 <= count && memcmp(operations + end - 1, operations + end, 8) == 0)
        end += 8;
    while (end < count && operations[end] == operations[begin])
        end++;
    return end;
}

void print_cigar(const unsigned char *operations, int count, const char codes[256]) {
    for (int begin = 0, end; begin < count; begin = end) {
        end = end_of_run(operations, begin, count);
        print_number(end - begin, codes[operations[begin]]);
    }
    putchar_unlocked('\n');
}
