/* Usage: independent_set [WIDTH LENGTH [BYTES]]
 *
 * The heaviest independent set of a long grid graph, by a DP over its path decomposition. A step
 * adds one vertex, and the bag is the last WIDTH of them, so a state has 2^WIDTH entries: the best
 * weight for each choice from the bag. tt_reverse finds the set itself from a few dozen such
 * states, however long the graph. It prints the set's vertices, last first, and then a line of
 * totals. */
#include <stdio.h>
#include <stdlib.h>
#include <thintrace.h>

enum { NONE = -(1 << 30) };

typedef struct {
    int64_t width, vertices;
    int32_t choice, best; /* on the way back: which of the bag are in the set; and its weight */
} grid;

static int32_t weight_of(int64_t vertex) {
    return 1 + (int32_t)(vertex * vertex % 23);
}

/* The new vertex takes the place in the bag of its neighbour in the column before. */
static int forward(void *context, int64_t vertex, const void *from, void *to) {
    const grid *graph = context;
    const int32_t *before = from, own = 1 << vertex % graph->width, weight = weight_of(vertex);
    int32_t *after = to;
    for (int32_t block = 0; block < 1 << graph->width; block += 2 * own)
        for (int32_t without = block; without < block + own; without++) {
            int32_t with = without + own;
            after[without] = before[with] > before[without] ? before[with] : before[without];
            after[with] =
                without & own / 2 || before[without] == NONE ? NONE : before[without] + weight;
        }
    return 0;
}

static int backward(void *context, int64_t vertex, const void *from, const void *to) {
    grid *graph = context;
    const int32_t *before = from, *after = to, own = 1 << vertex % graph->width;
    for (int32_t choice = 0; vertex == graph->vertices - 1 && choice < 1 << graph->width; choice++)
        if (after[choice] > graph->best)
            graph->best = after[graph->choice = choice];
    if (graph->choice & own)
        printf("%lld\n", (long long)vertex);
    if (graph->choice & own || before[graph->choice | own] > before[graph->choice])
        graph->choice ^= own;
    return 0;
}

int main(int count, char **words) {
    grid graph = {count > 2 ? strtol(words[1], NULL, 10) : 12, 0, 0, 0};
    graph.vertices = graph.width * (count > 2 ? strtol(words[2], NULL, 10) : 1000);
    if (graph.width < 1 || graph.width > 24 || graph.vertices < 1 || graph.vertices > 40000000) {
        fputs("the width must be from 1 to 24, and the grid may have 4e7 vertices\n", stderr);
        return EXIT_FAILURE;
    }
    int32_t *start = calloc((size_t)1 << graph.width, sizeof *start);
    for (int32_t choice = 1; start && choice < 1 << graph.width; choice++)
        start[choice] = NONE;

    tt_steps steps = {sizeof steps, graph.vertices, (int64_t)4 << graph.width, start, forward,
                      backward,     &graph};
    tt_options options = TT_OPTIONS_INIT;
    options.memory = count > 3 ? strtol(words[3], NULL, 10) : 64 * (steps.state_bytes + 128);
    tt_result result = TT_RESULT_INIT;
    tt_error error;
    tt_status status = tt_reverse(&steps, &options, &result, &error);
    if (status == TT_OK)
        printf("weight %d in %lld bytes and %.2f sweeps\n", graph.best,
               (long long)result.peak_bytes, (double)result.evaluations / (double)graph.vertices);
    else
        fprintf(stderr, "%s\n", error.message);
    free(start);
    return status == TT_OK ? EXIT_SUCCESS : EXIT_FAILURE;
}
