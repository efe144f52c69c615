/* Small things that every layer uses: errors, integer arithmetic, whole reads and writes. */
#ifndef THINTRACE_SUPPORT_H
#define THINTRACE_SUPPORT_H

#include "thintrace.h"

#include <stdbool.h>

#define COUNT_OF(array) ((int64_t)(sizeof(array) / sizeof((array)[0])))
#define SIZE_OF(type) ((int64_t)sizeof(type))
#define PRINTF_LIKE(format_at) __attribute__((format(printf, (format_at), (format_at) + 1)))
/* For a function whose constant arguments must select its code at compile time. */
#define SPECIALISED static inline __attribute__((always_inline))

/* Returns from the caller with any status but TT_OK. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        tt_status tried = (call);                                                                  \
        if (tried != TT_OK)                                                                        \
            return tried;                                                                          \
    } while (0)

void set_error(tt_error *error, const char *format, ...) PRINTF_LIKE(2);
/* Puts "prefix: " before the message. */
void prefix_error(tt_error *error, const char *format, ...) PRINTF_LIKE(2);
/* Sets the message, and has `status` as its value. */
#define FAIL(error, status, ...) (set_error((error), __VA_ARGS__), (tt_status)(status))
#define OUT_OF_MEMORY(error) FAIL((error), TT_NO_MEMORY, "out of memory")

static inline int64_t min64(int64_t a, int64_t b) {
    return a < b ? a : b;
}
static inline int64_t max64(int64_t a, int64_t b) {
    return a > b ? a : b;
}
static inline int64_t clamp64(int64_t x, int64_t low, int64_t high) {
    return max64(low, min64(x, high));
}
static inline int64_t divide_up(int64_t a, int64_t b) {
    return a / b + (a % b != 0);
}
static inline int64_t round_up(int64_t a, int64_t unit) {
    return divide_up(a, unit) * unit;
}

/* Sizes saturate here, far above any real one, and far enough below 2^63 to be added. */
#define SIZE_CEILING (INT64_C(1) << 60)
static inline int64_t times(int64_t a, int64_t b) {
    int64_t product;
    return __builtin_mul_overflow(a, b, &product) ? SIZE_CEILING : min64(product, SIZE_CEILING);
}

/* Copies a caller's struct that begins with its size over the start of ours, which is zero. */
tt_status read_sized(void *ours, size_t size, const void *theirs, const char *init_name,
                     tt_error *error);
#define READ_SIZED(ours, theirs, init_name, error)                                                 \
    read_sized(&(ours), sizeof(ours), (theirs), (init_name), (error))
/* Copies as much of ours as the caller's has room for, unless that is NULL. */
void write_sized(void *theirs, const void *ours, size_t size);

/* Makes room for `count` items, with growth that is linear in all. */
tt_status reserve(void *pointer_to_array, int64_t *capacity, int64_t count, int64_t item_size,
                  tt_error *error);
#define RESERVE(array, capacity, count, error)                                                     \
    reserve((void *)&(array), &(capacity), (count), SIZE_OF(__typeof__(*(array))), (error))

/* Returns the bytes read, which are fewer than `size` only at the end of input; or -1. */
int64_t read_fully(int fd, void *data, int64_t size);
bool write_fully(int fd, const void *data, int64_t size);
/* Opens a file without a name in $TMPDIR or /tmp. */
tt_status open_temporary(int *fd, tt_error *error);

#endif
