#include "base/files.h"

#include "core/bytes.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

static char temporary_names[4][PATH_MAX];

static void unlink_temporaries(void) {
    for (int64_t k = 0; k < COUNT_OF(temporary_names); k++)
        if (*temporary_names[k])
            unlink(temporary_names[k]);
}

static void remove_temporaries(int number) {
    unlink_temporaries();
    signal(number, SIG_DFL);
    raise(number);
}

static void report_cut_file(int number) {
    static const char message[] = "thintrace: an input file was truncated, or its disk failed, "
                                  "while it was in use\n";
    (void)number;
    unlink_temporaries();
    write_fully(STDERR_FILENO, message, sizeof message - 1);
    _exit(2);
}

void explain_cut_files(void) {
    sigaction(SIGBUS, &(struct sigaction){.sa_handler = report_cut_file}, NULL);
}

static const char *name_temporary(output *out) {
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    struct sigaction action = {.sa_handler = remove_temporaries}, before;
    for (int64_t k = 0; k < COUNT_OF(numbers); k++)
        if (sigaction(numbers[k], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
            sigaction(numbers[k], &action, NULL);
    for (out->temporary = 0;
         out->temporary + 1 < COUNT_OF(temporary_names) && *temporary_names[out->temporary];)
        out->temporary++;
    char *name = temporary_names[out->temporary];
    snprintf(name, PATH_MAX, "%s.%ld.tmp", out->target, (long)getpid());
    unlink(name);
    return name;
}

tt_status cannot_write(const char *path, tt_error *error) {
    return FAIL(error, TT_IO, "cannot write %s: %s", path, strerror(errno));
}

static bool is_standard_output(const char *path) {
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

bool is_direct_output(const char *path) {
    struct stat status;
    return is_standard_output(path) || (stat(path, &status) == 0 && !S_ISREG(status.st_mode));
}

tt_status output_open(output *out, const char *path, tt_error *error) {
    *out = (output){.path = path, .target = path, .temporary = -1};
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (is_standard_output(path)) {
        *out = (output){stdout, "standard output", NULL, -1, true};
        return TT_OK;
    }
    if ((out->direct = is_direct_output(path)))
        return (out->file = fopen(path, "we")) ? TT_OK : cannot_write(path, error);
    if (exists) /* through a link, to what it names */
        out->target = absolute_path(path);
    int fd = open(folder_of(out->target), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (fd < 0)
        fd = open(name_temporary(out), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
    if (fd >= 0 && exists)
        fchmod(fd, status.st_mode & 0777);
    if (fd >= 0 && (out->file = fdopen(fd, "w")))
        return TT_OK;
    if (out->temporary >= 0)
        *temporary_names[out->temporary] = 0;
    return cannot_write(path, error);
}

static bool give_name(output *out) {
    if (fsync(fileno(out->file)) != 0)
        return false;
    if (out->temporary < 0) {
        const char *unnamed = text("/proc/self/fd/%d", fileno(out->file));
        if (linkat(AT_FDCWD, unnamed, AT_FDCWD, out->target, AT_SYMLINK_FOLLOW) == 0)
            return true;
        if (errno != EEXIST ||
            linkat(AT_FDCWD, unnamed, AT_FDCWD, name_temporary(out), AT_SYMLINK_FOLLOW) != 0)
            return false;
    }
    return rename(temporary_names[out->temporary], out->target) == 0;
}

tt_status output_close(output *out, tt_status status, tt_error *error) {
    if (!out->file)
        return status;
    if (status == TT_OK &&
        (fflush(out->file) != 0 || ferror(out->file) || (!out->direct && !give_name(out))))
        status = cannot_write(out->path, error);
    if (out->file != stdout)
        fclose(out->file);
    if (out->temporary >= 0) {
        unlink(temporary_names[out->temporary]);
        *temporary_names[out->temporary] = 0;
    }
    out->file = NULL;
    return status;
}

tt_status write_file(const char *path, const void *data, int64_t size, tt_error *error) {
    output out;
    TRY(output_open(&out, path, error));
    fwrite(data, 1, (size_t)size, out.file);
    return output_close(&out, TT_OK, error);
}

char *read_file(const char *path, int64_t *size) {
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return NULL;
    bytes content = {0};
    char buffer[16384];
    int64_t got;
    do
        got = read_fully(fd, buffer, sizeof buffer);
    while (got >= 0 && append(&content, buffer, got, NULL) == TT_OK && got > 0);
    close(fd);
    if (size)
        *size = content.size;
    if (got == 0)
        return pooled(content.data);
    free(content.data);
    return NULL;
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

int64_t size_of_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? status.st_size : 0;
}

tt_status make_folders(const char *path, tt_error *error) {
    if (!file_exists(folder_of(path)) && strcmp(folder_of(path), path) != 0)
        TRY(make_folders(folder_of(path), error));
    if (mkdir(path, 0777) != 0 && errno != EEXIST)
        return FAIL(error, TT_IO, "cannot make the folder %s: %s", path, strerror(errno));
    return TT_OK;
}

void link_beside(const char *path, const char *other) {
    struct stat one, two;
    if (stat(path, &one) != 0 || (stat(other, &two) == 0 && one.st_ino == two.st_ino))
        return;
    unlink(other);
    if (symlink(base_name(path), other) != 0) /* some file systems have no links */
        return;
}

void remove_link(const char *path) {
    char target[PATH_MAX] = "";
    if (readlink(path, target, sizeof target - 1) > 0 && !strchr(target, '/'))
        unlink(path);
}

const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *ending_of(const char *path) {
    const char *dot = strrchr(base_name(path), '.');
    return dot ? dot + 1 : "";
}

const char *folder_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return !slash ? "." : slash == path ? "/" : text("%.*s", (int)(slash - path), path);
}

const char *path_from(const char *folder, const char *path) {
    return *path == '/' ? path : text("%s/%s", folder, path);
}

const char *absolute_path(const char *path) {
    char *resolved = realpath(path, NULL);
    return resolved ? pooled(resolved) : path;
}

const char *way_between(const char *from, const char *to) {
    const char *way = ".";
    for (to = text("%s/", to); strlen(from) > 1 && strstr(to, text("%s/", from)) != to;
         from = folder_of(from))
        way = text("%s/..", way);
    return text("%s%s", way, to + (strlen(from) > 1 ? strlen(from) : 0));
}

const char *own_program(void) {
    char *path = pool_array(PATH_MAX, 1), *gone;
    if (readlink("/proc/self/exe", path, PATH_MAX - 1) > 0 && !file_exists(path) &&
        (gone = strstr(base_name(path), " (deleted)")))
        *gone = 0;
    return path;
}

const char *own_image(void) {
    return text("/proc/%ld/exe", (long)getpid());
}

const char *find_program(const char *name) {
    const char *search = getenv("PATH");
    char *folders = text("%s:%s", folder_of(own_program()), search ? search : "/usr/bin:/bin"),
         *rest;
    for (char *folder = strtok_r(folders, ":", &rest); folder;
         folder = strtok_r(NULL, ":", &rest)) {
        const char *path = path_from(absolute_path(folder), name);
        struct stat status;
        if (stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0)
            return path;
    }
    return NULL;
}

static const char *hexadecimal(XXH128_hash_t hash) {
    return text("%016" PRIx64 "%016" PRIx64, hash.high64, hash.low64);
}

const char *hash_text(const char *content) {
    return hexadecimal(XXH3_128bits(content, strlen(content)));
}

const char *hash_file(const char *path) {
    int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (fd < 0)
        return NULL;
    char buffer[65536];
    XXH128_hash_t hash = {0, 0};
    struct stat status;
    int64_t got = -1;
    if (fstat(fd, &status) == 0 && S_ISREG(status.st_mode))
        while ((got = read_fully(fd, buffer, sizeof buffer)) > 0)
            hash = XXH3_128bits_withSeed(buffer, (size_t)got, hash.low64 ^ hash.high64);
    close(fd);
    return got == 0 ? hexadecimal(hash) : NULL;
}

const char *stamp_file(const char *path) {
    struct stat now = {0};
    stat(path, &now);
    return text("%" PRIu64 " %" PRId64 " %" PRId64 ".%ld", (uint64_t)now.st_ino,
                (int64_t)now.st_size, (int64_t)now.st_ctim.tv_sec, now.st_ctim.tv_nsec);
}
