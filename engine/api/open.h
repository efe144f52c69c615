#ifndef THINTRACE_OPEN_H
#define THINTRACE_OPEN_H

#include "core/model.h"

/* tt_open on a descriptor, which it takes over. With `single_pass` an explicit body that comes
 * through a pipe is left there for `stream`. */
tt_status open_descriptor(int fd, bool single_pass, tt_dag **dag, tt_error *error);
/* The DAG of a model's bytes, which must be aligned to 8 and outlive it. */
tt_status open_model(const uint8_t *bytes, int64_t size, tt_dag **dag, tt_error *error);

#endif
