#include "format/writer.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* What the writer knows of the vertex in a slot. */
struct slot_record {
    tt_value size; /* the greatest sum of the sizes of the weights on a path to it */
    int64_t depth;
    uint32_t next_free;
};

static tt_status drain(writer *self, const void *data, int64_t size) {
    self->buffered = 0;
    return write_fully(self->fd, data, size)
               ? TT_OK
               : FAIL(self->error, TT_IO, "cannot write: %s", strerror(errno));
}

static tt_status put(writer *self, const void *data, int64_t size) {
    self->offset += size;
    if (self->buffered + size > SIZE_OF(self->buffer))
        TRY(drain(self, self->buffer, self->buffered));
    if (size > SIZE_OF(self->buffer))
        return drain(self, data, size);
    memcpy(self->buffer + self->buffered, data, (size_t)size);
    self->buffered += size;
    return TT_OK;
}

static tt_status put_section(writer *self, uint64_t tag, const void *payload, int64_t size) {
    section_start start = {tag, size};
    uint64_t end[2] = {0, self->checksum = section_checksum(self->checksum, start, payload)};
    int64_t padding = round_up(size, 8) - size;
    TRY(put(self, &start, sizeof start));
    TRY(put(self, payload, size));
    return put(self, (uint8_t *)end + 8 - padding, padding + 8);
}

static tt_status flush_names(writer *self) {
    int64_t size = self->name_bytes;
    self->name_bytes = 0;
    return size ? put_section(self, NAMES_TAG, self->bytes, size) : TT_OK;
}

tt_status writer_section(writer *self, uint64_t tag, const void *payload, int64_t size) {
    TRY(flush_names(self));
    return put_section(self, tag, payload, size);
}

tt_status writer_begin(writer *self, file_head head, const char *parameters) {
    if (head.vertices > MAX_VERTICES)
        return FAIL(self->error, TT_LIMIT, "a DAG may have at most 2^56 vertices");
    file_start start = {.version = self->checksum =
                            self->model_kind > LAST_KIND_OF_VERSION_2                        ? 3
                            : self->divisor > 1 || self->model_kind > LAST_KIND_OF_VERSION_1 ? 2
                                                                                             : 1};
    memcpy(start.magic, FORMAT_MAGIC, sizeof start.magic);
    self->head = head;
    if (head.is_explicit) {
        TRY(RESERVE(self->records, self->record_capacity, 1, self->error));
        self->records[START_SLOT] = (slot_record){0};
        self->tail.slots = self->tail.max_degree = 1;
    }
    TRY(put(self, &start, sizeof start));
    TRY(put_section(self, HEAD_TAG, &head, sizeof head));
    if (self->divisor > 1)
        TRY(put_section(self, UNIT_TAG, &self->divisor, sizeof self->divisor));
    return put_section(self, PARAMETERS_TAG, parameters, (int64_t)strlen(parameters));
}

tt_status writer_name(writer *self, const char *name) {
    int64_t size = (int64_t)strlen(name) + 1;
    TRY(RESERVE(self->bytes, self->byte_capacity, self->name_bytes + size, self->error));
    memcpy(self->bytes + self->name_bytes, name, (size_t)size);
    self->name_bytes += size;
    return self->name_bytes >= SECTION_TARGET ? flush_names(self) : TT_OK;
}

/* Stores the low bytes of a little-endian number. */
static uint8_t *put_cell(uint8_t *at, int64_t number, int size) {
    if (size == 2)
        memcpy(at, &number, 2);
    else if (size == 4)
        memcpy(at, &number, 4);
    else
        memcpy(at, &number, 8);
    return at + size;
}

static tt_status flush_block(writer *self) {
    block_start *block = &self->block;
    int64_t count = block->count, edges = block->edges;
    TRY(flush_names(self));
    block->slots = (uint32_t)self->tail.slots;
    link_block(&self->links, block, self->offset);
    self->tail.last_block = self->links.latest[0];

    int64_t size = block_bytes(block);
    TRY(RESERVE(self->bytes, self->byte_capacity, size, self->error));
    memcpy(self->bytes, block, sizeof *block);
    uint8_t *at = self->bytes + sizeof *block;
    int index = block->wide ? 4 : 2;
    for (int64_t e = 0; e < edges; e++)
        at = put_cell(at, self->edges[e].weight.integer, block->wide ? 8 : 2);
    for (int64_t k = 0; k <= count; k++)
        at = put_cell(at, self->offsets[k], index);
    for (int64_t k = 0; k < count; k++)
        at = put_cell(at, self->slots[k], index);
    for (int64_t e = 0; e < edges; e++)
        at = put_cell(at, self->edges[e].slot, index);
    memset(at, 0, (size_t)divide_up(count + edges, 8));
    for (int64_t bit = 0; bit < count + edges; bit++)
        at[bit / 8] |=
            (uint8_t)((bit < count ? self->unread[bit] : self->edges[bit - count].last) << bit % 8);
    *block = (block_start){.first = block->first + count};
    return put_section(self, BLOCK_TAG, self->bytes, size);
}

/* Raises `size` to cover the paths through an edge. Returns false if they could overflow. */
static bool cover(const writer *self, const slot_edge *edge, tt_value *size) {
    tt_value before = self->records[edge->slot].size, weight = edge->weight;
    if (self->head.objective == TT_BOTTLENECK)
        return weight.integer ==
                   identity(semiring_of(TT_BOTTLENECK, (tt_number)self->head.number)).integer ||
               (self->head.number == TT_REAL
                    ? fabs(weight.real) < REAL_LIMIT || weight.real == -INFINITY
                    : weight.integer > -INTEGER_LIMIT && weight.integer < INTEGER_LIMIT);
    if (self->head.number == TT_REAL) {
        double through = before.real + (weight.real == -INFINITY ? 0 : fabs(weight.real));
        size->real = fmax(size->real, through);
        return through < REAL_LIMIT;
    }
    if (weight.integer <= -INTEGER_LIMIT || weight.integer >= INTEGER_LIMIT)
        return false;
    size->integer = max64(size->integer, before.integer + llabs(weight.integer));
    return size->integer < INTEGER_LIMIT;
}

static void free_slot(writer *self, uint32_t slot) {
    if (slot == self->tail.target_slot)
        return;
    self->records[slot].next_free = self->free_slot;
    self->free_slot = slot;
}

static tt_status take_slot(writer *self, uint32_t *slot) {
    if (self->free_slot != START_SLOT) {
        *slot = self->free_slot;
        self->free_slot = self->records[*slot].next_free;
        return TT_OK;
    }
    if (self->tail.slots == MAX_SLOTS)
        return FAIL(self->error, TT_LIMIT, "the width must be below 2^31");
    *slot = (uint32_t)self->tail.slots++;
    return RESERVE(self->records, self->record_capacity, self->tail.slots, self->error);
}

tt_status writer_vertex(writer *self, const slot_edge *edges, int64_t count, bool read_later,
                        uint32_t *slot) {
    block_start *block = &self->block;
    if (count > MAX_DEGREE)
        return FAIL(self->error, TT_LIMIT, "a vertex may have at most 2^24 in-edges");
    bool wide = self->head.number == TT_REAL || self->tail.slots > UINT16_MAX || count > UINT16_MAX;
    for (int64_t e = 0; e < count; e++)
        wide |= edges[e].weight.integer != (int16_t)edges[e].weight.integer;
    block_start grown = {.count = block->count + 1,
                         .edges = block->edges + (uint32_t)count,
                         .wide = block->wide | wide};
    if (block->count > 0 && block_bytes(&grown) > SECTION_TARGET)
        TRY(flush_block(self));
    block->wide |= wide;
    TRY(RESERVE(self->edges, self->edge_capacity, block->edges + count, self->error));
    slot_record record = {.depth = 1};
    for (int64_t e = 0; e < count; e++) {
        if (!cover(self, &edges[e], &record.size))
            return FAIL(self->error, TT_INVALID,
                        "the weights could overflow: along any path their sizes must add up to "
                        "less than %s",
                        self->head.number == TT_REAL ? "1e300" : "2^61 (2.3e18)");
        record.depth = max64(record.depth, self->records[edges[e].slot].depth + 1);
        self->tail.edges += edges[e].slot != START_SLOT;
        self->edges[block->edges++] = edges[e];
        if (edges[e].last) {
            self->live--;
            free_slot(self, edges[e].slot);
        }
    }
    TRY(take_slot(self, slot));
    self->records[*slot] = record;
    if (block->first + block->count == self->head.target)
        self->tail.target_slot = *slot;
    if (!read_later)
        free_slot(self, *slot);
    self->live += read_later;
    self->tail.width = max64(self->tail.width, self->live);
    self->tail.max_degree = max64(self->tail.max_degree, count);
    self->tail.depth = max64(self->tail.depth, record.depth);
    self->slots[block->count] = *slot;
    self->unread[block->count] = !read_later;
    self->offsets[++block->count] = block->edges;
    return TT_OK;
}

tt_status writer_finish(writer *self) {
    if (self->head.is_explicit) {
        TRY(flush_block(self));
        if (self->block.first != self->head.vertices)
            return FAIL(self->error, TT_INVALID,
                        "%" PRId64 " vertices were promised, and %" PRId64 " written",
                        self->head.vertices, self->block.first);
    }
    TRY(writer_section(self, TAIL_TAG, &self->tail, sizeof self->tail));
    return drain(self, self->buffer, self->buffered);
}

void writer_free(writer *self) {
    free(self->bytes);
    free(self->edges);
    free(self->records);
}
