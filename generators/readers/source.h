/* The bytes of a user's file, unpacked if it is gzip. */
#ifndef THINTRACE_SOURCE_H
#define THINTRACE_SOURCE_H

#include "core/support.h"

#include <zlib.h>

typedef struct {
    int fd;
    enum { CLOSED, PLAIN, IN_MEMBER, BETWEEN_MEMBERS } state;
    gz_header header;
    unsigned char
        extra[4]; /* of the last member's header. It tells BGZF, which ends in an empty member */
    z_stream stream;
    unsigned char packed[16384];
} byte_source;

/* These give NULL, or the cause of a failure. "-" is standard input. A source that is zero can be
 * closed too. */
const char *source_open(byte_source *source, const char *path);
/* *got is less than `size` only at the end. */
const char *source_read(byte_source *source, unsigned char *data, int size, int *got);
/* The share of the file that has been read, or 0 if its size is unknown. */
double share_read(const byte_source *source);
void source_close(byte_source *source);

#endif
