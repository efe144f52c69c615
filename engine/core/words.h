/* Words that people type: lists of them, numbers, and "did you mean". */
#ifndef THINTRACE_WORDS_H
#define THINTRACE_WORDS_H

#include "core/support.h"

enum { WORD_SIZE = 48, NUMBER_SIZE = 40 };

/* Takes the next word from a space-separated list. */
bool next_word(const char **list, char word[WORD_SIZE]);
/* Whether the list has the word, in any case. */
bool has_word(const char *list, const char *word);
/* The same for names, which keep their case. */
bool has_name(const char *list, const char *name);

typedef struct {
    const char *typed;
    int distance;
    char nearest[WORD_SIZE], known[512];
} suggester;

suggester suggest_for(const char *typed);
/* Returns whether `known` is what was typed. */
bool consider(suggester *hint, const char *known);
/* Names the nearest word considered, or else all of them. */
tt_status refuse_unknown(const suggester *hint, const char *what, tt_error *error);
/* Finds a word's place in a list. */
tt_status choose_word(const char *list, const char *typed, const char *what, int64_t *index,
                      tt_error *error);

typedef struct {
    bool whole;    /* `integer` holds it exactly */
    bool too_long; /* it is written as an integer, and does not fit one */
    int64_t integer;
    double real;
} numeral;

numeral numeral_of(double real);
/* Reads a finite decimal number that is the whole text. */
bool parse_numeral(const char *text, numeral *number);
/* The shortest text that reads back as `x`. */
void format_real(double x, char text[NUMBER_SIZE]);
void format_value(tt_number type, tt_value x, char text[NUMBER_SIZE]);

/* The length of the UTF-8 character at `text`, or 0 if there is none. */
int utf8_length(const char *text);

#endif
