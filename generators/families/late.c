/* Two interleaved chains of two-way diamonds, and a last vertex that chooses between them. The
 * width is 3, yet one pass can write nothing before the end, and must remember a bit a diamond.
 * Vertices 0 and 1 begin the chains; diamond d, of chain d % 2, is 2 + 3d, 3 + 3d and its join.
 * With more blocks, each further pair of chains begins at the choice before it. That is the hard
 * case for a few passes. */
#include "family.h"
#include "random.h"

static const key keys[] = {
    {"steps", INTEGER_KEY, "100", 1, 1e14, NULL, "the diamonds of each chain"},
    {"blocks", INTEGER_KEY, "1", 1, 1e9, NULL, "such pairs of chains, one after another"},
    SEED_KEY,
    EXPLICIT_KEY,
    {0}};

typedef struct {
    int64_t seed, steps;
} diamonds;

static int64_t predecessors(void *context, int64_t vertex, tt_edge *edges) {
    const diamonds *shape = context;
    if (vertex < 2)
        return 0;
    int64_t size = 6 * shape->steps + 1, block = (vertex - 2) / size, place = (vertex - 2) % size,
            diamond = place / 3;
    bool chooses = place == size - 1;
    if (!chooses && place % 3 < 2) {
        edges[0] = (tt_edge){diamond >= 2 ? vertex - place % 3 - 4
                             : block > 0  ? vertex - place - 1
                                          : diamond,
                             integer_value(0)};
        return 1;
    }
    uint64_t random = random_stream(shape->seed, block * (2 * shape->steps + 1) + diamond);
    int64_t bit = random_below(&random, 2);
    edges[0] = (tt_edge){vertex - (chooses ? 4 : 2), integer_value(bit == 0)};
    edges[1] = (tt_edge){vertex - 1, integer_value(bit == 1)};
    return 2;
}

static footprint estimate(const settings *given) {
    double steps = real_of(given, "steps") * real_of(given, "blocks");
    return (footprint){6 * steps, 8 * steps, 0};
}

static tt_status generate_late(const request *job) {
    diamonds shape = {integer_of(job->keys, "seed"), integer_of(job->keys, "steps")};
    return write_problem(job, &(tt_problem){.size = sizeof(tt_problem),
                                            .vertices = 2 + times(integer_of(job->keys, "blocks"),
                                                                  6 * shape.steps + 1),
                                            .width = 5,
                                            .max_degree = 2,
                                            .predecessors = predecessors,
                                            .context = &shape,
                                            .sources_end = 2});
}

const family late_family = {"late",   "width 3, but one pass needs memory that follows T",
                            keys,     NULL,
                            estimate, generate_late,
                            NULL};
