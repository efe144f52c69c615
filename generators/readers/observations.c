#include "readers/observations.h"

#include "core/limits.h"
#include "core/semiring.h"
#include "readers/sequence.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define COLUMN_NAMES "observation observations obs symbol symbols sequence value"
enum { TITLE_LINES = 8, SURELY_A_RUN = 4 };
typedef enum { ANY_LAYOUT, SYMBOLS, RUNS, ONE_HOT } layout;

typedef struct {
    table in;
    const settings *keys;
    const name_set *symbols;
    int32_t letters[256]; /* the symbol that each character is, or -1 */
    bool only_letters, cased;
    layout layout;
    int64_t lone_line, run_line; /* the first with a symbol alone, and with a short run of digits */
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
            return FAIL_AT(&self->in.text, line,
                           "letter %td of \"%.20s%s\" is '%c', which is no symbol of the model",
                           at - letters + 1, letters, strlen(letters) > 20 ? "..." : "",
                           isprint((unsigned char)*at) ? *at : '?');
        TRY(append_symbol(self->out, symbol, self->in.text.report.error));
    }
    return TT_OK;
}

/* A number finds its symbol in any spelling, and a word in any case. */
static int64_t find_symbol(const decoder *self, const char *token) {
    int64_t symbol = look_up(self->symbols, token);
    numeral number;
    char digits[NUMBER_SIZE];
    if (symbol < 0 && strchr(token, '.') && parse_numeral(token, &number) && number.whole) {
        format_value(TT_INTEGER, integer_value(number.integer), digits);
        symbol = look_up(self->symbols, digits);
    }
    for (int64_t k = 0;
         symbol < 0 && !self->cased && !isdigit((unsigned char)*token) && k < self->symbols->count;
         k++)
        symbol = strcasecmp(name_at(self->symbols, k), token) == 0 ? k : -1;
    return symbol;
}

/* Among single digits, 12 is a number that is out of range and no run of two symbols. */
static tt_status take_token(decoder *self, const char *token) {
    text_reader *text = &self->in.text;
    int64_t symbol = find_symbol(self, token), line = self->in.current.line;
    bool digits = isdigit((unsigned char)*token) && self->layout == ANY_LAYOUT;
    if (symbol >= 0 && !(digits && self->run_line && self->lone_line)) {
        self->lone_line = digits && !self->lone_line ? line : self->lone_line;
        return append_symbol(self->out, symbol, text->report.error);
    }
    if (!self->only_letters || self->layout == SYMBOLS)
        return FAIL_AT(text, line, "\"%.60s\" is no symbol of the model", token);
    if (digits && self->lone_line)
        return FAIL_AT(text, symbol < 0 ? line : self->run_line,
                       "a number here is no symbol of the model: if each of its digits is one, "
                       "give layout=runs");
    if (digits && !self->run_line && strlen(token) < SURELY_A_RUN)
        self->run_line = line;
    return take_letters(self, token, line);
}

static char *unquoted(char *token) {
    size_t length = strlen(token);
    if (length < 2 || token[0] != '"' || strchr(token + 1, '"') != token + length - 1)
        return token;
    token[length - 1] = 0;
    return token + 1;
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

/* A row of the first lines, with any of the separators. */
static int fit(const row *fields) {
    for (int64_t k = 0; k < fields->count; k++)
        if (strpbrk(fields->fields[k], ",;\t"))
            return 0;
    return 1 + (count_numeric(fields, 0) > 0);
}

static bool is_header(const row *fields) {
    return column_among(fields, COLUMN_NAMES) >= 0 && count_numeric(fields, 0) == 0;
}

/* The place of a one-hot row's 1, or -1. */
static int64_t hot_place(const decoder *self, const row *line) {
    int64_t place = -1, first = self->in.index;
    for (int64_t k = first; k < line->count; k++) {
        numeral number = {.real = has_word("true", line->fields[k])};
        if (!has_word("true false", line->fields[k]) && !parse_loosely(line->fields[k], &number))
            return -1;
        if (number.real != 0 && (number.real != 1 || place >= 0))
            return -1;
        place = number.real == 1 ? k - first : place;
    }
    return line->count - first == self->symbols->count ? place : -1;
}

static tt_status judge_one_hot(decoder *self) {
    table *in = &self->in;
    int64_t rows = 0;
    for (bool more = true; more && rows < LOOK_AHEAD; rows += more) {
        TRY(peek_row(in, rows));
        if ((more = in->current.count > 0) && hot_place(self, &in->current) < 0)
            return TT_OK;
    }
    if (rows == 0 || self->symbols->count < 2)
        return TT_OK;
    bool likely = rows > 1 && rows * (self->symbols->count - 1) >= 4;
    note_at_line(
        &in->text, 0, "%s",
        likely
            ? "each row is read as one symbol, in one-hot form: layout=symbols makes each field one"
            : "each field is read as a symbol: if the rows are one-hot, give layout=one-hot");
    self->layout = likely ? ONE_HOT : ANY_LAYOUT;
    return TT_OK;
}

/* Gives the one column that holds the symbols, or -1 if every field is one. */
static tt_status choose_column(decoder *self, int64_t *column) {
    table *in = &self->in;
    char name[NUMBER_SIZE];
    trend course;
    *column = -1;
    if (is_given(self->keys, "column"))
        return find_column(in, "column", text_of(self->keys, "column"), column);
    TRY(self->layout == ANY_LAYOUT ? judge_one_hot(self) : TT_OK);
    if (self->layout == ONE_HOT || in->columns < 2)
        return TT_OK;
    TRY(trend_of(in, 0, &course));
    TRY(peek_row(in, 2));
    if (has_header(in)) {
        *column = column_among(&in->heading, COLUMN_NAMES);
        if (*column < 0 && in->columns - max64(in->index, course == COUNTING) != 1)
            return FAIL_AT(&in->text, in->heading.line,
                           "which column has the symbols? Choose it with column=NAME");
        *column = *column < 0 ? in->columns - 1 : *column;
        note_at_line(&in->text, 0,
                     "the symbols are read from %s alone: the key column chooses another",
                     column_name(in, *column, name));
    } else if (in->columns == 2 && course == COUNTING && self->layout == ANY_LAYOUT) {
        *column = in->current.count > 0 ? 1 : -1;
        note_at_line(&in->text, 0, "%s",
                     *column > 0
                         ? "column 1 counts the rows, so it is read as an index: layout=symbols "
                           "makes it symbols too"
                         : "column 1 is read as symbols too: if it is an index, give column=2");
    }
    return TT_OK;
}

static tt_status take_row(decoder *self, const row *line, int64_t column) {
    table *in = &self->in;
    if (self->layout == ONE_HOT)
        return hot_place(self, line) < 0
                   ? FAIL_ROW(in,
                              "expected a one-hot row: one 1 among %" PRId64
                              " fields that are otherwise 0",
                              self->symbols->count)
                   : append_symbol(self->out, hot_place(self, line), in->text.report.error);
    if (column >= 0)
        return column < line->count && line->count <= max64(in->columns, in->heading.count)
                   ? take_token(self, line->fields[column])
                   : FAIL_ROW(in, "%" PRId64 " field%s, where the rows before have %" PRId64,
                              COUNTED(line->count), in->columns);
    for (int64_t k = 0; k < line->count; k++)
        TRY(take_line(self, line->fields[k]));
    return TT_OK;
}

/* Whether all of a line is symbols. */
static bool can_read(const decoder *self, const char *line) {
    bytes out = {0};
    decoder *trial = malloc(sizeof *trial);
    char *copy = strdup(line);
    bool readable = false;
    if (trial && copy) {
        *trial = *self;
        trial->out = &out;
        trial->in.text.report = (reporter){0};
        readable = take_line(trial, copy) == TT_OK;
    }
    free(trial);
    free(copy);
    free(out.data);
    return readable;
}

static tt_status read_table(decoder *self) {
    static const table_shape shape = {fit, is_header, true};
    table *in = &self->in;
    table_hints hints = hints_of(self->keys);
    const char *first = first_content(&in->text);
    int64_t column;
    /* Symbols may be words, so a first line of them is no heading, unless it is like pandas's. */
    bool like_pandas = in->text.ahead_count > 0 && (strchr(",;\t", *in->text.ahead[0].text) ||
                                                    *first == '0' || begins_with(first, "\"\""));
    if (hints.header == ANY_HEADER && !like_pandas && can_read(self, first))
        hints.header = NO_HEADER;
    TRY(table_begin(in, hints, &shape));
    if (hints.header == ANY_HEADER && in->skipped == 0 && in->text.ahead_count > 1 &&
        isalpha((unsigned char)first[*first == '"']) && !can_read(self, first)) {
        notice_title(&in->text, in->text.ahead[0].number, first);
        hints.header = HAS_HEADER;
        TRY(table_begin(in, hints, &shape));
    }
    if (!is_given(self->keys, "header") && in->skipped == 0 && in->text.encoding != NUMPY &&
        in->text.ahead_count > 1 && has_word("0 \"0\"", first))
        note_at_line(&in->text, in->text.ahead[0].number,
                     "0 is read as a symbol: if it names the column, as pandas does, give "
                     "header=true, and otherwise header=false");
    TRY(choose_column(self, &column));
    if (column >= 0 || in->text.encoding == NUMPY)
        self->layout = self->layout == ANY_LAYOUT ? SYMBOLS : self->layout;
    for (const row *line;;) {
        TRY(next_row(in, &line));
        if (!line)
            break;
        TRY(take_row(self, line, column));
    }
    if (self->run_line)
        note_at_line(&in->text, self->run_line,
                     "each digit is read as a symbol of its own: layout=symbols refuses numbers "
                     "that are none");
    return TT_OK;
}

static bool has_records(const decoder *self) {
    const text_reader *text = &self->in.text;
    for (const held_line *line = text->ahead;
         line < text->ahead + min64(TITLE_LINES, text->ahead_count); line++)
        if (strchr(">@", *line->text) && self->letters[(unsigned char)*line->text] < 0 &&
            look_up(self->symbols, line->text) < 0)
            return true;
    return has_sequence_signature(text);
}

static tt_status decode(decoder *self) {
    text_reader *text = &self->in.text;
    sequence_choice choice = {text_of(self->keys, "record"), "record", INT64_MAX, MAX_OBSERVATIONS,
                              "*-0123456789"};
    if (!has_records(self))
        return choice.record ? FAIL_AT(text, 0, "record is given, but the file has no records")
                             : read_table(self);
    if (self->cased)
        return FAIL_AT(
            text, 0,
            "a record's case is ignored, but the model has symbols that differ only by it");
    TRY(read_sequence_from(text, choice,
                           &(sequence_record){.letters = &self->sequence, .name = &self->name}));
    text_close(text); /* it may hold the letters twice more */
    return self->sequence.data ? take_letters(self, self->sequence.data, 0) : TT_OK;
}

tt_status read_observations(const settings *keys, const name_set *symbols, bytes *out,
                            reporter report) {
    decoder self = {
        .keys = keys, .symbols = symbols, .layout = (layout)integer_of(keys, "layout"), .out = out};
    index_letters(&self);
    tt_status status = table_open(&self.in, text_of(keys, "observations"), report);
    if (status == TT_OK)
        status = decode(&self);
    table_close(&self.in);
    free(self.sequence.data);
    free(self.name.data);
    return status;
}
