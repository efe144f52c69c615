/* The hard case for many passes. A block of level 1 is a diamond. A higher one has two arms, one
 * after the other, and a join that chooses between them; an arm is a chain of `blocks` blocks of
 * the level below. The DAG is a source and one such chain, and its width is levels + 1. */
#include "family.h"
#include "random.h"

enum { MOST_LEVELS = 40 };

static const key keys[] = {
    {"levels", INTEGER_KEY, "3", 1, MOST_LEVELS, NULL, "of blocks within blocks"},
    {"blocks", INTEGER_KEY, "10", 1, 1e14, NULL, "in each arm"},
    SEED_KEY,
    EXPLICIT_KEY,
    {0}};

typedef struct {
    writer *out;
    int64_t blocks, left; /* vertices that are still to be written */
    uint64_t random;
} nesting;

static tt_status add_vertex(nesting *self, const slot_edge *edges, int64_t degree, uint32_t *slot) {
    return writer_vertex(self->out, edges, degree, --self->left > 0, slot);
}

/* Writes so many blocks after the vertex in *slot, and gives the slot of the last join. Level 0 is
 * a diamond's middle. `frees` says that no later vertex reads the one before them. */
static tt_status add_chain(nesting *self, int64_t level, bool frees, uint32_t *slot) {
    if (level == 0)
        return add_vertex(self, &(slot_edge){integer_value(0), *slot, frees}, 1, slot);
    for (int64_t k = 0; k < self->blocks; k++) {
        uint32_t first = *slot, second = *slot;
        TRY(add_chain(self, level - 1, false, &first));
        TRY(add_chain(self, level - 1, frees || k > 0, &second));
        int64_t bit = random_below(&self->random, 2);
        const slot_edge arms[] = {{integer_value(bit == 0), first, true},
                                  {integer_value(bit == 1), second, true}};
        TRY(add_vertex(self, arms, 2, slot));
    }
    return TT_OK;
}

static footprint estimate(const settings *given) {
    double size = 3, blocks = real_of(given, "blocks");
    for (int64_t level = 1; level < integer_of(given, "levels"); level++)
        size = fmin(1e30, 2 * blocks * size + 1);
    return (footprint){blocks * size, 4 * blocks * size / 3, 0};
}

static tt_status generate_nested(const request *job) {
    int64_t levels = integer_of(job->keys, "levels"), chain = 1;
    nesting self = {job->out, integer_of(job->keys, "blocks"), 0,
                    random_stream(integer_of(job->keys, "seed"), 0)};
    for (int64_t level = 0; level < levels; level++)
        chain = times(self.blocks, times(2, chain) + 1);
    self.left = 1 + chain;
    uint32_t slot;
    TRY(begin_file(
        job, (file_head){
                 .is_explicit = true, .vertices = self.left, .target = chain, .sources_end = 1}));
    TRY(add_vertex(&self, &(slot_edge){integer_value(0), START_SLOT, false}, 1, &slot));
    return add_chain(&self, levels, true, &slot);
}

const family nested_family = {
    "nested", "a small width, but many passes need memory that follows √T",
    keys,     NULL,
    estimate, generate_nested,
    NULL};
