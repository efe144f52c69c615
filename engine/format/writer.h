/* Writes a DAG file front to back, so the output may be a pipe. Memory follows the width.
 *
 * Call writer_begin; then any writer_section and writer_name; then, for an explicit body,
 * writer_vertex for each vertex; then writer_finish. Always end with writer_free. */
#ifndef THINTRACE_WRITER_H
#define THINTRACE_WRITER_H

#include "format/format.h"

/* An in-edge. `slot` is what writer_vertex gave for its tail, or START_SLOT. */
typedef struct {
    tt_value weight; /* in the engine's terms */
    uint32_t slot;
    bool last; /* nothing after this edge reads the tail */
} slot_edge;

typedef struct slot_record slot_record;

typedef struct {
    int fd;
    tt_error *error;
    int64_t divisor, model_kind;
    uint64_t checksum;
    int64_t offset, buffered;
    uint8_t buffer[65536];
    file_head head;
    file_tail tail;
    block_links links;

    uint8_t *bytes; /* the section being put together */
    int64_t byte_capacity, name_bytes;

    /* The open block. */
    block_start block;
    uint32_t offsets[BLOCK_VERTICES + 1], slots[BLOCK_VERTICES];
    bool unread[BLOCK_VERTICES];
    slot_edge *edges;
    int64_t edge_capacity;

    slot_record *records;
    int64_t record_capacity, live;
    uint32_t free_slot; /* the head of a list through the records, or START_SLOT */
} writer;

/* `self` must be zero but for `fd` and `error`, and for `divisor` and `model_kind` if it has them.
 * `parameters` is a JSON object. */
tt_status writer_begin(writer *self, file_head head, const char *parameters);
tt_status writer_section(writer *self, uint64_t tag, const void *payload, int64_t size);
/* Names the next vertex. Name every vertex or none. */
tt_status writer_name(writer *self, const char *name);
/* Adds the next vertex and gives its slot. `read_later` says whether any edge leaves it. */
tt_status writer_vertex(writer *self, const slot_edge *edges, int64_t count, bool read_later,
                        uint32_t *slot);
tt_status writer_finish(writer *self);
void writer_free(writer *self);

/* Writes the explicit body of a described DAG whose slots are a ring. */
tt_status write_described(writer *self, const tt_dag *dag);
/* The greatest frontier of a compact DAG: measured in its busiest rows, or all over if small. */
tt_status measure_width(const tt_dag *dag, int64_t *width, tt_error *error);

#endif
