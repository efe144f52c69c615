/* Writes a DAG file front to back, so the output may be a pipe. Memory follows the width.
 *
 * Call writer_begin; then any writer_section and writer_name; then, for an explicit body,
 * writer_vertex for each vertex; then writer_finish. Always end with writer_free. */
#ifndef THINTRACE_WRITER_H
#define THINTRACE_WRITER_H

#include "format/run_finder.h"

typedef struct slot_record slot_record;

typedef struct {
    int fd;
    tt_error *error;
    int64_t divisor, model_kind;
    bool compatible; /* it must keep to the layouts before version 4 */
    int64_t
        ring; /* set by consider_runs: if it writes runs, the slots that it goes round; or else 0 */
    uint64_t checksum;
    int64_t offset, buffered;
    uint8_t buffer[65536];
    file_head head;
    file_tail tail;
    block_links links;

    uint8_t *bytes; /* the section being put together */
    int64_t byte_capacity, name_bytes;
    name_sequence numbers; /* the last names, which follow those in `bytes` */

    /* The open block. */
    block_start block;
    open_block open;
    int64_t edge_capacity;
    run_finder runs;

    slot_record *records;
    int64_t record_capacity, live;
    uint32_t last_slot;
} writer;

/* Writes the tails of a vertex as `from`, and returns their count, or -1 if it cannot. */
typedef int64_t tail_lister(const void *context, int64_t vertex, tt_edge *edges);
/* Looks at samples of a DAG, before writer_begin. If long runs make up much of it, the file will
 * have those. `width` must not be above the true width, so that no more slots are used than are
 * needed. */
void consider_runs(writer *self, tail_lister *list, const void *context, int64_t vertices,
                   int64_t max_degree, int64_t width);
tt_status consider_described_runs(writer *self, const tt_dag *dag);
/* The same, for a caller that knows the share of the vertices in runs of LONG_RUN or more. */
enum { LONG_RUN = 8 };
void allow_runs(writer *self, double share, int64_t vertices, int64_t max_degree, int64_t width);

/* `self` must be zero but for `fd` and `error`, and for `divisor`, `model_kind` and `compatible` if
 * it has them. `parameters` is a JSON object. */
tt_status writer_begin(writer *self, file_head head, const char *parameters);
tt_status writer_section(writer *self, uint64_t tag, const void *payload, int64_t size);
/* The same for the first bytes of a file. */
tt_status writer_section_from(writer *self, uint64_t tag, int fd, int64_t size);
/* Names the next vertex. Name every vertex or none. */
tt_status writer_name(writer *self, const char *name);
/* Adds the next vertex and gives its slot. `read_later` says whether any edge leaves it. */
tt_status writer_vertex(writer *self, const slot_edge *edges, int64_t count, bool read_later,
                        uint32_t *slot);
tt_status writer_finish(writer *self);
void writer_free(writer *self);

/* Writes a DAG that is defined in memory, from writer_begin up to, but not including,
 * writer_finish. */
tt_status write_whole(writer *self, const tt_dag *dag, bool is_explicit, const char *parameters);
/* Writes the explicit body of a described DAG whose slots are a ring. */
tt_status write_described(writer *self, const tt_dag *dag);
/* Writes an explicit DAG file again, as a compatible one. */
tt_status write_compatible(const tt_dag *dag, int fd, tt_error *error);
/* The greatest frontier of a compact DAG: measured in its busiest rows, or all over if small. */
tt_status measure_width(const tt_dag *dag, int64_t *width, tt_error *error);

#endif
