/* Typed keys and their values. The command line, configs and the schema share this one table. */
#ifndef THINTRACE_SETTINGS_H
#define THINTRACE_SETTINGS_H

#include "bytes.h"

typedef enum {
    INTEGER_KEY,
    REAL_KEY,
    BOOLEAN_KEY,
    CHOICE_KEY,
    TEXT_KEY,
    FILE_KEY,
    FILE_OR_NAME_KEY, /* a name unless it has a '/', or there is such a file */
    SIZE_KEY
} key_type;

typedef struct {
    const char *name;
    key_type type;
    const char *initial; /* NULL if it has no fixed default */
    double least, most;
    const char *choices; /* separated by spaces */
    const char *help;
} key;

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

/* A key that the table lacks reads as not given, 0 or NULL. */
bool is_given(const settings *all, const char *name);
/* Whether the key is given, and names a file. */
bool is_file(const settings *all, const char *name);
int64_t integer_of(const settings *all, const char *name);
int64_t integer_or(const settings *all, const char *name, int64_t otherwise);
double real_of(const settings *all, const char *name);
double real_or(const settings *all, const char *name, double otherwise);
const char *text_of(const settings *all, const char *name);

/* The owner as "family", and the keys that were given, in table order. A file appears without its
 * folder, so that the same keys give the same text everywhere. */
tt_status settings_as_json(const settings *all, bytes *json, tt_error *error);

#endif
