/* Usage: root_checkpoints FILE.dag [SCALE]
 *
 * A complete outside contestant: the classic traceback that stores a frontier every so many
 * vertices, and then fills one segment's table at a time. A segment has SCALE * sqrt(T * slots)
 * vertices. It reads the DAG through the library, and prints the optimal value and then the path's
 * vertices. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <thintrace_edges.h>

typedef struct {
    tt_facts facts;
    double *values;   /* by slot. A minimised DAG's are negated, so that greater is always better */
    int64_t *winners; /* for each vertex of the segment, the tail of its best edge */
    int64_t first;
    double optimum;
} sweep;

static void *allocate(int64_t count) {
    void *words = calloc((size_t)count, 8);
    if (!words)
        exit(3);
    return words;
}

static int relax(void *context, const tt_vertex *vertex) {
    sweep *self = context;
    double best = -INFINITY;
    for (int64_t e = 0; e < vertex->degree; e++) {
        tt_value given = vertex->edges[e].weight;
        double weight = self->facts.number == TT_REAL ? given.real : (double)given.integer,
               tail = self->values[vertex->slots[e]];
        double offer = self->facts.objective == TT_BOTTLENECK
                           ? fmin(tail, weight)
                           : tail + (self->facts.objective == TT_MINIMISE ? -weight : weight);
        if (offer > best) {
            best = offer;
            self->winners[vertex->number - self->first] = vertex->edges[e].from;
        }
    }
    self->values[vertex->slot] = best;
    if (vertex->number == self->facts.target)
        self->optimum = best;
    return 0;
}

static void require(tt_status status, const tt_error *error) {
    if (status != TT_OK) {
        fprintf(stderr, "%s\n", error->message);
        exit(2);
    }
}

int main(int count, char **words) {
    sweep self = {.facts = TT_FACTS_INIT};
    tt_dag *dag;
    tt_error error;
    require(tt_open(count > 1 ? words[1] : NULL, &dag, &error), &error);
    require(tt_describe(dag, &self.facts, &error), &error);
    int64_t end = self.facts.target + 1, slots = self.facts.slots;
    int64_t length =
        1 + (int64_t)((count > 2 ? strtod(words[2], NULL) : 1) * sqrt((double)end * (double)slots));
    double *stored = allocate((end / length + 1) * slots);
    self.values = allocate(slots);
    self.winners = allocate(length);
    self.values[0] =
        self.facts.objective == TT_BOTTLENECK ? INFINITY : 0; /* paths begin in slot 0 */

    for (self.first = 0; self.first < end; self.first += length) {
        memcpy(stored + self.first / length * slots, self.values, (size_t)slots * 8);
        require(tt_read_edges(dag, self.first,
                              end - self.first < length ? end : self.first + length, relax, &self,
                              &error),
                &error);
    }
    printf("%.17g\n", self.facts.objective == TT_MINIMISE ? 0 - self.optimum : self.optimum);

    /* The path is found backward. Unlike the library, this keeps it all: a bit for each vertex. */
    uint64_t *on_path = allocate(end / 64 + 1);
    for (int64_t vertex = end - 1; vertex != TT_START && self.optimum > -INFINITY;) {
        self.first = vertex - vertex % length;
        memcpy(self.values, stored + self.first / length * slots, (size_t)slots * 8);
        require(tt_read_edges(dag, self.first, vertex + 1, relax, &self, &error), &error);
        for (; vertex >= self.first; vertex = self.winners[vertex - self.first])
            on_path[vertex / 64] |= UINT64_C(1) << vertex % 64;
    }
    for (int64_t vertex = 0; vertex < end; vertex++)
        if (on_path[vertex / 64] >> vertex % 64 & 1)
            printf("%lld\n", (long long)vertex);
    free(on_path);
    free(stored);
    free(self.values);
    free(self.winners);
    tt_close(dag);
    return 0;
}
