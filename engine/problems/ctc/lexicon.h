/* A vocabulary, in which tokens are found by their glyphs. The blank is not in it. */
#ifndef THINTRACE_LEXICON_H
#define THINTRACE_LEXICON_H

#include "problems/ctc/unicode.h"
#include "thintrace_problems.h"

typedef struct {
    const glyph *glyphs;
    int64_t length, number;
    bool is_letter;
} entry;

typedef struct {
    bytes glyphs;
    entry *entries; /* in the order of their folded glyphs */
    int64_t count, longest;
    bool cased; /* two tokens differ only in their case */
} lexicon;

static inline int64_t number_named(const tt_ctc *problem, int64_t index) {
    return problem->numbers ? problem->numbers[index] : index;
}

/* End with close_lexicon, whatever the status. */
tt_status open_lexicon(lexicon *self, const tt_ctc *problem, tt_error *error);
void close_lexicon(lexicon *self);

/* The token that is spelt so, or else one that is in another case; NULL if there is none. */
const entry *look_for(const lexicon *self, const glyph *glyphs, int64_t length);
bool is_exactly(const entry *token, const glyph *glyphs);

#endif
