/* Counts the words of nucleotides that a has in common with b, as it is and as its reverse
 * complement. */
#include "sequences/query.h"

#include <stdlib.h>

enum {
    SHORTEST_WORD = 8,
    LONGEST_WORD = 14,
    MOST_SCANNED = 1 << 22,
    MOST_WORDS = 1 << 10, /* of a */
    TABLE_BITS = 15,
    /* b is read in rounds, each of which takes blocks from all over it, until the votes suffice. */
    BLOCK = 256,
    ROUNDS = 64,
    ENOUGH_VOTES = 48
};
enum { AS_GIVEN = 1 << 28, AS_REVERSED = 1 << 29, SEEN = 1 << 30 };

typedef struct {
    uint32_t *table; /* open addressing: a word, and those flags */
    int size;
    int64_t votes[2];
} ballot;

static uint32_t *place_of(const ballot *self, uint32_t word) {
    uint32_t at = word * UINT32_C(2654435761) >> (32 - TABLE_BITS);
    while (self->table[at] && (self->table[at] & (AS_GIVEN - 1)) != word)
        at = (at + 1) % (1 << TABLE_BITS);
    return &self->table[at];
}

/* Enters the `count` words that begin at `first`, on both strands; or else lets them vote. */
SPECIALISED void scan_words(ballot *self, const sequence *side, int64_t first, int64_t count,
                            bool enters) {
    static const uint8_t codes[256] = {['A'] = 4, ['C'] = 5, ['G'] = 6, ['T'] = 7, ['U'] = 7};
    const int size = self->size;
    uint32_t word = 0, turned = 0, mask = (UINT32_C(1) << 2 * size) - 1;
    for (int64_t k = first, run = 0; k < min64(side->length, first + count + size - 1); k++) {
        uint32_t code = codes[(uint8_t)letter_at(side, k)];
        run = code ? run + 1 : 0;
        word = (word << 2 | (code & 3)) & mask;
        turned = turned >> 2 | (~code & 3) << 2 * (size - 1);
        if (run < size)
            continue;
        uint32_t *held = place_of(self, word);
        if (enters) {
            *held |= AS_GIVEN | word;
            *place_of(self, turned) |= AS_REVERSED | turned;
        } else if (*held && !(*held & SEEN)) {
            self->votes[0] += (*held & AS_GIVEN) != 0;
            self->votes[1] += (*held & AS_REVERSED) != 0;
            *held |= SEEN;
        }
    }
}

static tt_status looks_reversed(const sequence *a, const sequence *b, bool *reversed,
                                tt_error *error) {
    ballot self = {calloc(1 << TABLE_BITS, sizeof(uint32_t)), SHORTEST_WORD, {0, 0}};
    if (!self.table)
        return OUT_OF_MEMORY(error);
    while (self.size < LONGEST_WORD && INT64_C(1) << 2 * self.size < 64 * b->length)
        self.size++;
    const int64_t length = min64(a->length, MOST_SCANNED);
    for (int64_t first = 0; first < length; first += 1 + length / MOST_WORDS)
        scan_words(&self, a, first, 1, true);
    for (int64_t round = 0; round < ROUNDS && self.votes[0] + self.votes[1] < ENOUGH_VOTES; round++)
        for (int64_t block = round; block * BLOCK < min64(b->length, MOST_SCANNED); block += ROUNDS)
            scan_words(&self, b, block * BLOCK, BLOCK, false);
    free(self.table);
    *reversed = self.votes[1] >= 2 * self.votes[0] + 6;
    return TT_OK;
}

static bool is_rna_against_dna(census one, census other) {
    return one.uracils > 0 && one.thymines == 0 && other.thymines > 0 && other.uracils == 0;
}

tt_status doubt_sequences(const tt_dag *dag, void (*visit)(void *context, const char *note),
                          void *context, tt_error *error) {
    sequence a = dag->type->query->side(dag, true), b = dag->type->query->side(dag, false);
    census in_a = take_census(&a), in_b = take_census(&b);
    bool reversed = false;
    if (dag->strand == TT_GIVEN_STRAND && !dag->reversed)
        TRY(looks_reversed(&a, &b, &reversed, error));
    if (reversed)
        visit(context, "a is aligned as it is, though its reverse complement looks more like b: "
                       "strand=both tries that too");
    if (!a.matrix && (is_rna_against_dna(in_a, in_b) || is_rna_against_dna(in_b, in_a)))
        visit(context, "one sequence has U and the other T, which are read as different letters: "
                       "to match them, change the letters or give a matrix");
    return TT_OK;
}
