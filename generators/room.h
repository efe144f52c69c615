/* Refuses, before any work, an instance that cannot fit in this machine. */
#ifndef THINTRACE_ROOM_H
#define THINTRACE_ROOM_H

#include "core/support.h"

/* The free bytes of the file system that holds `fd`; infinite for a pipe or a device. */
double free_disk(int fd);
tt_status check_disk(int fd, double needed, tt_error *error);
tt_status check_memory(double needed, tt_error *error);

#endif
