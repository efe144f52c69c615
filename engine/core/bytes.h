/* A growing buffer. It starts as zero, always ends in a NUL that `size` does not count, and is
 * ended by freeing `data`. */
#ifndef THINTRACE_BYTES_H
#define THINTRACE_BYTES_H

#include "core/support.h"

typedef struct {
    char *data;
    int64_t size, capacity;
} bytes;

/* With NULL for `data`, appends zeros. */
tt_status append(bytes *buffer, const void *data, int64_t size, tt_error *error);
tt_status append_text(bytes *buffer, const char *text, tt_error *error);
/* Appends the text and its NUL, to make a list of strings. */
tt_status append_string(bytes *buffer, const char *text, tt_error *error);

#endif
