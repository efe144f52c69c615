#include "core/arrays.h"

#include <math.h>

enum { AT_ONCE = 256 };

number_array plain_array(const double *numbers, int64_t rows, int64_t columns) {
    return packed_array(&(array_header){TT_FLOAT64, rows, columns, false}, numbers);
}

tt_status read_array(const double *plain, const tt_array *given, int64_t rows, int64_t columns,
                     number_array *array, tt_error *error) {
    tt_array read = {.data = plain};
    if (plain && given)
        return FAIL(error, TT_INVALID, "give an array in only one of its two forms");
    TRY(given ? READ_SIZED(read, given, "TT_ARRAY_INIT", error) : TT_OK);
    if ((unsigned)read.element > TT_FLOAT16)
        return FAIL(error, TT_INVALID, "an array's element is unknown");
    *array = packed_array(&(array_header){read.element, rows, columns, false}, read.data);
    array->borrowed = read.borrowed;
    if (read.row_stride || read.column_stride) {
        array->row_stride = read.row_stride;
        array->column_stride = read.column_stride;
    }
    return TT_OK;
}

bool find_outlier(const number_array *array, double largest, double allowed, int64_t *line,
                  int64_t *column) {
    double buffer[AT_ONCE];
    for (int64_t i = 0; i < array->rows; i++)
        for (int64_t first = 0; first < array->columns; first += AT_ONCE) {
            int64_t count = min64(AT_ONCE, array->columns - first);
            const double *numbers = numbers_from(array, i, first, count, buffer);
            for (int64_t k = 0; k < count; k++)
                if (!(fabs(numbers[k]) <= largest) && numbers[k] != allowed) {
                    *line = i;
                    *column = first + k;
                    return true;
                }
        }
    return false;
}

/* Four maxima at once do not wait for each other. */
double greatest_in_row(const number_array *array, int64_t line) {
    double buffer[AT_ONCE], best[4] = {-INFINITY, -INFINITY, -INFINITY, -INFINITY};
    for (int64_t first = 0; first < array->columns; first += AT_ONCE) {
        int64_t count = min64(AT_ONCE, array->columns - first), k = 0;
        const double *numbers = numbers_from(array, line, first, count, buffer);
        for (; k + 4 <= count; k += 4)
            for (int lane = 0; lane < 4; lane++)
                best[lane] = numbers[k + lane] > best[lane] ? numbers[k + lane] : best[lane];
        for (; k < count; k++)
            best[0] = numbers[k] > best[0] ? numbers[k] : best[0];
    }
    for (int lane = 1; lane < 4; lane++)
        best[0] = best[lane] > best[0] ? best[lane] : best[0];
    return best[0];
}

bool all_within(const number_array *array, double least, double most) {
    for (int64_t line = 0; line < array->rows; line++)
        for (int64_t column = 0; column < array->columns; column++)
            if (array_number(array, line, column) < least ||
                array_number(array, line, column) > most)
                return false;
    return true;
}

void copy_as_doubles(const number_array *array, double *to, int64_t stride) {
    for (int64_t line = 0; line < array->rows; line++)
        widen(address_in(array, line, 0), array->column_stride, array->element, array->columns,
              to + line * stride);
}

array_header header_of(const number_array *array) {
    int64_t size = element_bytes(array->element);
    return (array_header){array->element, array->rows, array->columns,
                          array->row_stride == size && array->column_stride == array->rows * size};
}

number_array packed_array(const array_header *header, const void *data) {
    int64_t size = element_bytes((tt_element)header->element);
    return (number_array){data,
                          (tt_element)header->element,
                          false,
                          header->rows,
                          header->columns,
                          header->by_columns ? size : times(max64(0, header->columns), size),
                          header->by_columns ? times(header->rows, size) : size};
}

bool is_packed(const number_array *array) {
    array_header header = header_of(array);
    number_array packed = packed_array(&header, NULL);
    return array->row_stride == packed.row_stride && array->column_stride == packed.column_stride;
}

void pack_array(const number_array *array, uint8_t *to) {
    size_t size = (size_t)element_bytes(array->element);
    if (is_packed(array)) {
        memcpy(to, array->data, (size_t)packed_bytes(array));
        return;
    }
    for (int64_t line = 0; line < array->rows; line++)
        for (int64_t column = 0; column < array->columns; column++, to += size)
            memcpy(to, address_in(array, line, column), size);
}
