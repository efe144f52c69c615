/* Each word is cut into tokens from the left, and the longest that fits is taken. A vocabulary of
 * subwords marks either the first piece of a word or all the others; any other has a token between
 * words. */
#include "problems/ctc/transcript.h"

#include "core/words.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\r\n"

typedef struct {
    const tt_ctc *problem;
    const lexicon *tokens;
    tt_units units;
    const char *opener, *joiner; /* what comes before a word's first piece, and before the others */
    int64_t space;               /* the token between words, or -1 */
    bytes word, probe;           /* glyphs */
    int64_t line;
    spelling *made;
    tt_error *error;
} speller;

static bool has_piece(const tt_ctc *problem, const char *start) {
    for (int64_t k = 0; k < problem->name_count; k++)
        if (strncmp(problem->names[k], start, strlen(start)) == 0 &&
            problem->names[k][strlen(start)])
            return true;
    return false;
}

static void choose_marks(speller *self) {
    static const char *const spaces[] = {"|", " ", "<space>", "▁"};
    const tt_ctc *problem = self->problem;
    bool pieces = self->units == TT_SUBWORDS;
    self->opener = pieces && has_piece(problem, "▁")   ? "▁"
                   : pieces && has_piece(problem, "Ġ") ? "Ġ"
                                                       : "";
    self->joiner = pieces && !*self->opener && has_piece(problem, "##") ? "##" : "";
    self->space = -1;
    for (int64_t s = 0; s < COUNT_OF(spaces) && self->space < 0 && self->units != TT_WORDS &&
                        !*self->opener && !*self->joiner;
         s++)
        for (int64_t k = 0; k < problem->name_count; k++)
            if (strcmp(problem->names[k], spaces[s]) == 0 &&
                number_named(problem, k) != problem->blank)
                self->space = number_named(problem, k);
}

static int64_t glyphs_in(const bytes *glyphs) {
    return glyphs->size / SIZE_OF(glyph);
}

/* The longest token that is `mark` and then glyphs from `at` on. *taken counts those. Where the
 * vocabulary tells cases apart, a token in the text's own case comes first. */
static tt_status find_piece(speller *self, const char *mark, const glyph *at, int64_t left,
                            const entry **found, int64_t *taken) {
    self->probe.size = 0;
    TRY(append_glyphs(&self->probe, mark, (int64_t)strlen(mark), false, self->error));
    int64_t marks = glyphs_in(&self->probe);
    TRY(append(&self->probe, at, min64(left, self->tokens->longest) * SIZE_OF(glyph), self->error));
    const glyph *probe = (const glyph *)self->probe.data;
    *found = NULL;
    for (int64_t length = glyphs_in(&self->probe);
         length > 0 && length >= marks + (mark == self->joiner && *mark); length--) {
        const entry *token = look_for(self->tokens, probe, length);
        bool fits = self->units == TT_WORDS
                        ? length == left
                        : self->units == TT_SUBWORDS || (token && token->is_letter);
        if (!token || !fits || (*found && (!is_exactly(token, probe) || length == marks)))
            continue;
        *found = token;
        *taken = length - marks;
        if (!self->tokens->cased || is_exactly(token, probe))
            break;
    }
    self->made->recased |= *found && !is_exactly(*found, probe);
    return TT_OK;
}

static tt_status knows(speller *self, int64_t from, bool *known) {
    const glyph *word = (const glyph *)self->word.data;
    int64_t count = glyphs_in(&self->word), taken;
    const char *marks[] = {self->joiner, self->opener, ""};
    *known = false;
    for (int64_t k = 0; k < COUNT_OF(marks) && !*known; k++) {
        const entry *found;
        TRY(find_piece(self, marks[k], word + from, count - from, &found, &taken));
        *known = found && taken > 0;
    }
    return TT_OK;
}

/* A word is folded further if it has a letter that the vocabulary lacks, and that folds to several.
 */
static tt_status decode_word(speller *self, const char *text, int64_t size) {
    self->word.size = 0;
    TRY(append_glyphs(&self->word, text, size, false, self->error));
    for (int64_t at = 0, length; at < size && self->units != TT_WORDS; at += length) {
        length = max64(1, utf8_length(text + at));
        self->probe.size = 0;
        TRY(append_glyphs(&self->probe, text + at, length, false, self->error));
        int64_t plain = glyphs_in(&self->probe);
        TRY(append_glyphs(&self->probe, text + at, length, true, self->error));
        if (glyphs_in(&self->probe) > 2 * plain &&
            !look_for(self->tokens, (const glyph *)self->probe.data, plain)) {
            self->word.size = 0;
            self->made->recased = true;
            return append_glyphs(&self->word, text, size, true, self->error);
        }
    }
    return TT_OK;
}

static tt_status add_target(const speller *self, int64_t token) {
    return append(&self->made->targets, &token, sizeof token, self->error);
}

/* Names the letter that has the glyph at this place, as it was written. */
static tt_status refuse_glyph(speller *self, const char *text, int64_t size, int64_t place) {
    int64_t start = 0, end = 0;
    for (self->probe.size = 0; end < size && self->units != TT_WORDS;) {
        int64_t length = max64(1, utf8_length(text + end)), before = glyphs_in(&self->probe);
        TRY(append_glyphs(&self->probe, text + end, length, false, self->error));
        bool begins = !is_mark(((const glyph *)self->probe.data)[before]);
        if (begins && before > place)
            break;
        start = begins ? end : start;
        end += length;
    }
    return FAIL(self->error, TT_INVALID,
                "line %" PRId64 " of the targets: the vocabulary lacks \"%.*s\"; unknown=skip "
                "leaves such text out, and unknown=star lets it match anything",
                self->line, (int)min64(60, end ? end - start : size), text + start);
}

/* Counts the glyphs that its tokens stand for in *said. */
static tt_status spell_word(speller *self, const char *text, int64_t size, int64_t *said) {
    const glyph *word = (const glyph *)self->word.data;
    bool begun = false, starred = false;
    for (int64_t at = 0, taken = 0, count = glyphs_in(&self->word); at < count; at += taken) {
        const entry *found = NULL;
        bool known = true;
        TRY(!begun && *self->opener ? knows(self, at, &known) : TT_OK);
        TRY(known ? find_piece(self, begun ? self->joiner : self->opener, word + at, count - at,
                               &found, &taken)
                  : TT_OK);
        if (!found && known && !begun && *self->opener) /* the vocabulary has no mark alone */
            TRY(find_piece(self, "", word + at, count - at, &found, &taken));
        if (!found && self->problem->unknown == TT_REFUSE)
            return refuse_glyph(self, text, size, at);
        taken = found ? taken : self->units == TT_WORDS ? count : 1;
        if (found || (self->problem->unknown == TT_STAR && !starred)) {
            TRY(add_target(self, found ? found->number : self->problem->tokens));
            *said += taken;
        }
        begun |= found != NULL;
        self->made->starred |= starred = !found && self->problem->unknown == TT_STAR;
    }
    return TT_OK;
}

static tt_status take_word(speller *self, const char *text, int64_t size) {
    bytes *targets = &self->made->targets;
    int64_t before = targets->size, said = 0;
    char range[2 * NUMBER_SIZE];
    TRY(before > 0 && self->space >= 0 ? add_target(self, self->space) : TT_OK);
    int64_t first = targets->size / 8;
    TRY(decode_word(self, text, size));
    TRY(spell_word(self, text, size, &said));
    if (said == 0) {
        targets->size = before;
        return TT_OK;
    }
    snprintf(range, sizeof range, "%" PRId64 "\t%" PRId64 "\t", first, targets->size / 8);
    TRY(append_text(&self->made->words, range, self->error));
    TRY(append(&self->made->words, text, size, self->error));
    return append(&self->made->words, NULL, 1, self->error);
}

static tt_status spell_as(speller self) {
    tt_status status = TT_OK;
    choose_marks(&self);
    for (const char *at = self.problem->transcript; *at && status == TT_OK;) {
        size_t size = strcspn(at, BLANKS);
        status = size > 0 ? take_word(&self, at, (int64_t)size) : TT_OK;
        self.line += *at == '\n';
        at += size > 0 ? size : 1;
    }
    free(self.word.data);
    free(self.probe.data);
    return status;
}

static tt_status try_subwords(speller self) {
    spelling other = {0}, *made = self.made;
    self.made = &other;
    self.units = TT_SUBWORDS;
    tt_status status = spell_as(self);
    made->subwords_differ = status == TT_OK && other.targets.size != made->targets.size;
    free(other.targets.data);
    free(other.words.data);
    return status == TT_INVALID ? TT_OK : status;
}

tt_status spell_transcript(const tt_ctc *problem, spelling *made, tt_error *error) {
    lexicon tokens;
    speller self = {.problem = problem,
                    .tokens = &tokens,
                    .units = problem->units,
                    .line = 1,
                    .made = made,
                    .error = error};
    tt_status status = open_lexicon(&tokens, problem, error);
    if (status == TT_OK)
        status = spell_as(self);
    if (status == TT_OK && problem->units == TT_USUAL_UNITS)
        status = try_subwords(self);
    close_lexicon(&tokens);
    return status;
}
