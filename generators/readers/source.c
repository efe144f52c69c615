/* zlib's own gzread drops whatever follows a member and is no gzip header, so the members are
 * followed here. */
#include "readers/source.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *fetch(byte_source *source) {
    z_stream *stream = &source->stream;
    int64_t got =
        stream->avail_in > 0 ? 0 : read_fully(source->fd, source->packed, sizeof source->packed);
    if (got > 0) {
        stream->next_in = source->packed;
        stream->avail_in = (uInt)got;
    }
    return got < 0 ? strerror(errno) : NULL;
}

static void begin_member(byte_source *source) {
    memset(source->extra, 0, sizeof source->extra);
    source->header = (gz_header){.extra = source->extra, .extra_max = sizeof source->extra};
    inflateReset(&source->stream);
    inflateGetHeader(&source->stream, &source->header);
    source->state = IN_MEMBER;
}

const char *source_open(byte_source *source, const char *path) {
    memset(source, 0, sizeof *source);
    if ((source->fd =
             strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC)) < 0)
        return strerror(errno);
    source->state = PLAIN;
    const char *cause = fetch(source);
    const unsigned char *start = source->packed;
    if (cause || source->stream.avail_in < 2 || start[0] != 0x1f || start[1] != 0x8b)
        return cause;
    if (inflateInit2(&source->stream, 16 + MAX_WBITS) != Z_OK)
        return "out of memory";
    begin_member(source);
    return NULL;
}

static const char *end_of_input(const byte_source *source) {
    if (source->state == IN_MEMBER)
        return "the gzip data is truncated";
    return memcmp(source->extra, "BC\2\0", 4) == 0 && source->stream.total_out > 0
               ? "the BGZF data is truncated: its empty last block is missing"
               : NULL;
}

static const char *unpack(byte_source *source) {
    z_stream *stream = &source->stream;
    if (source->state == BETWEEN_MEMBERS && *stream->next_in == 0) { /* tapes pad with zeros */
        stream->next_in++;
        stream->avail_in--;
        return NULL;
    }
    if (source->state == BETWEEN_MEMBERS)
        begin_member(source);
    int code = inflate(stream, Z_NO_FLUSH);
    source->state = code == Z_STREAM_END ? BETWEEN_MEMBERS : IN_MEMBER;
    return code == Z_OK || code == Z_STREAM_END ? NULL : "the gzip data is damaged";
}

const char *source_read(byte_source *source, unsigned char *data, int size, int *got) {
    z_stream *stream = &source->stream;
    const char *cause = NULL;
    stream->next_out = data;
    stream->avail_out = (uInt)size;
    while (!cause && stream->avail_out > 0 && !(cause = fetch(source))) {
        uInt count = (uInt)min64(stream->avail_in, stream->avail_out);
        if (count == 0) {
            cause = end_of_input(source);
            break;
        }
        if (source->state != PLAIN) {
            cause = unpack(source);
            continue;
        }
        memcpy(stream->next_out, stream->next_in, count);
        stream->next_in += count;
        stream->next_out += count;
        stream->avail_in -= count;
        stream->avail_out -= count;
    }
    *got = size - (int)stream->avail_out;
    return cause;
}

double share_read(const byte_source *source) {
    struct stat file;
    bool sized = fstat(source->fd, &file) == 0 && file.st_size > 0;
    return sized ? (double)lseek(source->fd, 0, SEEK_CUR) / (double)file.st_size : 0;
}

void source_close(byte_source *source) {
    if (source->state > PLAIN)
        inflateEnd(&source->stream);
    if (source->state != CLOSED)
        close(source->fd);
    source->state = CLOSED;
}
