/* Reads a matrix of reals: a table, or a NumPy array. */
#ifndef THINTRACE_NUMBERS_H
#define THINTRACE_NUMBERS_H

#include "readers/table.h"

typedef struct {
    const char *what; /* one number, for a message */
    table_hints hints;
    const char
        *columns;    /* the names or numbers of those to take, with commas, and ranges; or NULL */
    double infinity; /* is a number too: -INFINITY, INFINITY, or 0 for neither */
    bytes *names; /* receives those of the columns that are taken, if there is a header; or NULL */
} number_choice;

/* A column that numbers or times the rows is left out. The numbers lie in `block`, which is to be
 * unmapped whatever the status. A .npy file's floats stay as they are, and are marked as borrowed.
 * Any others become doubles, row by row. */
tt_status read_numbers(const char *path, number_choice choice, mapped *block, number_array *numbers,
                       reporter report);
/* As a constructor takes them. */
tt_array public_array(const number_array *numbers);
/* A name that two lists of strings have in different places, or NULL. */
const char *misplaced_name(const bytes *names, const bytes *others);

#endif
