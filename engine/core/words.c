#include "core/words.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

bool next_word(const char **list, char word[WORD_SIZE]) {
    size_t length = strcspn(*list, " ");
    snprintf(word, WORD_SIZE, "%.*s", (int)length, *list);
    *list += length + ((*list)[length] == ' ');
    return length > 0;
}

bool has_word(const char *list, const char *word) {
    for (char each[WORD_SIZE]; next_word(&list, each);)
        if (strcasecmp(each, word) == 0)
            return true;
    return false;
}

bool has_name(const char *list, const char *name) {
    size_t length = strlen(name);
    for (size_t each; *list; list += each + (list[each] == ' '))
        if ((each = strcspn(list, " ")) == length && strncmp(list, name, length) == 0)
            return true;
    return false;
}

/* Edit distance, blind to case. `known` is shorter than WORD_SIZE. */
static int distance_between(const char *typed, const char *known) {
    int row[WORD_SIZE], length = (int)strnlen(known, WORD_SIZE - 1);
    for (int j = 0; j <= length; j++)
        row[j] = j;
    for (int i = 0; typed[i] && i < 2 * WORD_SIZE; i++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= length; j++) {
            int changed = diagonal + (tolower((unsigned char)typed[i]) !=
                                      tolower((unsigned char)known[j - 1]));
            diagonal = row[j];
            row[j] = (int)min64(changed, 1 + min64(row[j], row[j - 1]));
        }
    }
    return row[length];
}

suggester suggest_for(const char *typed) {
    return (suggester){.typed = typed, .distance = strlen(typed) < 4 ? 2 : 3};
}

bool consider(suggester *hint, const char *known) {
    if (strcmp(hint->typed, known) == 0)
        return true;
    int distance = distance_between(hint->typed, known);
    if (distance < hint->distance) {
        hint->distance = distance;
        snprintf(hint->nearest, sizeof hint->nearest, "%s", known);
    }
    size_t used = strlen(hint->known);
    snprintf(hint->known + used, sizeof hint->known - used, "%s%s", used ? ", " : "", known);
    return false;
}

tt_status refuse_unknown(const suggester *hint, const char *what, tt_error *error) {
    if (*hint->nearest)
        return FAIL(error, TT_INVALID, "unknown %s \"%.80s\": did you mean \"%s\"?", what,
                    hint->typed, hint->nearest);
    return FAIL(error, TT_INVALID, "unknown %s \"%.80s\": choose from %s", what, hint->typed,
                hint->known);
}

tt_status choose_word(const char *list, const char *typed, const char *what, int64_t *index,
                      tt_error *error) {
    suggester hint = suggest_for(typed);
    char word[WORD_SIZE];
    for (*index = 0; next_word(&list, word); ++*index)
        if (consider(&hint, word))
            return TT_OK;
    return refuse_unknown(&hint, what, error);
}

numeral numeral_of(double real) {
    bool whole = fabs(real) <= 0x1p53 && real == floor(real);
    return (numeral){.whole = whole, .integer = whole ? (int64_t)real : 0, .real = real};
}

/* The program that has the library in it may have a locale with a decimal comma. */
static double read_real(const char *text, char **end) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    double real = plain ? strtod_l(text, end, plain) : strtod(text, end);
    if (plain)
        freelocale(plain);
    return real;
}

bool parse_numeral(const char *text, numeral *number) {
    char *end;
    errno = 0;
    *number = (numeral){.integer = strtoll(text, &end, 10)};
    if (!*text || text[strspn(text, "0123456789+-.eE")])
        return false;
    if (!*end && errno == 0) {
        number->whole = true;
        number->real = (double)number->integer;
        return true;
    }
    bool too_long = !*end;
    *number = numeral_of(read_real(text, &end));
    number->too_long = too_long;
    return !*end && isfinite(number->real);
}

void format_real(double x, char text[NUMBER_SIZE]) {
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(text, NUMBER_SIZE, "%.*g", digits, x + 0.0);
        char *comma = strchr(text, ',');
        if (comma)
            *comma = '.';
        if (read_real(text, NULL) == x)
            return;
    }
}

void format_value(tt_number type, tt_value x, char text[NUMBER_SIZE]) {
    if (type == TT_REAL)
        format_real(x.real, text);
    else if (x.integer == INT64_MAX) /* the bottleneck of a path without edges */
        snprintf(text, NUMBER_SIZE, "inf");
    else
        snprintf(text, NUMBER_SIZE, "%" PRId64, x.integer);
}

int utf8_length(const char *text) {
    const unsigned char *at = (const unsigned char *)text;
    if (at[0] < 0x80)
        return 1;
    int length = at[0] < 0xc2 ? 0 : at[0] < 0xe0 ? 2 : at[0] < 0xf0 ? 3 : at[0] < 0xf5 ? 4 : 0;
    uint32_t code = at[0] & (0x7fU >> length);
    for (int k = 1; k < length; k++) {
        if ((at[k] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | (at[k] & 0x3fU);
    }
    bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
    return overlong || code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? 0 : length;
}
