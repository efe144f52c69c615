/* The program's short-lived memory. Strings and JSON values are handed to a pool, which frees them
 * back to a mark or at exit. Unlike the library, the program ends when memory runs out. */
#ifndef THINTRACE_POOL_H
#define THINTRACE_POOL_H

#include "core/support.h"

#include <jansson.h>

void pool_start(void);
int64_t pool_mark(void);
void pool_release(int64_t mark);

/* Each of these returns memory that the pool owns. */
void *pooled(void *from_malloc);
json_t *pooled_json(json_t *new_reference);
void *pool_array(int64_t count, size_t size);
char *text(const char *format, ...) PRINTF_LIKE(1);
/* With `between` only if neither is empty. */
const char *joined(const char *first, const char *between, const char *second);

#endif
