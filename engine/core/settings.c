#include "core/settings.h"

#include "core/words.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* Reads "min", or a number of bytes with an optional K, M, G or T, which are powers of 1024. */
static bool parse_size(const char *text, int64_t *size) {
    if (strcmp(text, "min") == 0) {
        *size = TT_MEMORY_MIN;
        return true;
    }
    char digits[NUMBER_SIZE];
    size_t length = strspn(text, "0123456789.eE+");
    snprintf(digits, sizeof digits, "%.*s", (int)length, text);
    const char *unit = text + length + (text[length] == ' '), *units = "KMGT";
    const char *power = *unit ? strchr(units, toupper((unsigned char)*unit)) : NULL;
    unit += power != NULL;
    numeral number;
    if (length >= sizeof digits || !parse_numeral(digits, &number) ||
        (*unit && !has_word(power ? "B iB" : "B", unit)))
        return false;
    double count = ldexp(number.real, power ? 10 * (int)(power - units + 1) : 0);
    *size = (int64_t)fmin(count, 0x1p60);
    return count >= 1;
}

static tt_status parse_bounded(const key *kind, const char *text, setting *value, tt_error *error) {
    numeral number;
    if (!parse_numeral(text, &number) ||
        (kind->type != REAL_KEY && !number.whole && fabs(number.real) <= kind->most))
        return FAIL(error, TT_INVALID, "%s must be a %s, not \"%.80s\"", kind->name,
                    kind->type == REAL_KEY ? "number" : "whole number", text);
    if (number.real < kind->least || number.real > kind->most)
        return FAIL(error, TT_INVALID, "%s must be from %.16g to %.16g, not %.80s", kind->name,
                    kind->least, kind->most, text);
    value->integer = number.integer;
    value->real = number.real;
    return TT_OK;
}

static tt_status parse_setting(const key *kind, const char *text, setting *value, tt_error *error) {
    numeral number;
    value->text = text;
    switch (kind->type == NUMBER_OR_NAME_KEY && parse_numeral(text, &number) ? INTEGER_KEY
                                                                             : kind->type) {
    case INTEGER_KEY:
    case REAL_KEY:
        return parse_bounded(kind, text, value, error);
    case BOOLEAN_KEY:
        value->integer = has_word("true yes on 1", text);
        if (!value->integer && !has_word("false no off 0", text))
            return FAIL(error, TT_INVALID, "%s must be true or false, not \"%.80s\"", kind->name,
                        text);
        return TT_OK;
    case CHOICE_KEY:
        return choose_word(kind->choices, text, kind->name, &value->integer, error);
    case SIZE_KEY:
        if (!parse_size(text, &value->integer) ||
            (value->integer == TT_MEMORY_MIN && kind->least > 0))
            return FAIL(error, TT_INVALID,
                        "%s must be a size such as 65536, 512K or 4M%s, not \"%.80s\"", kind->name,
                        kind->least > 0 ? "" : ", or min", text);
        return TT_OK;
    default:
        return *text ? TT_OK : FAIL(error, TT_INVALID, "%s cannot be empty", kind->name);
    }
}

settings default_settings(const char *owner, const key *keys) {
    settings all = {.owner = owner, .keys = keys};
    for (int64_t k = 0; keys[k].name; k++)
        if (keys[k].initial)
            parse_setting(&keys[k], keys[k].initial, &all.values[k], NULL);
    return all;
}

static const key *key_named(const key *keys, const char *name) {
    while (keys->name && strcmp(keys->name, name) != 0)
        keys++;
    return keys->name ? keys : NULL;
}

tt_status find_key(const key *keys, const char *name, const key **found, tt_error *error) {
    if ((*found = key_named(keys, name)))
        return TT_OK;
    suggester hint = suggest_for(name);
    for (; keys->name; keys++)
        consider(&hint, keys->name);
    return refuse_unknown(&hint, "key", error);
}

tt_status set_key(settings *all, const char *name, const char *text, tt_error *error) {
    const key *kind;
    TRY(find_key(all->keys, name, &kind, error));
    setting *value = &all->values[kind - all->keys];
    if (value->given)
        return FAIL(error, TT_INVALID, "%s is given twice", name);
    value->given = true;
    return parse_setting(kind, text, value, error);
}

tt_status set_pair(settings *all, const char *pair, tt_error *error) {
    char name[WORD_SIZE];
    size_t length = strcspn(pair, "=");
    if (!pair[length])
        return FAIL(error, TT_INVALID, "expected key=value, not \"%.80s\"", pair);
    snprintf(name, sizeof name, "%.*s", (int)length, pair);
    return set_key(all, name, pair + length + 1, error);
}

setting setting_of(const settings *all, const char *name) {
    const key *kind = key_named(all->keys, name);
    return kind ? all->values[kind - all->keys] : (setting){0};
}

bool is_given(const settings *all, const char *name) {
    return setting_of(all, name).given;
}

bool is_file(const settings *all, const char *name) {
    const char *text = is_given(all, name) ? text_of(all, name) : NULL;
    key_type type = text ? key_named(all->keys, name)->type : TEXT_KEY;
    return type == FILE_KEY ||
           (type == FILE_OR_NAME_KEY &&
            (strchr(text, '/') || strcmp(text, "-") == 0 || access(text, F_OK) == 0));
}

int64_t integer_of(const settings *all, const char *name) {
    return setting_of(all, name).integer;
}

int64_t integer_or(const settings *all, const char *name, int64_t otherwise) {
    return is_given(all, name) ? integer_of(all, name) : otherwise;
}

double real_of(const settings *all, const char *name) {
    return setting_of(all, name).real;
}

double real_or(const settings *all, const char *name, double otherwise) {
    return is_given(all, name) ? real_of(all, name) : otherwise;
}

const char *text_of(const settings *all, const char *name) {
    return setting_of(all, name).text;
}
