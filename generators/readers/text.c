#include "readers/text.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

void set_error_at(const text_reader *text, int64_t line, const char *format, ...) {
    tt_error cause;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    if (line > 0)
        set_error(text->report.error, "%s:%" PRId64 ": %s", text->path, line, cause.message);
    else
        set_error(text->report.error, "%s: %s", text->path, cause.message);
}

void notice_at(const text_reader *text, int64_t line, const char *content, const char *reading) {
    tt_error note;
    set_error(&note, "%s:%" PRId64 ": \"%.60s\" is read as %s", text->path, line, content, reading);
    if (text->report.notice)
        text->report.notice(note.message);
}

void notice_title(const text_reader *text, int64_t line, const char *content) {
    notice_at(text, line, content, "a heading, not as data");
}

/* Leaves the buffer empty only at the end of the input. */
static tt_status refill(text_reader *text) {
    if (text->at < text->filled)
        return TT_OK;
    text->at = 0;
    text->filled = gzread(text->file, text->buffer, sizeof text->buffer);
    int code = Z_OK;
    if (text->filled <= 0)
        gzerror(text->file, &code);
    if (code == Z_OK)
        return TT_OK;
    text->filled = 0;
    return FAIL_AT(text, 0, "%s",
                   code == Z_ERRNO       ? strerror(errno)
                   : code == Z_BUF_ERROR ? "the gzip data is truncated"
                                         : "the gzip data is damaged");
}

static bool begins_with(const text_reader *text, const char *bytes_wanted, int count) {
    return text->filled >= count && memcmp(text->buffer, bytes_wanted, (size_t)count) == 0;
}

tt_status text_open(text_reader *text, const char *path, reporter report) {
    memset(text, 0, sizeof *text);
    text->path = path;
    text->report = report;
    text->file = strcmp(path, "-") == 0 ? gzdopen(dup(STDIN_FILENO), "rb") : gzopen(path, "rbe");
    if (!text->file)
        return FAIL_AT(text, 0, "%s", strerror(errno));
    TRY(refill(text));
    if (begins_with(text, "PK\3\4", 4) || begins_with(text, "\xd0\xcf\x11\xe0", 4))
        return FAIL_AT(text, 0, "this is a workbook or an archive: save it as text, such as CSV");
    if (begins_with(text, "\xff\xfe\0\0", 4) || begins_with(text, "\0\0\xfe\xff", 4))
        return FAIL_AT(text, 0, "this is UTF-32: save it as UTF-8");
    /* Without a mark, UTF-16 shows in the zero byte of its first, ASCII, character. */
    if (begins_with(text, "\xff\xfe", 2) ||
        (text->filled >= 2 && text->buffer[0] && !text->buffer[1]))
        text->encoding = UTF16_LITTLE;
    else if (begins_with(text, "\xfe\xff", 2) ||
             (text->filled >= 2 && !text->buffer[0] && text->buffer[1]))
        text->encoding = UTF16_BIG;
    return TT_OK;
}

void text_close(text_reader *text) {
    if (text->file)
        gzclose(text->file);
    free(text->line.data);
    free(text->first_comment.data);
    text->file = NULL;
    text->line = text->first_comment = (bytes){0};
}

/* Gives the next byte or 16-bit unit, or -1 at the end. */
static tt_status next_unit(text_reader *text, int32_t *unit) {
    *unit = -1;
    for (int k = 0; k < (text->encoding == BYTES ? 1 : 2); k++) {
        TRY(refill(text));
        if (text->filled == 0)
            return k == 0 ? TT_OK : FAIL_HERE(text, "the UTF-16 text ends in half a character");
        int32_t byte = text->buffer[text->at++];
        *unit = k == 0 ? byte : text->encoding == UTF16_BIG ? *unit << 8 | byte : byte << 8 | *unit;
    }
    return TT_OK;
}

static tt_status append_unit(text_reader *text, int32_t code) {
    if (code == 0)
        return FAIL_HERE(text, "a zero byte: this is not a text file");
    if (code >= 0xd800 && code < 0xe000) {
        int32_t low;
        TRY(next_unit(text, &low));
        if (code >= 0xdc00 || low < 0xdc00 || low >= 0xe000)
            return FAIL_HERE(text, "the UTF-16 text has a broken character");
        code = 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00);
    }
    int more = text->encoding == BYTES ? 0 : (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    unsigned char encoded[4] = {(unsigned char)(more ? 0xff80 >> more | code >> 6 * more : code)};
    for (int k = 1; k <= more; k++)
        encoded[k] = (unsigned char)(0x80 | (code >> 6 * (more - k) & 0x3f));
    return append(&text->line, encoded, 1 + more, text->report.error);
}

/* Appends the buffered bytes that need no thought. */
static tt_status append_plain(text_reader *text) {
    int from = text->at;
    while (text->at < text->filled && text->buffer[text->at] > '\r')
        text->at++;
    return append(&text->line, text->buffer + from, text->at - from, text->report.error);
}

static char *trim(char *text, bool tabs) {
    for (;;) {
        if (*text == ' ' || (tabs && *text == '\t'))
            text++;
        else if (strncmp(text, "\xc2\xa0", 2) == 0)
            text += 2;
        else if (strncmp(text, "\xef\xbb\xbf", 3) == 0) /* joined files have marks inside too */
            text += 3;
        else
            break;
    }
    for (char *end = text + strlen(text); end > text; *end = 0) {
        if (end[-1] == ' ' || end[-1] == '\x1a' || (tabs && end[-1] == '\t'))
            end--;
        else if (end - text >= 2 && strcmp(end - 2, "\xc2\xa0") == 0)
            end -= 2;
        else
            break;
    }
    return text;
}

char *trimmed(char *text) {
    return trim(text, true);
}

tt_status next_line(text_reader *text, char **line) {
    *line = NULL;
    text->line.size = 0;
    text->line_number++;
    int32_t unit;
    for (;;) {
        TRY(next_unit(text, &unit));
        bool second_half = unit == '\n' && text->after_return;
        text->after_return = unit == '\r';
        if (second_half)
            continue;
        if (unit < 0 || unit == '\n' || unit == '\r')
            break;
        TRY(append_unit(text, unit));
        if (text->encoding == BYTES)
            TRY(append_plain(text));
        if (text->line.size > MAX_LINE)
            return FAIL_HERE(text, "a line may have at most 2^30 bytes");
    }
    if (unit < 0 && text->line.size == 0) {
        text->line_number--;
        return TT_OK;
    }
    TRY(append(&text->line, NULL, 0, text->report.error));
    *line = trim(text->line.data, false);
    return TT_OK;
}

/* These stand where a value should, so they must not pass for comments. */
static bool is_spreadsheet_error(const char *line) {
    static const char *const errors[] = {"#DIV/0!", "#N/A",    "#NAME?",  "#NULL!", "#NUM!",
                                         "#REF!",   "#VALUE!", "#SPILL!", "#CALC!"};
    for (int64_t k = 0; k < COUNT_OF(errors); k++)
        if (strncmp(line, errors[k], strlen(errors[k])) == 0)
            return true;
    return false;
}

tt_status next_content(text_reader *text, char **line) {
    for (;;) {
        TRY(next_line(text, line));
        const char *first = *line ? *line + strspn(*line, " \t") : "end";
        if (*first && (*first != '#' || is_spreadsheet_error(first)))
            return TT_OK;
        if (*first && text->line_number == 1)
            TRY(append_text(&text->first_comment, first, text->report.error));
        if (text->wary && *first && !strchr(" \t#", first[1]) && strpbrk(first, " \t,;") &&
            strchr("0123456789", first[strlen(first) - 1])) {
            notice_at(text, text->line_number, first,
                      "a comment, like all such lines: quote a name that begins with '#'");
            text->wary = false;
        }
    }
}
