/* Reads a NumPy .npy file of booleans, integers or floats, in either byte order and either layout.
 */
#ifndef THINTRACE_NPY_H
#define THINTRACE_NPY_H

#include "core/dag.h"
#include "core/words.h"
#include "readers/text.h"

/* An array of one dimension is a column. Dimensions of size 1 beyond two are dropped. */
typedef struct {
    int64_t rows, columns;
    char kind; /* b, i, u or f */
    int size;
    bool swapped, by_columns;
    mapped numbers; /* a plain file is mapped, and anything else is read */
} npy_array;

/* The text must be open, with the encoding NUMPY. End by unmapping the numbers, whatever the
 * status. */
tt_status read_npy(text_reader *text, npy_array *array);
numeral npy_number(const npy_array *array, int64_t row, int64_t column);

/* Returns false unless they are floats in this machine's byte order. */
bool npy_floats(const npy_array *array, number_array *floats);

#endif
