#include "readers/transcript.h"

#include "core/words.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t"

tt_status add_token(vocabulary *tokens, const char *name, int64_t number, tt_error *error) {
    int64_t place, before = tokens->names.count;
    if (number < 0 || number >= tokens->size)
        return FAIL(error, TT_INVALID,
                    "\"%.60s\" is token %" PRId64 ", but the emissions have %" PRId64 " columns",
                    name, number, tokens->size);
    TRY(intern(&tokens->names, name, &place, error));
    if (place < before)
        return FAIL(error, TT_INVALID, "the token \"%.60s\" is there twice", name);
    return append(&tokens->numbers, &number, sizeof number, error);
}

void free_vocabulary(vocabulary *tokens) {
    free_names(&tokens->names);
    free(tokens->numbers.data);
}

/* Where a line's last field begins, if that is a number with a token before it. */
static char *trailing_number(char *line) {
    char *digits = line + strlen(line);
    while (digits > line && isdigit((unsigned char)digits[-1]))
        digits--;
    return *digits && digits > line + 1 && strchr(BLANKS, digits[-1]) ? digits : NULL;
}

/* A line of one blank is that token. A line's place is its number, so an empty one, or a comment,
 * cannot be passed over in silence. */
static tt_status read_token_lines(text_reader *text, vocabulary *tokens) {
    for (int64_t empty = 0;;) {
        char *line;
        TRY(next_line(text, &line));
        if (!line)
            return TT_OK;
        if (!*line) {
            empty = empty ? empty : text->line_number;
            continue;
        }
        char *digits = trailing_number(line);
        if (digits)
            digits[-1] = 0;
        char *token = line[strspn(line, BLANKS)] ? trimmed(line) : line;
        if (!digits && (empty || (token[1] && strpbrk(token, BLANKS))))
            return FAIL_AT(text, empty ? empty : text->line_number,
                           "expected one token: each line's place is its token's number");
        tt_error cause;
        if (add_token(tokens, token, digits ? strtoll(digits, NULL, 10) : text->line_number - 1,
                      &cause) != TT_OK)
            return FAIL_HERE(text, "%s", cause.message);
    }
}

static bool is_json(const char *start) {
    char next = start[*start ? 1 + strspn(start + 1, BLANKS) : 0];
    return (*start == '{' || *start == '[') && (!next || next == '"');
}

tt_status read_vocabulary(const request *job, vocabulary *tokens) {
    text_reader text;
    const char *path = text_of(job->keys, "vocabulary");
    tt_status status = text_open(&text, path, job->report);
    text.keep_blanks = true;
    status = status == TT_OK ? look_ahead(&text) : status;
    if (status == TT_OK)
        status = is_json(first_content(&text)) ? job->json->vocabulary(path, tokens, job->report)
                                               : read_token_lines(&text, tokens);
    text_close(&text);
    if (status == TT_OK && tokens->names.count < tokens->size)
        note(job->report, "%s names only %" PRId64 " of the emissions' %" PRId64 " tokens", path,
             tokens->names.count, tokens->size);
    return status;
}

typedef struct {
    text_reader text;
    const vocabulary *tokens;
    bool whole_words; /* each is one token */
    int64_t space;    /* the token between words, or -1 */
    bool recased;
    bytes *targets, *words;
} speller;

static int64_t number_of(const vocabulary *tokens, const char *name) {
    int64_t place = look_up(&tokens->names, name);
    return place < 0 ? -1 : ((const int64_t *)tokens->numbers.data)[place];
}

static tt_status add_target(speller *self, int64_t token) {
    return append(self->targets, &token, sizeof token, self->text.report.error);
}

static tt_status spell(speller *self, const char *word) {
    for (int length; *word; word += length) {
        char letter[5] = "";
        length = (int)max64(1, utf8_length(word));
        int64_t token = number_of(self->tokens, memcpy(letter, word, (size_t)length));
        if (token < 0 && length == 1 && isalpha((unsigned char)*letter)) {
            *letter ^= 'a' ^ 'A';
            token = number_of(self->tokens, letter);
            self->recased = true;
        }
        if (token < 0)
            return FAIL_HERE(&self->text, "the vocabulary lacks \"%.*s\"", length, word);
        TRY(add_target(self, token));
    }
    return TT_OK;
}

static tt_status take_word(speller *self, const char *word) {
    char range[2 * NUMBER_SIZE];
    if (self->targets->size > 0 && self->space >= 0)
        TRY(add_target(self, self->space));
    int64_t first = self->targets->size / 8;
    if (self->whole_words && number_of(self->tokens, word) < 0)
        return FAIL_HERE(&self->text, "the vocabulary lacks \"%.60s\"", word);
    TRY(self->whole_words ? add_target(self, number_of(self->tokens, word)) : spell(self, word));
    snprintf(range, sizeof range, "%" PRId64 "\t%" PRId64 "\t", first, self->targets->size / 8);
    TRY(append_text(self->words, range, self->text.report.error));
    return append_string(self->words, word, self->text.report.error);
}

static tt_status take_words(speller *self) {
    for (char *line, *rest;;) {
        TRY(next_content(&self->text, &line));
        if (!line)
            return TT_OK;
        for (char *word = strtok_r(line, BLANKS, &rest); word; word = strtok_r(NULL, BLANKS, &rest))
            TRY(take_word(self, word));
    }
}

tt_status read_transcript(const request *job, const vocabulary *tokens, bytes *targets,
                          bytes *words) {
    static const char *const spaces[] = {"|", " ", "<space>", "\xe2\x96\x81"};
    speller self = {.tokens = tokens,
                    .whole_words = integer_of(job->keys, "units"),
                    .space = -1,
                    .targets = targets,
                    .words = words};
    for (int64_t k = 0; k < COUNT_OF(spaces) && self.space < 0 && !self.whole_words; k++)
        self.space = number_of(tokens, spaces[k]);
    tt_status status = text_open(&self.text, text_of(job->keys, "targets"), job->report);
    status = status == TT_OK ? take_words(&self) : status;
    if (status == TT_OK && self.recased)
        note_at_line(&self.text, 0, "some letters are taken in the vocabulary's case");
    text_close(&self.text);
    return status;
}
