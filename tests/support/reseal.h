#ifndef THINTRACE_RESEAL_H
#define THINTRACE_RESEAL_H

#include "format/format.h"

#include <string.h>

/* Mends the checksums of a DAG file, so that what lies behind them gets tested too. */
static inline void reseal(uint8_t *file, int64_t size) {
    uint64_t checksum = size > 8 ? file[8] : 0; /* the version */
    section_start start;
    for (int64_t at = SIZE_OF(file_start); at + SIZE_OF(start) <= size;) {
        memcpy(&start, file + at, sizeof start);
        if (start.size < 0 || start.size > size || section_bytes(start.size) > size - at)
            return;
        checksum = section_checksum(checksum, start, file + at + sizeof start);
        at += section_bytes(start.size);
        memcpy(file + at - 8, &checksum, 8);
    }
}

#endif
