/* A graph alignment from arrays: orders the segments, and lays them out as rows. */
#include "problems/graph/graph.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* For each segment, the far ends of its links, in the order given. */
typedef struct {
    int32_t *first, *ends;
} link_lists;

typedef struct {
    const tt_graph_alignment *problem;
    link_lists in, out;
    int32_t *waiting;  /* for each segment, its links from those not yet laid out */
    int32_t *last_row; /* of each segment that is */
    int32_t *stack;
    uint8_t *letters;
    graph_row *rows;
    int32_t count;
} layout;

static tt_status check_problem(const tt_graph_alignment *problem, tt_error *error) {
    if (problem->segments < 1 || !problem->letters || !problem->ends || problem->a_length < 0 ||
        (problem->a_length > 0 && !problem->a) || problem->links < 0 ||
        (problem->links > 0 && !problem->link_ends))
        return FAIL(error, TT_INVALID, "a graph alignment needs a query, segments and their links");
    for (int64_t k = 0; k < problem->segments; k++)
        if (problem->ends[k] <= (k > 0 ? problem->ends[k - 1] : 0))
            return FAIL(error, TT_INVALID, "segment %" PRId64 " has no letters", k);
    if (problem->a_length > MAX_QUERY || problem->links > MAX_GRAPH_ROWS / 4 ||
        problem->ends[problem->segments - 1] > MAX_GRAPH_ROWS / 4)
        return FAIL(error, TT_LIMIT,
                    "a query may have at most 1.6e7 letters, and a graph 1.25e8 letters and links");
    for (int64_t k = 0; k < 2 * problem->links; k++)
        if ((uint64_t)problem->link_ends[k] >= (uint64_t)problem->segments)
            return FAIL(error, TT_INVALID, "link %" PRId64 " has no segment %" PRId64, k / 2,
                        problem->link_ends[k]);
    return TT_OK;
}

/* `side` is the end of a link that owns it. The lists start as zero. */
static void list_links(const tt_graph_alignment *problem, int side, link_lists lists) {
    for (int64_t k = 0; k < problem->links; k++)
        lists.first[problem->link_ends[2 * k + side]]++;
    for (int64_t k = 1; k <= problem->segments; k++)
        lists.first[k] += lists.first[k - 1];
    for (int64_t k = problem->links - 1; k >= 0; k--)
        lists.ends[--lists.first[problem->link_ends[2 * k + side]]] =
            (int32_t)problem->link_ends[2 * k + !side];
}

static int32_t join_rows(layout *self, int32_t best, int32_t other) {
    if (best == NO_ROW_NUMBER || best == other)
        return other;
    self->rows[self->count] = (graph_row){.from = best, .other = other, .segment = -1};
    return self->count++;
}

static void lay_out_segment(layout *self, int32_t segment) {
    int32_t from = NO_ROW_NUMBER;
    for (int32_t k = self->in.first[segment]; k < self->in.first[segment + 1]; k++)
        from = join_rows(self, from, self->last_row[self->in.ends[k]]);
    const int64_t *ends = self->problem->ends;
    for (int64_t k = segment > 0 ? ends[segment - 1] : 0; k < ends[segment]; k++) {
        self->rows[self->count] = (graph_row){.from = from == NO_ROW_NUMBER ? 0 : from,
                                              .other = NO_ROW_NUMBER,
                                              .segment = segment,
                                              .letter = self->letters[k]};
        from = self->count++;
    }
    self->last_row[segment] = from;
}

/* Follows each branch as far as it can before it takes the next, which keeps few rows waiting. */
static void lay_out(layout *self) {
    int32_t segments = (int32_t)self->problem->segments, depth = 0, end = NO_ROW_NUMBER;
    self->rows[self->count++] =
        (graph_row){.from = NO_ROW_NUMBER, .other = NO_ROW_NUMBER, .segment = -1};
    for (int32_t k = segments - 1; k >= 0; k--)
        if ((self->waiting[k] = self->in.first[k + 1] - self->in.first[k]) == 0)
            self->stack[depth++] = k;
    while (depth > 0) {
        int32_t segment = self->stack[--depth], first = self->out.first[segment];
        lay_out_segment(self, segment);
        for (int32_t k = self->out.first[segment + 1] - 1; k >= first; k--)
            if (--self->waiting[self->out.ends[k]] == 0)
                self->stack[depth++] = self->out.ends[k];
        if (first == self->out.first[segment + 1] && self->problem->mode == TT_GLOBAL)
            end = join_rows(self, end, self->last_row[segment]);
    }
}

static int32_t waiting_predecessor(const layout *self, int32_t segment) {
    int32_t k = self->in.first[segment];
    while (self->waiting[self->in.ends[k]] == 0)
        k++;
    return self->in.ends[k];
}

/* Every segment that still waits has a predecessor that does, so going back must come round. */
static tt_status refuse_cycle(const layout *self, tt_error *error) {
    int32_t segment = 0, length = 0;
    while (segment < self->problem->segments && self->waiting[segment] == 0)
        segment++;
    if (segment == self->problem->segments)
        return TT_OK;
    for (; self->last_row[segment] == 0; segment = waiting_predecessor(self, segment))
        self->last_row[segment] = -1;
    do
        self->stack[length++] = segment = waiting_predecessor(self, segment);
    while (length == 1 || segment != self->stack[0]);
    char shown[160] = "";
    for (size_t used = 0; length > 0 && used < sizeof shown - 32; used = strlen(shown)) {
        const char *arrow = --length > 0 ? " -> " : "";
        if (self->problem->names)
            snprintf(shown + used, 32, "%.24s%s", self->problem->names[self->stack[length]], arrow);
        else
            snprintf(shown + used, 32, "%d%s", self->stack[length], arrow);
    }
    return FAIL(error, TT_INVALID, "the graph has a cycle: %s%s", shown, length > 0 ? "..." : "");
}

/* Gives each row a buffer, and returns how many there are. `spare` has room for them all. */
static int64_t assign_buffers(graph_row *rows, int32_t count, bool keeps_last, int32_t *spare) {
    for (int32_t k = 0; k < count; k++)
        rows[k].flags = keeps_last && k == count - 1 ? 0 : UNREAD;
    for (int32_t k = count - 1; k > 0; k--)
        for (int side = 0; side <= (rows[k].other != NO_ROW_NUMBER); side++) {
            graph_row *read = &rows[side ? rows[k].other : rows[k].from];
            if (read->flags & UNREAD)
                rows[k].flags |= side ? FREES_OTHER : FREES_FROM;
            read->flags &= (uint8_t)~UNREAD;
        }
    int32_t buffers = 0, free_count = 0;
    for (graph_row *line = rows; line < rows + count; line++) {
        line->buffer = free_count > 0 ? spare[--free_count] : buffers++;
        if (line->flags & FREES_OTHER)
            spare[free_count++] = rows[line->other].buffer;
        if (line->flags & FREES_FROM)
            spare[free_count++] = rows[line->from].buffer;
        if (line->flags & UNREAD)
            spare[free_count++] = line->buffer;
    }
    return buffers;
}

/* The rows are laid out where the model keeps them, in bytes with room for the most there can be.
 */
static tt_status fill_model(layout *self, graph_header *header, const score_matrix *matrix,
                            tt_error *error) {
    const tt_graph_alignment *problem = self->problem;
    self->rows = (graph_row *)((uint8_t *)header + graph_bytes(header));
    if (matrix)
        memcpy(header + 1, matrix, sizeof *matrix);
    TRY(store_letters(problem->letters, problem->ends[problem->segments - 1], false, matrix,
                      "the graph", self->letters, error));
    list_links(problem, 1, self->in);
    list_links(problem, 0, self->out);
    lay_out(self);
    TRY(refuse_cycle(self, error));
    header->rows = self->count;
    header->a_length = problem->a_length;
    header->buffers =
        assign_buffers(self->rows, self->count, problem->mode == TT_GLOBAL, self->in.first);
    return store_letters(problem->a, problem->a_length, problem->reverse_complement, matrix, "a",
                         (uint8_t *)(self->rows + self->count), error);
}

static tt_status make_model(layout *self, tt_dag **dag, tt_error *error) {
    const tt_graph_alignment *problem = self->problem;
    graph_header most = {.rows = problem->ends[problem->segments - 1] + problem->links +
                                 problem->segments + 2,
                         .a_length = problem->a_length},
                 *header;
    score_matrix matrix;
    int64_t divisor;
    TRY(store_scores(&problem->scores, problem->mode, &most.scores, &matrix, &divisor, error));
    TRY(begin_model(graph_bytes(&most), (void **)&header, error));
    header->scores = most.scores;
    tt_status status = fill_model(self, header, most.scores.has_matrix ? &matrix : NULL, error);
    if (status != TT_OK) {
        free(header);
        return status;
    }
    TRY(finish_model(&graph_alignment_type, header, graph_bytes(header), dag, error));
    (*dag)->divisor = divisor;
    return keep_model(
        dag, offer_strands(*dag, problem->a, problem->reverse_complement, problem->strand, error));
}

tt_status tt_define_graph_alignment(const tt_graph_alignment *given, tt_dag **dag,
                                    tt_error *error) {
    tt_graph_alignment problem;
    TRY(READ_PROBLEM(problem, given, "TT_GRAPH_ALIGNMENT_INIT", dag, error));
    TRY(check_problem(&problem, error));
    int64_t each = problem.segments + 2, letters = problem.ends[problem.segments - 1];
    int32_t *numbers = calloc((size_t)(5 * each + 2 * problem.links), sizeof *numbers);
    layout self = {.problem = &problem, .letters = malloc((size_t)letters)};
    tt_status status = numbers && self.letters ? TT_OK : OUT_OF_MEMORY(error);
    if (status == TT_OK) {
        self.in = (link_lists){numbers, numbers + 5 * each};
        self.out = (link_lists){numbers + each, numbers + 5 * each + problem.links};
        self.waiting = numbers + 2 * each;
        self.last_row = numbers + 3 * each;
        self.stack = numbers + 4 * each;
        status = make_model(&self, dag, error);
    }
    free(numbers);
    free(self.letters);
    return status;
}
