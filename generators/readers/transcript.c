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
        status =
            is_json(first_content(&text))
                ? job->json->vocabulary(path, text_of(job->keys, "language"), tokens, job->report)
            : is_given(job->keys, "language")
                ? FAIL_AT(&text, 0, "language chooses among the vocabularies of a JSON file")
                : read_token_lines(&text, tokens);
    text_close(&text);
    return status;
}

/* A line that begins with '#' is a comment, as in every file, but here that may be a surprise. */
static tt_status read_lines(text_reader *text, bytes *words) {
    TRY(append(words, NULL, 0, text->report.error));
    for (bool told = false;;) {
        char *line;
        TRY(next_line(text, &line));
        if (!line)
            return TT_OK;
        bool is_comment = *(line = trimmed(line)) == '#';
        if (is_comment && !told)
            note_at_line(text, text->line_number,
                         "\"%.60s\" is read as a comment, and is not aligned: if it is spoken, "
                         "remove the '#'",
                         line);
        told |= is_comment;
        TRY(append_text(words, is_comment ? "" : line, text->report.error));
        TRY(append_text(words, "\n", text->report.error));
    }
}

tt_status read_transcript(const char *path, bytes *words, reporter report) {
    text_reader text;
    tt_status status = text_open(&text, path, report);
    status = status == TT_OK ? read_lines(&text, words) : status;
    text_close(&text);
    return status;
}
