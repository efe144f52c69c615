/* Reads a matrix of reals: a table, or a NumPy array. */
#ifndef THINTRACE_NUMBERS_H
#define THINTRACE_NUMBERS_H

#include "readers/table.h"

typedef struct {
    const char *what; /* one number, for a message */
    table_hints hints;
    const char *columns; /* the names or numbers of those to take, with commas; or NULL */
    bool logarithms;     /* -inf is a number too */
} number_choice;

typedef struct {
    int64_t rows, columns;
} matrix_size;

/* Puts doubles in `values`, row by row. A column that numbers or times the rows is left out. */
tt_status read_numbers(const char *path, number_choice choice, bytes *values, matrix_size *size,
                       reporter report);
/* Gives a note if the numbers seem to be probabilities. */
void note_unlike_logarithms(const bytes *values, const char *what, reporter report);
tt_status transpose(bytes *values, matrix_size *size, tt_error *error);

#endif
