/* Files that are written whole or not at all, and paths. Returned strings are pooled. */
#ifndef THINTRACE_FILES_H
#define THINTRACE_FILES_H

#include "base/pool.h"

#include <stdio.h>

/* A file without a name until output_close gives it one. Where the file system cannot do that, it
 * has a temporary name that a fatal signal removes. "-", a pipe or a device is written directly. */
typedef struct {
    FILE *file;
    const char *path, *target;
    int temporary; /* the place of its temporary name, or -1 */
    bool direct;
} output;

/* The failure of a write, with the cause that errno has. */
tt_status cannot_write(const char *path, tt_error *error);
bool is_direct_output(const char *path);
tt_status output_open(output *out, const char *path, tt_error *error);
/* Keeps the file if `status` is TT_OK and all was written; else discards it. Does nothing to an
 * output that is zero. Returns the status of the whole. */
tt_status output_close(output *out, tt_status status, tt_error *error);

tt_status write_file(const char *path, const void *data, int64_t size, tt_error *error);
/* NULL if it cannot be read. `size` may be NULL. */
char *read_file(const char *path, int64_t *size);
bool file_exists(const char *path);
/* 0 if it is not there. */
int64_t size_of_file(const char *path);
tt_status make_folders(const char *path, tt_error *error);
/* Lets `other`, in the same folder, lead to `path` too, unless it is a folder. */
void link_beside(const char *path, const char *other);
/* Removes `path` if link_beside could have made it. */
void remove_link(const char *path);
void remove_tree(const char *path);
/* Copies a file, or a folder with all that it holds, and keeps their modes and times. */
tt_status copy_tree(const char *from, const char *to, tt_error *error);
/* The names in a folder, in order. */
json_t *names_within(const char *folder);

const char *base_name(const char *path);
/* What follows the last dot of the name, or "". */
const char *ending_of(const char *path);
const char *folder_of(const char *path);
/* `path` itself if it is absolute. */
const char *path_from(const char *folder, const char *path);
const char *absolute_path(const char *path);
/* The way from one absolute folder to another. */
const char *way_between(const char *from, const char *to);
/* Where this program was installed. Another build may be there by now. */
const char *own_program(void);
/* A path that starts this very build for as long as this process lives. */
const char *own_image(void);
/* Looks beside this program and then along PATH; NULL if it is not there. */
const char *find_program(const char *name);

/* 32 hexadecimal digits. */
const char *hash_text(const char *content);
/* NULL if it cannot be read. */
const char *hash_file(const char *path);
/* Text that changes whenever the file is written or replaced. */
const char *stamp_file(const char *path);

/* A mapped file that shrinks raises SIGBUS. From now on that ends the program like other bad input.
 */
void explain_cut_files(void);

#endif
