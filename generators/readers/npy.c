#include "readers/npy.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>

enum { MOST_DIMENSIONS = 8, LONGEST_HEADER = 1 << 16 };

/* What follows a key of the header, which is a Python dictionary. */
static const char *value_of(const char *header, const char *key) {
    const char *at = strstr(header, key);
    at = at ? strchr(at, ':') : NULL;
    return at ? at + 1 + strspn(at + 1, " ") : "";
}

static tt_status read_type(const text_reader *text, const char *type, npy_array *array) {
    if (*type == '[')
        return FAIL_AT(text, 0, "the array has named fields: save plain numbers, or a CSV file");
    if (strlen(type) < 5 || !strchr("<>|=", type[1]))
        return FAIL_AT(text, 0, "its .npy header is damaged");
    array->swapped = type[1] == '>';
    array->kind = type[2];
    array->size = type[3] - '0';
    if (type[4] != *type || !strchr(array->kind == 'f'          ? "248"
                                    : array->kind == 'b'        ? "1"
                                    : strchr("iu", array->kind) ? "1248"
                                                                : "",
                                    type[3]))
        return FAIL_AT(text, 0,
                       "the array's type is %.*s: save integers, or floats of 16, 32 or 64 bits",
                       (int)strcspn(type, ","), type);
    return TT_OK;
}

static tt_status read_shape(const text_reader *text, const char *shape, npy_array *array) {
    int64_t sizes[MOST_DIMENSIONS], count = 0;
    const char *at = shape + (*shape == '(');
    for (char *end; *at >= '0' && *at <= '9' && count < MOST_DIMENSIONS;
         at = end + strspn(end, "L, "))
        sizes[count++] = strtoll(at, &end, 10);
    if (*shape != '(' || *at != ')')
        return FAIL_AT(text, 0, "its .npy header is damaged");
    for (int64_t k = 0; k < count && count > 2;)
        if (sizes[k] == 1)
            memmove(sizes + k, sizes + k + 1, (size_t)(--count - k) * sizeof *sizes);
        else
            k++;
    if (count > 2)
        return FAIL_AT(text, 0,
                       "the array has the shape %.*s: save one matrix of a batch at a time",
                       (int)(at + 1 - shape), shape);
    array->rows = count > 0 ? sizes[0] : 1;
    array->columns = count > 1 ? sizes[1] : 1;
    return TT_OK;
}

static bool map_numbers(const text_reader *text, int64_t offset, int64_t size, mapped *numbers) {
    struct stat file;
    int fd = text->source.fd;
    if (text->source.state != PLAIN || fstat(fd, &file) != 0 || !S_ISREG(file.st_mode) ||
        file.st_size != offset + size)
        return false;
    uint8_t *mapping = mmap(NULL, (size_t)file.st_size, PROT_READ, MAP_PRIVATE, fd, 0);
    if (mapping != MAP_FAILED)
        *numbers = (mapped){mapping + offset, size, mapping, (size_t)file.st_size};
    return mapping != MAP_FAILED;
}

static tt_status read_through(text_reader *text, npy_array *array, bytes *data) {
    enum { VERSION_AT = 6, LENGTH_AT = 8 };
    uint32_t length = 0;
    TRY(next_bytes(text, LENGTH_AT, data));
    int64_t length_bytes = data->data[VERSION_AT] == 1 ? 2 : 4;
    TRY(next_bytes(text, length_bytes, data));
    if (data->size == LENGTH_AT + length_bytes)
        memcpy(&length, data->data + LENGTH_AT, (size_t)length_bytes);
    data->size = 0;
    TRY(next_bytes(text, min64(length, LONGEST_HEADER), data));
    if (length == 0 || data->size != length)
        return FAIL_AT(text, 0, "its .npy header is damaged");
    TRY(read_type(text, value_of(data->data, "descr"), array));
    TRY(read_shape(text, value_of(data->data, "shape"), array));
    array->by_columns = *value_of(data->data, "fortran_order") == 'T';
    int64_t size = times(times(array->rows, array->columns), array->size);
    if (size == 0)
        array->rows = array->columns = 0;
    if (map_numbers(text, LENGTH_AT + length_bytes + length, size, &array->numbers))
        return TT_OK;
    data->size = 0;
    TRY(next_bytes(text, size + 1, data));
    if (data->size != size)
        return FAIL_AT(text, 0, "%s: its shape needs %" PRId64 " bytes",
                       data->size < size ? "the array is truncated" : "more follows the array",
                       size);
    array->numbers = owned(data->data, size);
    *data = (bytes){0};
    return TT_OK;
}

tt_status read_npy(text_reader *text, npy_array *array) {
    bytes data = {0};
    tt_status status = read_through(text, array, &data);
    free(data.data);
    return status;
}

bool npy_floats(const npy_array *array, number_array *floats) {
    tt_element element = array->size == 8 ? TT_FLOAT64 : array->size == 4 ? TT_FLOAT32 : TT_FLOAT16;
    *floats = packed_array(&(array_header){element, array->rows, array->columns, array->by_columns},
                           array->numbers.data);
    return array->kind == 'f' && !array->swapped;
}

numeral npy_number(const npy_array *array, int64_t row, int64_t column) {
    const uint8_t *at =
        array->numbers.data + array->size * (array->by_columns ? column * array->rows + row
                                                               : row * array->columns + column);
    union {
        uint64_t bits;
        float single;
        double real;
    } stored = {0};
    int unused = 64 - 8 * array->size;
    memcpy(&stored, at, (size_t)array->size);
    if (array->swapped)
        stored.bits = __builtin_bswap64(stored.bits) >> unused;
    if (array->kind == 'f')
        return numeral_of(array->size == 8   ? stored.real
                          : array->size == 4 ? stored.single
                                             : half_value((uint16_t)stored.bits));
    if (array->kind != 'i' && stored.bits > INT64_MAX)
        return (numeral){.too_long = true, .real = (double)stored.bits};
    int64_t integer =
        array->kind == 'i' ? (int64_t)(stored.bits << unused) >> unused : (int64_t)stored.bits;
    return (numeral){.whole = true, .integer = integer, .real = (double)integer};
}
