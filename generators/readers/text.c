#include "readers/text.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

static void send_notice(reporter report, const char *prefix, const char *format,
                        va_list arguments) {
    tt_error message;
    size_t used = (size_t)snprintf(message.message, sizeof message.message / 2, "%s", prefix);
    used = used < sizeof message.message / 2 ? used : sizeof message.message / 2 - 1;
    vsnprintf(message.message + used, sizeof message.message - used, format, arguments);
    if (report.notice)
        report.notice(message.message);
}

void note_at_line(const text_reader *text, int64_t line, const char *format, ...) {
    tt_error place;
    set_error(&place, line > 0 ? "note: %s:%" PRId64 ": " : "note: %s: ", text->path, line);
    va_list arguments;
    va_start(arguments, format);
    send_notice(text->report, place.message, format, arguments);
    va_end(arguments);
}

void note(reporter report, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    send_notice(report, "note: ", format, arguments);
    va_end(arguments);
}

void tell(reporter report, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    send_notice(report, "", format, arguments);
    va_end(arguments);
}

void tell_reading(reporter report, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    send_notice(report, "read ", format, arguments);
    va_end(arguments);
}

void notice_title(const text_reader *text, int64_t line, const char *content) {
    note_at_line(text, line, "\"%.60s\" is read as a heading, not as data", content);
}

bool begins_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* Leaves the buffer empty only at the end of the input. */
static tt_status refill(text_reader *text) {
    if (text->at < text->filled)
        return TT_OK;
    text->at = 0;
    const char *cause =
        source_read(&text->source, text->buffer, sizeof text->buffer, &text->filled);
    return cause ? FAIL_AT(text, 0, "%s", cause) : TT_OK;
}

static bool has_mark(const text_reader *text, const char *mark, size_t size) {
    return (size_t)text->filled >= size && memcmp(text->buffer, mark, size) == 0;
}
#define HAS_MARK(text, mark) has_mark((text), (mark), sizeof(mark) - 1)

static const char *foreign_format(const text_reader *text) {
#define FORMAT(mark, advice)                                                                       \
    { (mark), sizeof(mark) - 1, (advice) }
    static const struct {
        const char *mark;
        size_t size;
        const char *advice;
    } formats[] = {
        FORMAT(
            "PK\3\4",
            "a workbook or an archive, such as .npz or .pt: save it as CSV, or one array as .npy"),
        FORMAT("\xd0\xcf\x11\xe0", "a workbook: save it as text, such as CSV"),
        FORMAT("\xff\xfe\0\0", "UTF-32: save it as UTF-8"),
        FORMAT("\0\0\xfe\xff", "UTF-32: save it as UTF-8"),
        FORMAT("BZh91AY", "packed by bzip2: unpack it with bzcat"),
        FORMAT("\xfd"
               "7zXZ",
               "packed by xz: unpack it with xzcat"),
        FORMAT("\x28\xb5\x2f\xfd", "packed by Zstandard: unpack it with zstdcat"),
        FORMAT("\x1f\x8b", "packed by gzip twice: unpack it once with zcat"),
        FORMAT("BAM\1", "BAM: convert it with samtools fastq"),
        FORMAT("\xd6\xfd\xb2\x7e", "OpenFst's binary form: convert it with fstprint"),
        FORMAT("\x89HDF", "HDF5: save the array as .npy"),
        FORMAT("PAR1\x15", "Parquet: save it as CSV"),
        FORMAT("\x80\4\x95", "a Python pickle: save arrays as .npy, and a model as JSON"),
        FORMAT("\x80\5\x95", "a Python pickle: save arrays as .npy, and a model as JSON"),
        FORMAT("\x89TTDAG", "a DAG file already: solve it, or export it as text")};
    for (int64_t k = 0; k < COUNT_OF(formats); k++)
        if (has_mark(text, formats[k].mark, formats[k].size))
            return formats[k].advice;
    return NULL;
}

tt_status text_open(text_reader *text, const char *path, reporter report) {
    memset(text, 0, sizeof *text);
    text->path = path;
    text->report = report;
    const char *cause = source_open(&text->source, path);
    if (cause)
        return FAIL_AT(text, 0, "%s", cause);
    TRY(refill(text));
    if (foreign_format(text))
        return FAIL_AT(text, 0, "this is %s", foreign_format(text));
    /* Without a mark, UTF-16 shows in the zero byte of its first, ASCII, character. */
    if (HAS_MARK(text, "\x93NUMPY"))
        text->encoding = NUMPY;
    else if (HAS_MARK(text, "\xff\xfe") ||
             (text->filled >= 2 && text->buffer[0] && !text->buffer[1]))
        text->encoding = UTF16_LITTLE;
    else if (HAS_MARK(text, "\xfe\xff") ||
             (text->filled >= 2 && !text->buffer[0] && text->buffer[1]))
        text->encoding = UTF16_BIG;
    return TT_OK;
}

void text_close(text_reader *text) {
    source_close(&text->source);
    free(text->line.data);
    while (text->held_count > 0)
        free(text->held[--text->held_count].text);
    free(text->held);
    text->held = NULL;
    text->line = (bytes){0};
}

tt_status next_bytes(text_reader *text, int64_t size, bytes *out) {
    for (int count = 1; size > 0 && count > 0; size -= count) {
        TRY(refill(text));
        count = (int)min64(size, text->filled - text->at);
        TRY(append(out, text->buffer + text->at, count, text->report.error));
        text->at += count;
    }
    return TT_OK;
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

/* The first byte from `at` on that is at most a carriage return, or `end`. */
static unsigned char *find_control(unsigned char *at, const unsigned char *end) {
    const uint64_t ones = UINT64_MAX / 255;
    for (uint64_t eight; end - at >= 8; at += 8) {
        memcpy(&eight, at, sizeof eight);
        uint64_t found = (eight - ('\r' + 1) * ones) & ~eight & 128 * ones;
        if (found)
            return at + __builtin_ctzll(found) / 8;
    }
    while (at != end && *at > '\r')
        at++;
    return at;
}

/* Appends the buffered bytes that need no thought. */
static tt_status append_plain(text_reader *text) {
    int from = text->at;
    text->at = (int)(find_control(text->buffer + from, text->buffer + text->filled) - text->buffer);
    return append(&text->line, text->buffer + from, text->at - from, text->report.error);
}

static unsigned char is_letter(char byte) {
    return (unsigned char)((byte | ' ') - 'a') < 26;
}

/* Cuts the line that is being read, if it is long and goes on with a letter after only letters. */
static tt_status try_cut(text_reader *text) {
    if (!text->cuts_letters || text->line.size < SIZE_OF(text->buffer) / 2 ||
        text->line.size > 2 * SIZE_OF(text->buffer))
        return TT_OK;
    TRY(refill(text));
    unsigned char plain = text->filled > 0 && is_letter((char)text->buffer[text->at]);
    for (const char *at = text->line.data; at < text->line.data + text->line.size; at++)
        plain &= is_letter(*at);
    text->was_cut = plain;
    return TT_OK;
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

static bool is_visible(unsigned char byte) {
    return byte > ' ' && byte < 0x7f;
}

/* A line that lies whole in the buffer, and needs no trimming, is given where it lies. */
static bool take_in_place(text_reader *text, char **line) {
    unsigned char *first = text->buffer + text->at, *filled = text->buffer + text->filled,
                  *end = find_control(first, filled);
    while (end < filled && *end == '\t')
        end = find_control(end + 1, filled);
    if (end + 1 >= filled || end == first || !is_visible(*first) || !is_visible(end[-1]) ||
        end[*end == '\r'] != '\n')
        return false;
    text->at = (int)(end - text->buffer) + 1 + (*end == '\r');
    text->after_return = false;
    text->line_number = ++text->lines_read;
    *end = 0;
    *line = (char *)first;
    return true;
}

static tt_status read_line(text_reader *text, char **line) {
    text->lines_read -= text->was_cut;
    text->was_cut = false;
    if (text->encoding == BYTES && take_in_place(text, line))
        return TT_OK;
    *line = NULL;
    if (text->encoding == NUMPY)
        return FAIL_AT(text, 0, "this is a NumPy array, where text is expected");
    text->line.size = 0;
    text->line_number = ++text->lines_read;
    int32_t unit = 0;
    while (!text->was_cut) {
        TRY(next_unit(text, &unit));
        bool second_half = unit == '\n' && text->after_return;
        text->after_return = unit == '\r';
        if (second_half)
            continue;
        if (unit < 0 || unit == '\n' || unit == '\r')
            break;
        TRY(append_unit(text, unit));
        if (text->encoding == BYTES) {
            TRY(append_plain(text));
            TRY(try_cut(text));
        }
        if (text->line.size > MAX_LINE)
            return FAIL_HERE(text, "a line may have at most 2^30 bytes");
    }
    if (unit < 0 && text->line.size == 0) {
        text->line_number = --text->lines_read;
        return TT_OK;
    }
    TRY(append(&text->line, NULL, 0, text->report.error));
    *line = text->line.data + (begins_with(text->line.data, "\xef\xbb\xbf") ? 3 : 0);
    if (!text->keep_blanks)
        *line = trim(*line, false);
    return TT_OK;
}

tt_status next_line(text_reader *text, char **line) {
    if (text->replayed == text->held_count)
        return read_line(text, line);
    const held_line *held = &text->held[text->replayed++];
    text->line.size = 0;
    text->line_number = held->number;
    TRY(append_text(&text->line, held->text, text->report.error));
    *line = text->line.data;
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

static const char *unindented(const char *line) {
    while (*line == ' ' || *line == '\t')
        line++;
    return line;
}

static bool has_content(const char *line) {
    line = unindented(line);
    return *line && (*line != '#' || is_spreadsheet_error(line));
}

tt_status next_content(text_reader *text, char **line) {
    for (;;) {
        TRY(next_line(text, line));
        if (*line && text->comment && *unindented(*line) == text->comment)
            continue;
        if (!*line || has_content(*line))
            return TT_OK;
        const char *first = unindented(*line);
        if (text->wary && *first && !strchr(" \t#", first[1]) && strpbrk(first, " \t,;") &&
            strchr("0123456789", first[strlen(first) - 1])) {
            note_at_line(text, text->line_number,
                         "\"%.60s\" is read as a comment, like all such lines: quote a name that "
                         "begins with '#'",
                         first);
            text->wary = false;
        }
    }
}

/* *line is NULL at the end. */
static tt_status hold_line(text_reader *text, const held_line **line) {
    char *content;
    *line = NULL;
    TRY(read_line(text, &content));
    if (!content)
        return TT_OK;
    TRY(RESERVE(text->held, text->held_capacity, text->held_count + 1, text->report.error));
    text->held[text->held_count] = (held_line){strdup(content), text->line_number};
    if (!text->held[text->held_count].text)
        return OUT_OF_MEMORY(text->report.error);
    *line = &text->held[text->held_count++];
    return TT_OK;
}

tt_status look_ahead(text_reader *text) {
    for (const held_line *line; text->encoding != NUMPY && text->replayed == 0 &&
                                text->ahead_count < LOOK_AHEAD && !text->was_cut;) {
        TRY(hold_line(text, &line));
        if (!line)
            break;
        if (has_content(line->text))
            text->ahead[text->ahead_count++] = *line;
    }
    return TT_OK;
}

tt_status look_past(text_reader *text, char comment, const char **content) {
    *content = "";
    for (int64_t k = 0; text->encoding != NUMPY; k++) {
        const held_line *line = k < text->held_count ? text->held + k : NULL;
        TRY(line ? TT_OK : hold_line(text, &line));
        if (!line || (has_content(line->text) && *unindented(line->text) != comment)) {
            *content = line ? unindented(line->text) : "";
            break;
        }
    }
    return TT_OK;
}

const char *first_content(const text_reader *text) {
    return text->ahead_count > 0 ? unindented(text->ahead[0].text) : "";
}

const char *leading_comment(const text_reader *text) {
    const char *comment = "";
    for (int64_t k = 0; k < text->held_count && !has_content(text->held[k].text); k++)
        comment = *unindented(text->held[k].text) ? unindented(text->held[k].text) + 1 : comment;
    return comment + strspn(comment, " ");
}
