/* The one reader of users' text. It unpacks gzip, decodes UTF-16, drops byte-order marks, takes
 * any line ending, and trims each line. Other bytes pass through unchanged. */
#ifndef THINTRACE_TEXT_H
#define THINTRACE_TEXT_H

#include "bytes.h"

#include <zlib.h>

/* Where a reader sends an error, and word of a line that it passed over. */
typedef struct {
    tt_error *error;
    void (*notice)(const char *message); /* or NULL */
} reporter;

#define MAX_LINE (INT64_C(1) << 30)

typedef struct {
    const char *path;
    reporter report;
    gzFile file;
    enum { BYTES, UTF16_LITTLE, UTF16_BIG } encoding;
    unsigned char buffer[16384];
    int at, filled;
    bool after_return;
    bool wary; /* tell of the first comment that looks like a row of data */
    bytes line;
    bytes first_comment; /* if the text begins with one */
    int64_t line_number;
} text_reader;

/* "-" is standard input. End with text_close, whatever the status. */
tt_status text_open(text_reader *text, const char *path, reporter report);
void text_close(text_reader *text);

/* Gives the next line, or NULL at the end. It may be changed, and lasts until the next call.
 * Tabs stay, since they may separate empty fields. */
tt_status next_line(text_reader *text, char **line);
/* The same, passing over blank lines and those that begin with '#'. */
tt_status next_content(text_reader *text, char **line);

/* Removes blanks, tabs and no-break spaces from both ends. */
char *trimmed(char *text);

void set_error_at(const text_reader *text, int64_t line, const char *format, ...) PRINTF_LIKE(3);
#define FAIL_AT(text, line, ...) (set_error_at((text), (line), __VA_ARGS__), (tt_status)TT_INVALID)
#define FAIL_HERE(text, ...) FAIL_AT((text), (text)->line_number, __VA_ARGS__)
/* Says how a doubtful line was read. */
void notice_at(const text_reader *text, int64_t line, const char *content, const char *reading);
/* Says that a line was taken for a title or header and not for data. */
void notice_title(const text_reader *text, int64_t line, const char *content);

#endif
