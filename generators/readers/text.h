/* The one reader of users' text. It unpacks gzip, decodes UTF-16, drops byte-order marks, takes
 * any line ending, and trims each line. Other bytes pass through unchanged. */
#ifndef THINTRACE_TEXT_H
#define THINTRACE_TEXT_H

#include "core/bytes.h"
#include "readers/source.h"

/* Where a reader sends an error, and its notes: what it understood, and what it had to guess. */
typedef struct {
    tt_error *error;
    void (*notice)(const char *message); /* or NULL */
} reporter;

#define MAX_LINE (INT64_C(1) << 30)
enum { LOOK_AHEAD = 64 };

typedef struct {
    char *text;
    int64_t number;
} held_line;

typedef struct {
    const char *path;
    reporter report;
    byte_source source;
    enum { BYTES, UTF16_LITTLE, UTF16_BIG, NUMPY } encoding; /* the last is no text: see npy.h */
    unsigned char buffer[16384];
    int at, filled;
    bool after_return;
    bool wary;        /* tell of the first comment that looks like a row of data */
    char comment;     /* a format's own mark for them, beside '#'; or 0 */
    bool keep_blanks; /* at the ends of a line */
    /* A long line of letters alone may come in parts, which then have one number. So a genome on
     * one line is not held a second time. */
    bool cuts_letters, was_cut;
    bytes line;
    int64_t line_number, lines_read;

    /* Set by look_ahead: the lines that it read, and those of them that have content. */
    held_line *held;
    int64_t held_count, held_capacity, replayed;
    held_line ahead[LOOK_AHEAD];
    int64_t ahead_count;
} text_reader;

/* "-" is standard input. End with text_close, whatever the status. */
tt_status text_open(text_reader *text, const char *path, reporter report);
void text_close(text_reader *text);
/* Fills `ahead` with the first lines of content, which are then still to be read. Once is enough.
 */
tt_status look_ahead(text_reader *text);
/* After look_ahead: the first line of content that does not begin with `comment`, however far on;
 * or "". */
tt_status look_past(text_reader *text, char comment, const char **content);
/* After look_ahead: the first line of content without its indent, or "". */
const char *first_content(const text_reader *text);
/* After look_ahead: the comment just before that line, without its '#'; or "". */
const char *leading_comment(const text_reader *text);

/* Gives the next line, or NULL at the end. It may be changed, and lasts until the next call.
 * Tabs stay, since they may separate empty fields. */
tt_status next_line(text_reader *text, char **line);
/* The same, passing over blank lines and those that begin with '#'. */
tt_status next_content(text_reader *text, char **line);
/* Appends up to `size` bytes as they are, for what is no text. */
tt_status next_bytes(text_reader *text, int64_t size, bytes *out);

/* Removes blanks, tabs and no-break spaces from both ends. */
char *trimmed(char *text);
bool begins_with(const char *text, const char *start);

void set_error_at(const text_reader *text, int64_t line, const char *format, ...) PRINTF_LIKE(3);
#define FAIL_AT(text, line, ...) (set_error_at((text), (line), __VA_ARGS__), (tt_status)TT_INVALID)
#define FAIL_HERE(text, ...) FAIL_AT((text), (text)->line_number, __VA_ARGS__)
/* Says how something doubtful was read. `line` may be 0. */
void note_at_line(const text_reader *text, int64_t line, const char *format, ...) PRINTF_LIKE(3);
void note(reporter report, const char *format, ...) PRINTF_LIKE(2);
/* Says that a line was taken for a title and not for data. */
void notice_title(const text_reader *text, int64_t line, const char *content);
/* Says what is being done, where nothing is in doubt. */
void tell(reporter report, const char *format, ...) PRINTF_LIKE(2);
/* Says in one line what all of a family's files were understood to hold. */
void tell_reading(reporter report, const char *format, ...) PRINTF_LIKE(2);

/* The arguments for "%" PRId64 " thing%s". */
#define COUNTED(count) (int64_t)(count), (count) == 1 ? "" : "s"

#endif
