/* Typed keys and their values. Families, algorithms and configs declare theirs in such tables,
 * which the command line, the checks and the schema share. */
#ifndef THINTRACE_SETTINGS_H
#define THINTRACE_SETTINGS_H

#include "core/support.h"

typedef enum {
    INTEGER_KEY,
    REAL_KEY,
    BOOLEAN_KEY,
    CHOICE_KEY,
    TEXT_KEY,
    FILE_KEY,
    FILE_OR_NAME_KEY, /* a name unless it has a '/', or there is such a file */
    SIZE_KEY,
    NUMBER_OR_NAME_KEY /* a whole number if it reads as one */
} key_type;

typedef struct {
    const char *name;
    key_type type;
    const char *initial; /* NULL if it has no fixed default */
    double least, most;
    const char *choices; /* separated by spaces */
    const char *help;
} key;

static inline bool takes_numbers(const key *kind) {
    return kind->type == INTEGER_KEY || kind->type == REAL_KEY || kind->type == SIZE_KEY ||
           kind->type == NUMBER_OR_NAME_KEY;
}

enum { MAX_KEYS = 32 };

typedef struct {
    bool given;
    const char *text; /* lent by whoever set it */
    int64_t integer; /* also a boolean, the place of a choice, or bytes (TT_MEMORY_MIN for "min") */
    double real;
} setting;

typedef struct {
    const char *owner;
    const key *keys;
    setting values[MAX_KEYS];
} settings;

settings default_settings(const char *owner, const key *keys);
tt_status find_key(const key *keys, const char *name, const key **found, tt_error *error);
tt_status set_key(settings *all, const char *name, const char *text, tt_error *error);
/* The same from "key=value". */
tt_status set_pair(settings *all, const char *pair, tt_error *error);

/* A key that the table lacks reads as not given, 0 or NULL. */
setting setting_of(const settings *all, const char *name);
bool is_given(const settings *all, const char *name);
/* Whether the key is given, and names a file. */
bool is_file(const settings *all, const char *name);
int64_t integer_of(const settings *all, const char *name);
int64_t integer_or(const settings *all, const char *name, int64_t otherwise);
double real_of(const settings *all, const char *name);
double real_or(const settings *all, const char *name, double otherwise);
const char *text_of(const settings *all, const char *name);

#endif
