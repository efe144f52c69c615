#include "core/bytes.h"

#include <string.h>

tt_status append(bytes *buffer, const void *data, int64_t size, tt_error *error) {
    TRY(RESERVE(buffer->data, buffer->capacity, buffer->size + size + 1, error));
    if (data)
        memcpy(buffer->data + buffer->size, data, (size_t)size);
    else
        memset(buffer->data + buffer->size, 0, (size_t)size);
    buffer->data[buffer->size += size] = 0;
    return TT_OK;
}

tt_status append_text(bytes *buffer, const char *text, tt_error *error) {
    return append(buffer, text, (int64_t)strlen(text), error);
}

tt_status append_string(bytes *buffer, const char *text, tt_error *error) {
    return append(buffer, text, (int64_t)strlen(text) + 1, error);
}
