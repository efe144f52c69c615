#include "format/writer.h"

#include "format/names.h"
#include "format/scans.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* What the writer knows of the vertex in a slot. */
struct slot_record {
    tt_value size; /* the greatest sum of the sizes of the weights on a path to it */
    int64_t depth;
    /* The free slots are a circular list through START_SLOT. Others have themselves as neighbours.
     */
    uint32_t next_free, previous_free;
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

static tt_status end_section(writer *self, int64_t size, uint64_t checksum) {
    uint64_t end[2] = {0, self->checksum = checksum};
    int64_t padding = round_up(size, 8) - size;
    return put(self, (uint8_t *)end + 8 - padding, padding + 8);
}

static tt_status put_section(writer *self, uint64_t tag, const void *payload, int64_t size) {
    section_start start = {tag, size};
    TRY(put(self, &start, sizeof start));
    TRY(put(self, payload, size));
    return end_section(self, size, section_checksum(self->checksum, start, payload));
}

static tt_status flush_text(writer *self) {
    int64_t size = self->name_bytes;
    self->name_bytes = 0;
    return size ? put_section(self, NAMES_TAG, self->bytes, size) : TT_OK;
}

static tt_status add_text(writer *self, const char *name) {
    int64_t size = (int64_t)strlen(name) + 1;
    TRY(RESERVE(self->bytes, self->byte_capacity, self->name_bytes + size, self->error));
    memcpy(self->bytes + self->name_bytes, name, (size_t)size);
    self->name_bytes += size;
    return self->name_bytes >= SECTION_TARGET ? flush_text(self) : TT_OK;
}

static tt_status flush_numbers(writer *self) {
    enum { SHORTEST_SEQUENCE = 16 };
    name_sequence numbers = self->numbers;
    char digits[DIGITS_SIZE];
    self->numbers.count = 0;
    if (numbers.count >= SHORTEST_SEQUENCE) {
        TRY(flush_text(self));
        return put_section(self, SEQUENCE_TAG, &numbers, sizeof numbers);
    }
    for (int64_t k = 0; k < numbers.count; k++)
        TRY(add_text(self, digits_of(numbers.first + k * numbers.step, digits)));
    return TT_OK;
}

static tt_status flush_names(writer *self) {
    TRY(flush_numbers(self));
    return flush_text(self);
}

tt_status writer_section(writer *self, uint64_t tag, const void *payload, int64_t size) {
    TRY(flush_names(self));
    return put_section(self, tag, payload, size);
}

/* The checksum is that of section_checksum, taken piece by piece. */
tt_status writer_section_from(writer *self, uint64_t tag, int fd, int64_t size) {
    TRY(flush_names(self));
    section_start start = {tag, size};
    XXH3_state_t hash = {0};
    XXH3_64bits_reset_withSeed(&hash, hash_bytes(&start, sizeof start, self->checksum));
    TRY(put(self, &start, sizeof start));
    TRY(RESERVE(self->bytes, self->byte_capacity, SECTION_TARGET, self->error));
    for (int64_t done = 0, piece; done < size; done += piece) {
        if ((piece = pread(fd, self->bytes, (size_t)min64(SECTION_TARGET, size - done), done)) <= 0)
            return FAIL(self->error, TT_IO, "cannot read a temporary file back");
        XXH3_64bits_update(&hash, self->bytes, (size_t)piece);
        TRY(put(self, self->bytes, piece));
    }
    return end_section(self, size, XXH3_64bits_digest(&hash));
}

tt_status writer_begin(writer *self, file_head head, const char *parameters) {
    if (head.vertices > MAX_VERTICES)
        return FAIL(self->error, TT_LIMIT, "a DAG may have at most 2^56 vertices");
    file_start start = {.version = self->checksum =
                            self->ring > 0                              ? VERSION_OF_RUNS
                            : self->model_kind > LAST_KIND_OF_VERSION_2 ? 3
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
    name_sequence *numbers = &self->numbers;
    int64_t number = self->ring > 0 ? number_named(name) : -1;
    if (numbers->count == 1)
        numbers->step = number - numbers->first;
    if (number < 0 || number != numbers->first + numbers->count * numbers->step)
        TRY(flush_numbers(self));
    if (number < 0)
        return add_text(self, name);
    numbers->first = numbers->count++ ? numbers->first : number;
    return TT_OK;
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

static void encode_plain(const open_block *open, const block_start *block, uint8_t *at) {
    int64_t count = block->count, edges = block->edges;
    int index = block->wide ? 4 : 2;
    for (int64_t e = 0; e < edges; e++)
        at = put_cell(at, open->edges[e].weight.integer, block->wide ? 8 : 2);
    for (int64_t k = 0; k <= count; k++)
        at = put_cell(at, open->offsets[k], index);
    for (int64_t k = 0; k < count; k++)
        at = put_cell(at, open->slots[k], index);
    for (int64_t e = 0; e < edges; e++)
        at = put_cell(at, open->edges[e].slot, index);
    memset(at, 0, (size_t)divide_up(count + edges, 8));
    for (int64_t bit = 0; bit < count + edges; bit++)
        at[bit / 8] |=
            (uint8_t)((bit < count ? open->unread[bit] : open->edges[bit - count].last) << bit % 8);
}

static tt_status flush_block(writer *self) {
    block_start *block = &self->block;
    TRY(flush_names(self));
    block->slots = (uint32_t)self->tail.slots;
    link_block(&self->links, block, self->offset);
    self->tail.last_block = self->links.latest[0];

    bool as_runs =
        self->ring > 0 && found_bytes(&self->runs) <= min64(RUNS_TARGET, block_bytes(block));
    int64_t size = as_runs ? found_bytes(&self->runs) : block_bytes(block);
    TRY(RESERVE(self->bytes, self->byte_capacity, size, self->error));
    if (as_runs)
        encode_runs(&self->runs, &self->open, block, self->bytes + sizeof *block);
    else
        encode_plain(&self->open, block, self->bytes + sizeof *block);
    memcpy(self->bytes, block, sizeof *block);
    *block = (block_start){.first = block->first + block->count};
    self->runs = (run_finder){0};
    return put_section(self, as_runs ? RUNS_TAG : BLOCK_TAG, self->bytes, size);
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

/* A plain file takes the slot that was freed last, and one of runs the one that was freed first. */
static void free_slot(writer *self, uint32_t slot) {
    slot_record *records = self->records;
    if (slot == self->tail.target_slot || records[slot].next_free != slot)
        return;
    uint32_t before = self->ring > 0 ? records[START_SLOT].previous_free : START_SLOT;
    records[slot].previous_free = before;
    records[slot].next_free = records[before].next_free;
    records[records[slot].next_free].previous_free = records[before].next_free = slot;
}

/* For runs, the slots are taken in turn for as long as the next is free. A new one is made only if
 * none is free, or if the width shows that it will be needed. So either way there are as few as can
 * be. */
static uint32_t choose_slot(const writer *self) {
    uint32_t fresh = (uint32_t)self->tail.slots, first_free = self->records[START_SLOT].next_free,
             next = self->last_slot + 1 < fresh ? self->last_slot + 1 : 1;
    if (fresh <= self->ring || first_free == START_SLOT)
        return fresh;
    return self->ring > 0 && self->records[next].next_free != next ? next : first_free;
}

static tt_status take_slot(writer *self, uint32_t slot, slot_record record) {
    if (slot == MAX_SLOTS - 1)
        return FAIL(self->error, TT_LIMIT, "the width must be below 2^31");
    slot_record *records = self->records;
    if (slot == self->tail.slots) {
        self->tail.slots++;
        TRY(RESERVE(self->records, self->record_capacity, self->tail.slots, self->error));
    } else {
        records[records[slot].previous_free].next_free = records[slot].next_free;
        records[records[slot].next_free].previous_free = records[slot].previous_free;
    }
    record.next_free = record.previous_free = self->last_slot = slot;
    self->records[slot] = record;
    return TT_OK;
}

/* The open block takes the vertex for as long as it fits as plain vertices or as runs. */
static tt_status add_to_block(writer *self, const slot_edge *edges, int64_t count, uint32_t slot,
                              bool unread) {
    block_start *block = &self->block;
    open_block *open = &self->open;
    bool wide = self->head.number == TT_REAL || self->tail.slots > UINT16_MAX || count > UINT16_MAX;
    for (int64_t e = 0; e < count; e++)
        wide |= edges[e].weight.integer != (int16_t)edges[e].weight.integer;
    block_start grown = {.count = block->count + 1,
                         .edges = block->edges + (uint32_t)count,
                         .wide = block->wide | wide};
    run_finder runs = self->runs;
    runs.impossible |= self->ring == 0;
    runs.weight_bytes = self->head.number == TT_REAL ? 8 : runs.weight_bytes;
    if (!runs.impossible)
        find_runs(&runs, open, block->count, edges, count, slot, unread);
    if (block->count == BLOCK_VERTICES ||
        (block->count > 0 && block_bytes(&grown) > SECTION_TARGET &&
         found_bytes(&runs) > RUNS_TARGET)) {
        TRY(flush_block(self));
        return add_to_block(self, edges, count, slot, unread);
    }
    TRY(RESERVE(open->edges, self->edge_capacity, grown.edges + 1, self->error));
    for (int64_t e = 0; e < count; e++)
        open->edges[block->edges++] = edges[e];
    open->slots[block->count] = slot;
    open->unread[block->count] = unread;
    open->offsets[++block->count] = block->edges;
    block->wide = grown.wide;
    self->runs = runs;
    return TT_OK;
}

tt_status writer_vertex(writer *self, const slot_edge *edges, int64_t count, bool read_later,
                        uint32_t *slot) {
    if (count > MAX_DEGREE)
        return FAIL(self->error, TT_LIMIT, "a vertex may have at most 2^24 in-edges");
    slot_record record = {.depth = 1};
    for (int64_t e = 0; e < count; e++) {
        if (!cover(self, &edges[e], &record.size))
            return FAIL(self->error, TT_INVALID,
                        "the weights could overflow: along any path their sizes must add up to "
                        "less than %s",
                        self->head.number == TT_REAL ? "1e300" : "2^61 (2.3e18)");
        record.depth = max64(record.depth, self->records[edges[e].slot].depth + 1);
        self->tail.edges += edges[e].slot != START_SLOT;
        if (edges[e].last) {
            self->live--;
            free_slot(self, edges[e].slot);
        }
    }
    bool is_target = self->block.first + self->block.count == self->head.target;
    TRY(add_to_block(self, edges, count, *slot = choose_slot(self), !read_later));
    TRY(take_slot(self, *slot, record));
    if (is_target)
        self->tail.target_slot = *slot;
    if (!read_later)
        free_slot(self, *slot);
    self->live += read_later;
    self->tail.width = max64(self->tail.width, self->live);
    self->tail.max_degree = max64(self->tail.max_degree, count);
    self->tail.depth = max64(self->tail.depth, record.depth);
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
    free(self->open.edges);
    free(self->records);
}
