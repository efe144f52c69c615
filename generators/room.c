#include "room.h"

#include <math.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/sysinfo.h>

#define GIB 0x1p30

double free_disk(int fd) {
    struct stat file;
    struct statvfs disk;
    bool known = fstat(fd, &file) == 0 && (S_ISREG(file.st_mode) || S_ISDIR(file.st_mode)) &&
                 fstatvfs(fd, &disk) == 0 && disk.f_blocks > 0;
    return known ? (double)disk.f_bavail * (double)disk.f_frsize : INFINITY;
}

tt_status check_disk(int fd, double needed, tt_error *error) {
    double room = free_disk(fd);
    if (needed <= room)
        return TT_OK;
    return FAIL(error, TT_LIMIT, "this instance needs about %.4g GiB of disk, and %.4g GiB is free",
                needed / GIB, room / GIB);
}

tt_status check_memory(double needed, tt_error *error) {
    struct sysinfo machine;
    if (sysinfo(&machine) != 0)
        return TT_OK;
    double room = ((double)machine.totalram + (double)machine.totalswap) * machine.mem_unit;
    if (needed <= room)
        return TT_OK;
    return FAIL(error, TT_LIMIT,
                "making this instance needs about %.4g GiB of memory, and the machine has %.4g GiB",
                needed / GIB, room / GIB);
}
