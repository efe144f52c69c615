/* Runs gnuplot. A figure comes back on its standard output. */
#include "base/files.h"
#include "base/process.h"
#include "present/present.h"

#include <string.h>
#include <unistd.h>

/* The same results must give the same bytes. */
static void erase_date(char *pdf, int64_t size) {
    char *date = memmem(pdf, (size_t)size, "/CreationDate", strlen("/CreationDate"));
    char *end = date ? memchr(date, ')', (size_t)(pdf + size - date)) : NULL;
    if (end)
        memset(date, ' ', (size_t)(end + 1 - date));
}

tt_status render(const char *script, const char *format, const char **figure, int64_t *size,
                 tt_error *error) {
    int fd;
    outcome result = {0};
    TRY(require_tool("gnuplot", "gnuplot-nox", error));
    TRY(open_temporary(&fd, error));
    const char *path = text("/proc/%ld/fd/%d", (long)getpid(), fd);
    json_t *words = words_of(find_program("gnuplot"), "--default-settings", "-e",
                             text("format = '%s'", format), path, NULL);
    tt_status status = write_fully(fd, script, (int64_t)strlen(script))
                           ? run_process((launch){.words = words}, &result, error)
                           : FAIL(error, TT_IO, "cannot write a temporary file");
    close(fd);
    if (status == TT_OK && (!succeeded(&result) || result.output_size == 0))
        return FAIL(error, TT_IO, "gnuplot failed: %s", describe_outcome(&result));
    if (status == TT_OK && strcmp(format, "pdf") == 0)
        erase_date((char *)result.output, result.output_size);
    *figure = result.output;
    *size = result.output_size;
    return status;
}
