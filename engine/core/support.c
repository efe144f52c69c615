#include "core/support.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void set_error(tt_error *error, const char *format, ...) {
    if (!error)
        return;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

void prefix_error(tt_error *error, const char *format, ...) {
    if (!error)
        return;
    tt_error prefix, cause = *error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(prefix.message, sizeof prefix.message, format, arguments);
    va_end(arguments);
    set_error(error, "%s: %s", prefix.message, cause.message);
}

tt_status read_sized(void *ours, size_t size, const void *theirs, const char *init_name,
                     tt_error *error) {
    size_t given = theirs ? *(const size_t *)theirs : 0;
    memset(ours, 0, size);
    if (given == 0)
        return FAIL(error, TT_INVALID, "expected a struct that was begun with %s", init_name);
    memcpy(ours, theirs, given < size ? given : size);
    return TT_OK;
}

void write_sized(void *theirs, const void *ours, size_t size) {
    if (!theirs)
        return;
    size_t given = *(const size_t *)theirs;
    memcpy(theirs, ours, given < size ? given : size);
    memcpy(theirs, &given, given ? sizeof given : 0);
}

tt_status reserve(void *pointer_to_array, int64_t *capacity, int64_t count, int64_t item_size,
                  tt_error *error) {
    if (count <= *capacity)
        return TT_OK;
    void *array;
    memcpy(&array, pointer_to_array, sizeof array);
    count = max64(count, *capacity + *capacity / 2 + 16);
    if (!(array = realloc(array, (size_t)times(count, item_size))))
        return OUT_OF_MEMORY(error);
    memcpy(pointer_to_array, &array, sizeof array);
    *capacity = count;
    return TT_OK;
}

int64_t read_fully(int fd, void *data, int64_t size) {
    int64_t done = 0;
    while (done < size) {
        ssize_t got = read(fd, (char *)data + done, (size_t)(size - done));
        if (got == 0)
            break;
        if (got < 0 && errno != EINTR)
            return -1;
        done += max64(got, 0);
    }
    return done;
}

bool write_fully(int fd, const void *data, int64_t size) {
    for (int64_t done = 0; done < size;) {
        ssize_t put = write(fd, (const char *)data + done, (size_t)(size - done));
        if (put < 0 && errno != EINTR)
            return false;
        done += max64(put, 0);
    }
    return true;
}

tt_status open_temporary(int *fd, tt_error *error) {
    const char *folder = getenv("TMPDIR");
    if (!folder || !*folder)
        folder = "/tmp";
    char path[4096];
    snprintf(path, sizeof path, "%s/thintrace-XXXXXX", folder);
    *fd = mkostemp(path, O_CLOEXEC);
    if (*fd < 0)
        return FAIL(error, TT_IO, "cannot make a temporary file in %s: %s", folder,
                    strerror(errno));
    unlink(path);
    return TT_OK;
}
