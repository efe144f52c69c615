/* Text with {name} in it: the arguments of commands, and globs. Results are pooled. */
#ifndef THINTRACE_PATTERN_H
#define THINTRACE_PATTERN_H

#include "base/json.h"

/* Whether it is a letter or _, and then those or digits. */
bool is_identifier(const char *name);
/* The name in the {name} that begins here, or NULL. */
const char *name_in_braces(const char *at);

/* Sets *value for a name, or to NULL to leave the braces as they are. */
typedef tt_status filler(const void *context, const char *name, const char **value,
                         tt_error *error);
/* Replaces each {name}, and each {{ by a brace. */
tt_status fill_in(const char *word, filler *fill, const void *context, const char **filled,
                  tt_error *error);

/* The files that a glob matches, in the order of the numbers in their names. `*` and {name} match
 * any part of one name, and a relative glob starts in `folder`. Each is an object with
 *   path    as the glob spells it
 *   parts   what each {name} matched, as a number if it is one
 *   stars   what each * matched
 *   shape   the glob with only its stars filled in.
 * No match is an error, and so are more than `most`. */
tt_status find_files(const char *folder, const char *pattern, int64_t most, json_t **files,
                     reporter report);

#endif
