/* A forced alignment as a user would write it: as a plain loop with a byte for each cell, as steps
 * for tt_reverse, or as a vertex callback. It prints the value and the vertices of the family ctc.
 */
#include "adapter.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <thintrace.h>

enum { PAD = 2 }; /* a row begins with two states that are never reached */

typedef struct {
    int64_t frames, tokens, states;
    const double *emissions;
    int32_t *token; /* of each state */
    double *skip;   /* 0 where a path may come from two states before, and else -infinity */
    int64_t *path;  /* the state at each frame */
    int64_t found;  /* the state that the path has come back to; or its vertices so far */
    double value;
} speech;

static double larger(double a, double b) {
    return a > b ? a : b;
}

/* Before the first frame the path is in the first blank, so it goes on there or to the first
 * target. */
static double *first_row(const speech *self) {
    double *row = allocate(8 * (PAD + self->states));
    for (int64_t k = 0; k < PAD + self->states; k++)
        row[k] = k == PAD ? 0 : -INFINITY;
    return row;
}

static int64_t last_state(speech *self, const double *row) {
    int64_t state = self->states - (row[self->states - 1] > row[self->states - 2] ? 1 : 2);
    self->value = row[state];
    return state;
}

static void solve_plainly(speech *self) {
    const int64_t states = self->states;
    double *rows[] = {first_row(self), first_row(self)};
    uint8_t *table = allocate(self->frames * states);
    for (int64_t frame = 0; frame < self->frames; frame++) {
        const double *restrict before = rows[frame % 2] + PAD,
                               *restrict emission = self->emissions + frame * self->tokens,
                               *restrict skips = self->skip;
        const int32_t *restrict token = self->token;
        double *restrict after = rows[1 - frame % 2] + PAD;
        uint8_t *restrict moves = table + frame * states;
        for (int64_t s = 0; s < states; s++) {
            double near = larger(before[s - 1], before[s]), skip = before[s - 2] + skips[s];
            moves[s] = (uint8_t)(2 * (skip > near) +
                                 (before[s - 1] > before[s])); /* 3 also means a skip */
            after[s] = larger(skip, near) + emission[token[s]];
        }
    }
    for (int64_t frame = self->frames - 1, s = last_state(self, rows[self->frames % 2] + PAD);
         frame >= 0; frame--) {
        self->path[frame] = s;
        s -= table[frame * states + s] > 1 ? 2 : table[frame * states + s];
    }
    free(table);
    free(rows[0]);
    free(rows[1]);
}

/* Once the path has come back to a state, none after it is read again. */
static int forward(void *context, int64_t frame, const void *from, void *to) {
    const speech *self = context;
    const double *restrict before = (const double *)from + PAD,
                           *restrict emission = self->emissions + frame * self->tokens,
                           *restrict skips = self->skip;
    const int32_t *restrict token = self->token;
    double *restrict after = (double *)to + PAD;
    after[-1] = after[-2] = -INFINITY;
    for (int64_t s = 0, last = self->found; s <= last; s++)
        after[s] =
            larger(before[s - 2] + skips[s], larger(before[s - 1], before[s])) + emission[token[s]];
    return 0;
}

static int backward(void *context, int64_t frame, const void *from, const void *to) {
    speech *self = context;
    const double *before = (const double *)from + PAD;
    int64_t s = self->path[frame] =
        frame == self->frames - 1 ? last_state(self, (const double *)to + PAD) : self->found;
    self->found = before[s - 2] + self->skip[s] > larger(before[s - 1], before[s])
                      ? s - 2
                      : s - (before[s - 1] > before[s]);
    return 0;
}

static int64_t predecessors(void *context, int64_t vertex, tt_edge *edges) {
    const speech *self = context;
    int64_t frame = vertex / self->states, s = vertex % self->states;
    if (frame == self->frames) {
        edges[0] = (tt_edge){vertex - 2, {.real = 0}};
        edges[1] = (tt_edge){vertex - 1, {.real = 0}};
        return 2;
    }
    tt_value weight = {.real = self->emissions[frame * self->tokens + self->token[s]]};
    edges[0] = (tt_edge){frame > 0 ? vertex - self->states : TT_START, weight};
    if (frame == 0)
        return s < 2 ? 1 : TT_UNREACHABLE;
    edges[1] = (tt_edge){vertex - self->states - 1, weight};
    edges[2] = (tt_edge){vertex - self->states - 2, weight};
    return 1 + (s > 0) + (self->skip[s] == 0);
}

static int keep_path(void *context, const int64_t *vertices, size_t count) {
    speech *self = context;
    for (size_t k = 0; k < count; k++)
        self->path[self->found++] = vertices[k] % self->states;
    return 0;
}

static void solve_with_library(speech *self, const char *how, int64_t memory) {
    tt_options options = {
        .size = sizeof options, .memory = memory, .path = keep_path, .context = self};
    tt_result result = TT_RESULT_INIT;
    tt_error error;
    if (strcmp(how, "reverse") == 0) {
        double *start = first_row(self);
        self->found = self->states - 1;
        tt_steps steps = {sizeof steps, self->frames, 8 * (PAD + self->states), start, forward,
                          backward,     self};
        require(tt_reverse(&steps, &options, NULL, &error) == TT_OK, error.message);
        free(start);
        return;
    }
    tt_problem problem = {.size = sizeof problem,
                          .vertices = self->frames * self->states + 1,
                          .width = self->states + 2,
                          .max_degree = 3,
                          .number = TT_REAL,
                          .predecessors = predecessors,
                          .context = self,
                          .sources_end = 2};
    tt_dag *dag;
    require(tt_define(&problem, &dag, &error) == TT_OK &&
                tt_solve(dag, &options, &result, &error) == TT_OK,
            error.message);
    self->value = result.value.real;
    tt_close(dag);
}

int main(int count, char **words) {
    require(count == 4 || count == 5, "usage: thintrace-own-ctc plain|reverse|callback EMISSIONS "
                                      "TARGETS [BYTES]\nThe blank is token 0.");
    speech self = {0};
    int64_t length, one;
    double *emissions = load_npy(words[2], &self.frames, &self.tokens);
    int64_t *targets = load_npy(words[3], &length, &one);
    require(length > 0, "there are no targets");
    self.emissions = emissions;
    self.states = 2 * length + 1;
    self.token = allocate(4 * self.states);
    self.skip = allocate(8 * self.states);
    self.path = allocate(8 * (self.frames + 1));
    for (int64_t s = 0; s < self.states; s++) {
        self.token[s] = s % 2 ? (int32_t)targets[s / 2] : 0;
        self.skip[s] = s % 2 && s > 1 && targets[s / 2] != targets[s / 2 - 1] ? 0 : -INFINITY;
    }
    if (strcmp(words[1], "plain") == 0)
        solve_plainly(&self);
    else
        solve_with_library(&self, words[1], count == 5 ? integer_argument(words[4]) : 0);
    printf("%.17g\n", self.value);
    for (int64_t frame = 0; frame <= self.frames; frame++)
        printf("%" PRId64 "\n", frame * self.states + (frame < self.frames ? self.path[frame] : 0));
    void *const held[] = {emissions, targets, self.token, self.skip, self.path};
    for (size_t k = 0; k < sizeof held / sizeof *held; k++)
        free(held[k]);
    return 0;
}
