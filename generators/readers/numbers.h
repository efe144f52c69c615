/* Reads a matrix of reals: a table, or a NumPy array. */
#ifndef THINTRACE_NUMBERS_H
#define THINTRACE_NUMBERS_H

#include "readers/table.h"

typedef struct {
    const char *what; /* one number, for a message */
    table_hints hints;
    const char
        *columns;    /* the names or numbers of those to take, with commas, and ranges; or NULL */
    bool logarithms; /* -inf is a number too */
    bytes *names; /* receives those of the columns that are taken, if there is a header; or NULL */
} number_choice;

typedef struct {
    int64_t rows, columns;
} matrix_size;

/* Puts doubles in `values`, row by row. A column that numbers or times the rows is left out. */
tt_status read_numbers(const char *path, number_choice choice, bytes *values, matrix_size *size,
                       reporter report);
/* A name that two lists of strings have in different places, or NULL. */
const char *misplaced_name(const bytes *names, const bytes *others);
tt_status transpose(bytes *values, matrix_size *size, tt_error *error);

#endif
