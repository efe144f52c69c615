/* The keys that made a DAG, as its file keeps them. */
#ifndef THINTRACE_PARAMETERS_H
#define THINTRACE_PARAMETERS_H

#include "core/bytes.h"
#include "core/settings.h"

/* The owner as "family", and the keys that were given, in table order. A file appears without its
 * folder, so that the same keys give the same text everywhere. */
tt_status settings_as_json(const settings *all, bytes *json, tt_error *error);

#endif
