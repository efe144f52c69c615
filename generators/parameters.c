#include "parameters.h"

#include "core/words.h"

#include <stdio.h>
#include <string.h>

static tt_status append_quoted(bytes *json, const char *text, tt_error *error) {
    TRY(append_text(json, "\"", error));
    while (*text) {
        int length = utf8_length(text);
        char escape[8];
        snprintf(escape, sizeof escape, "\\u%04x", (unsigned char)*text);
        bool plain = length > 1 || (length == 1 && *text >= ' ' && *text != '"' && *text != '\\');
        TRY(plain ? append(json, text, length, error) : append_text(json, escape, error));
        text += plain ? length : 1;
    }
    return append_text(json, "\"", error);
}

static tt_status append_setting(bytes *json, const key *kind, const setting *value,
                                tt_error *error) {
    char number[NUMBER_SIZE];
    const char *folder_end =
        kind->type == FILE_KEY || kind->type == FILE_OR_NAME_KEY ? strrchr(value->text, '/') : NULL;
    if (kind->type == BOOLEAN_KEY)
        return append_text(json, value->integer ? "true" : "false", error);
    bool whole = kind->type == INTEGER_KEY ||
                 (kind->type == NUMBER_OR_NAME_KEY && parse_numeral(value->text, &(numeral){0}));
    if (!whole && kind->type != REAL_KEY)
        return append_quoted(json, folder_end ? folder_end + 1 : value->text, error);
    if (whole)
        format_value(TT_INTEGER, (tt_value){.integer = value->integer}, number);
    else
        format_real(value->real, number);
    return append_text(json, number, error);
}

tt_status settings_as_json(const settings *all, bytes *json, tt_error *error) {
    TRY(append_text(json, "{\"family\":", error));
    TRY(append_quoted(json, all->owner, error));
    for (int64_t k = 0; all->keys[k].name; k++) {
        if (!all->values[k].given)
            continue;
        TRY(append_text(json, ",", error));
        TRY(append_quoted(json, all->keys[k].name, error));
        TRY(append_text(json, ":", error));
        TRY(append_setting(json, &all->keys[k], &all->values[k], error));
    }
    return append_text(json, "}", error);
}
