#include "readers/observations.h"

#include "problems/hmm/trellis.h"
#include "readers/sequence.h"
#include "words.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { TITLE_LINES = 4 };

typedef struct {
    text_reader text;
    const name_set *symbols;
    int32_t letters[256]; /* the symbol that each character is, or -1 */
    bool only_letters, cased;
    bytes *out, sequence, name;
} decoder;

static void index_letters(decoder *self) {
    self->only_letters = true;
    for (int64_t k = 0; k < self->symbols->count; k++)
        self->only_letters &= strlen(name_at(self->symbols, k)) == 1;
    for (int letter = 0; letter < 256; letter++) {
        int other = islower(letter) ? toupper(letter) : tolower(letter);
        int64_t exact = look_up(self->symbols, (char[]){(char)letter, 0});
        int64_t folded = look_up(self->symbols, (char[]){(char)other, 0});
        self->letters[letter] = (int32_t)(exact >= 0 ? exact : folded);
        self->cased |= exact >= 0 && folded >= 0 && exact != folded;
    }
}

static tt_status take_letters(decoder *self, const char *letters, int64_t line) {
    for (const char *at = letters; *at; at++) {
        int32_t symbol = self->letters[(unsigned char)*at];
        if (symbol < 0)
            return FAIL_AT(&self->text, line,
                           "letter %td of \"%.20s%s\" is '%c', which is no symbol of the model",
                           at - letters + 1, letters, strlen(letters) > 20 ? "..." : "",
                           isprint((unsigned char)*at) ? *at : '?');
        TRY(append_symbol(self->out, symbol, self->text.report.error));
    }
    return TT_OK;
}

static char *unquoted(char *token) {
    size_t length = strlen(token);
    if (length < 2 || token[0] != '"' || strchr(token + 1, '"') != token + length - 1)
        return token;
    token[length - 1] = 0;
    return token + 1;
}

static tt_status take_token(decoder *self, const char *token) {
    int64_t symbol = look_up(self->symbols, token);
    if (symbol < 0 && self->only_letters)
        return take_letters(self, token, self->text.line_number);
    for (int64_t k = 0; symbol < 0 && k < self->symbols->count; k++)
        if (strcasecmp(name_at(self->symbols, k), token) == 0)
            symbol = k;
    if (symbol < 0)
        return FAIL_HERE(&self->text, "\"%.60s\" is no symbol of the model", token);
    return append_symbol(self->out, symbol, self->text.report.error);
}

/* A symbol may have blanks in it, so the other separators come first. */
static tt_status take_line(decoder *self, char *line) {
    char *fields, *words;
    for (char *field = strtok_r(line, "\t,;", &fields); field;
         field = strtok_r(NULL, "\t,;", &fields)) {
        field = unquoted(trimmed(field));
        const char *between = look_up(self->symbols, field) >= 0 ? "" : " ";
        for (char *word = strtok_r(field, between, &words); word;
             word = strtok_r(NULL, between, &words))
            TRY(take_token(self, unquoted(word)));
    }
    return TT_OK;
}

static tt_status take_record(decoder *self, char *line, const char *record) {
    if (self->cased)
        return FAIL_HERE(
            &self->text,
            "a record's case is ignored, but the model has symbols that differ only by it");
    sequence_choice choice = {record, "record", INT64_MAX, MAX_OBSERVATIONS, "*-0123456789"};
    TRY(read_sequence_from(&self->text, line, choice, &self->sequence, &self->name));
    return self->sequence.data ? take_letters(self, self->sequence.data, 0) : TT_OK;
}

/* A first line that cannot be read is a title only if a header or a record soon follows. */
static tt_status decode(decoder *self, const char *record) {
    int64_t start = self->out->size;
    tt_status fault = TT_OK;
    for (int64_t lines = 0;; lines++) {
        char *line;
        TRY(next_content(&self->text, &line));
        bool opening = lines == 0 || (fault != TT_OK && lines <= TITLE_LINES);
        if (!line || (fault != TT_OK && !opening))
            break;
        line = trimmed(line);
        bool is_record = strchr(">@", *line) && self->letters[(unsigned char)*line] < 0;
        if (opening && look_up(self->symbols, line) < 0 &&
            (is_record ||
             has_word("observation observations obs symbol symbols sequence value", line))) {
            self->out->size = start;
            fault = TT_OK;
            if (is_record)
                return take_record(self, line, record);
            notice_title(&self->text, self->text.line_number, line);
        } else if (fault == TT_OK && (fault = take_line(self, line)) != TT_OK && lines > 0) {
            break;
        }
    }
    return fault == TT_OK && record
               ? FAIL_AT(&self->text, 0, "record is given, but the file has no records")
               : fault;
}

tt_status read_observations(const char *path, const char *record, const name_set *symbols,
                            bytes *out, reporter report) {
    decoder self = {.symbols = symbols, .out = out};
    index_letters(&self);
    tt_status status = text_open(&self.text, path, report);
    if (status == TT_OK)
        status = decode(&self, record);
    text_close(&self.text);
    free(self.sequence.data);
    free(self.name.data);
    return status;
}
