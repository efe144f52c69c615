#include "graph/graph.h"

#include <stdlib.h>
#include <string.h>

static void make_real(graph *self) {
    self->number = TT_REAL;
    for (int64_t k = 0; k < self->count; k++)
        self->arcs[k].weight.real = self->arcs[k].weight.integer == INT64_MAX
                                        ? INFINITY
                                        : (double)self->arcs[k].weight.integer;
}

tt_status add_arc(graph *self, const char *from, const char *to, const numeral *weight) {
    int64_t tail = NO_VERTEX, head = NO_VERTEX;
    if (self->count == MAX_ARCS)
        return FAIL(self->error, TT_LIMIT, "%s: a graph may have at most 2e9 edges", self->path);
    TRY(from ? intern(&self->names, from, &tail, self->error) : TT_OK);
    TRY(to ? intern(&self->names, to, &head, self->error) : TT_OK);
    self->first_meetings += (tail < 2) + (head < 2);
    if (weight && !weight->whole && self->number == TT_INTEGER)
        make_real(self);
    TRY(RESERVE(self->arcs, self->capacity, self->count + 1, self->error));
    tt_value value = !weight ? identity(semiring_of(self->objective, self->number))
                     : self->number == TT_REAL ? real_value(weight->real)
                                               : integer_value(weight->integer);
    self->arcs[self->count++] = (arc){(uint32_t)tail, (uint32_t)head, value};
    return TT_OK;
}

bool is_spelt_as_float(const char *name, numeral *id) {
    return *name && (*name == '.' || strpbrk(name + 1, ".+")) && parse_numeral(name, id);
}

static tt_status respell(const graph *self, name_set *plain, uint32_t *numbers, int64_t *twice,
                         bool *fractions) {
    for (int64_t k = 0, number; k < self->names.count; k++) {
        const char *name = name_at(&self->names, k);
        char digits[NUMBER_SIZE];
        numeral id;
        if (is_spelt_as_float(name, &id)) {
            *fractions |= !id.whole;
            format_value(TT_INTEGER, integer_value(id.integer), digits);
            name = id.whole ? digits : name;
        }
        int64_t before = plain->count;
        TRY(intern(plain, name, &number, self->error));
        *twice = *twice < 0 && number < before ? number : *twice;
        numbers[k] = (uint32_t)number;
    }
    return TT_OK;
}

tt_status merge_numbered_names(graph *self, const char **twice, bool *fractions) {
    *twice = NULL;
    *fractions = false;
    if (!memchr(self->names.text.data, '.', (size_t)self->names.text.size) &&
        !memchr(self->names.text.data, '+', (size_t)self->names.text.size))
        return TT_OK;
    name_set plain = {0};
    int64_t merged = -1;
    uint32_t *numbers = calloc((size_t)self->names.count, sizeof *numbers);
    tt_status status =
        numbers ? respell(self, &plain, numbers, &merged, fractions) : OUT_OF_MEMORY(self->error);
    if (status == TT_OK && merged >= 0 && !*fractions) {
        for (arc *each = self->arcs; each < self->arcs + self->count; each++)
            *each = (arc){each->from == NO_VERTEX ? NO_VERTEX : numbers[each->from],
                          numbers[each->to], each->weight};
        name_set spelt = self->names;
        self->names = plain;
        plain = spelt;
    }
    if (status == TT_OK && merged >= 0) /* no name before the first repeat has moved */
        *twice = name_at(&self->names, merged);
    free_names(&plain);
    free(numbers);
    return status;
}

void free_graph(graph *self) {
    free_names(&self->names);
    free(self->target.data);
    free(self->arcs);
    free(self->in.offsets);
    free(self->in.ends);
    free(self->out.offsets);
    free(self->out.ends);
    free(self->in_arcs);
    free(self->order);
    free(self->place);
}
