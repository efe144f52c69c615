/* A matrix of floats of any width and layout, which is read as doubles. */
#ifndef THINTRACE_ARRAYS_H
#define THINTRACE_ARRAYS_H

#include "core/support.h"
#include "thintrace_problems.h"

#include <string.h>

typedef struct {
    const uint8_t *data; /* or NULL */
    tt_element element;
    bool borrowed;
    int64_t rows, columns;
    int64_t row_stride, column_stride; /* in bytes */
} number_array;

static inline int64_t element_bytes(tt_element element) {
    return 8 >> element;
}

/* Moves the bits into a float's places, and scales by the difference of the two exponents' biases.
 */
static inline float half_value(uint16_t half) {
    uint32_t bits = (uint32_t)(half & 0x7fff) << 13;
    float size;
    memcpy(&size, &bits, sizeof size);
    size *= 0x1p112F;
    memcpy(&bits, &size, sizeof size);
    bits |= (uint32_t)(half & 0x8000) << 16 | ((half & 0x7c00) == 0x7c00 ? 0x7f800000U : 0);
    memcpy(&size, &bits, sizeof size);
    return size;
}

SPECIALISED double element_value(const uint8_t *at, tt_element element) {
    double wide;
    float single;
    uint16_t half;
    if (element == TT_FLOAT64)
        return *(double *)memcpy(&wide, at, sizeof wide);
    if (element == TT_FLOAT32)
        return *(float *)memcpy(&single, at, sizeof single);
    return half_value(*(uint16_t *)memcpy(&half, at, sizeof half));
}

static inline const uint8_t *address_in(const number_array *array, int64_t line, int64_t column) {
    return array->data + (line * array->row_stride + column * array->column_stride);
}

static inline double array_number(const number_array *array, int64_t line, int64_t column) {
    return element_value(address_in(array, line, column), array->element);
}

SPECIALISED void widen_as(const uint8_t *restrict from, int64_t stride, tt_element element,
                          int64_t count, double *restrict to) {
    if (stride == element_bytes(element))
        for (int64_t k = 0; k < count; k++)
            to[k] = element_value(from + k * element_bytes(element), element);
    else
        for (int64_t k = 0; k < count; k++)
            to[k] = element_value(from + k * stride, element);
}

/* It is inline so that a kernel's copy uses the kernel's instructions. */
static inline void widen(const uint8_t *from, int64_t stride, tt_element element, int64_t count,
                         double *to) {
    if (element == TT_FLOAT64)
        widen_as(from, stride, TT_FLOAT64, count, to);
    else if (element == TT_FLOAT32)
        widen_as(from, stride, TT_FLOAT32, count, to);
    else
        widen_as(from, stride, TT_FLOAT16, count, to);
}

/* Whether a row can be read in place. */
static inline bool has_plain_rows(const number_array *array) {
    return array->element == TT_FLOAT64 && (array->column_stride == 8 || array->columns == 1) &&
           ((uintptr_t)array->data | (uintptr_t)array->row_stride) % 8 == 0;
}

/* Part of a row: in place, or else in the buffer. */
static inline const double *numbers_from(const number_array *array, int64_t line, int64_t column,
                                         int64_t count, double *buffer) {
    if (has_plain_rows(array))
        return (const double *)address_in(array, line, column);
    widen(address_in(array, line, column), array->column_stride, array->element, count, buffer);
    return buffer;
}

static inline number_array transposed(number_array array) {
    return (number_array){array.data, array.element,       array.borrowed,  array.columns,
                          array.rows, array.column_stride, array.row_stride};
}

number_array plain_array(const double *numbers, int64_t rows, int64_t columns);
/* Takes whichever of its two forms a caller gave. With neither, `data` is NULL. */
tt_status read_array(const double *plain, const tt_array *given, int64_t rows, int64_t columns,
                     number_array *array, tt_error *error);
/* Finds a number that is neither `allowed` nor at most `largest` in size. Returns false if there is
 * none. */
bool find_outlier(const number_array *array, double largest, double allowed, int64_t *line,
                  int64_t *column);
/* For a model: there is no such number. A constructor has looked through what it borrows. */
static inline bool is_sound_array(const number_array *array, double largest, double allowed) {
    return array->borrowed || !find_outlier(array, largest, allowed, &(int64_t){0}, &(int64_t){0});
}
/* -INFINITY if there is none. */
double greatest_in_row(const number_array *array, int64_t line);
bool all_within(const number_array *array, double least, double most);
/* Writes every row as doubles, each `stride` after the one before. */
void copy_as_doubles(const number_array *array, double *to, int64_t stride);

/* How a model says what it keeps outside its own bytes. */
typedef struct {
    int64_t element, rows, columns, by_columns;
} array_header;

static inline int64_t packed_bytes(const number_array *array) {
    return array->rows * array->columns * element_bytes(array->element);
}

array_header header_of(const number_array *array);
/* The array that lies at `data` as its header says. */
number_array packed_array(const array_header *header, const void *data);
/* Whether the numbers lie as header_of says. If not, pack_array writes them so. */
bool is_packed(const number_array *array);
void pack_array(const number_array *array, uint8_t *to);

#endif
