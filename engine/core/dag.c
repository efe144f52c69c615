#include "core/dag.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

tt_dag *dag_create(void) {
    tt_dag *dag = calloc(1, sizeof *dag);
    if (dag)
        *dag = (tt_dag){.divisor = 1, .fd = -1, .pipe_fd = -1};
    return dag;
}

void unmap(mapped *part) {
    if (part->mapping_size > 0)
        munmap(part->mapping, part->mapping_size);
    else
        free(part->mapping);
    *part = (mapped){0};
}

void dag_free(tt_dag *dag) {
    if (!dag)
        return;
    unmap(&dag->parameters);
    unmap(&dag->model_bytes);
    unmap(&dag->notes);
    if (dag->fd >= 0)
        close(dag->fd);
    if (dag->pipe_fd >= 0)
        close(dag->pipe_fd);
    free(dag->model);
    free(dag);
}

int64_t cursor_bytes(const tt_dag *dag) {
    return cursor_bytes_near(dag, 0);
}

int64_t cursor_bytes_near(const tt_dag *dag, int64_t window) {
    if (!dag->is_explicit)
        return described_cursor_bytes(dag);
    int64_t wanted = max64(LEAST_WINDOW, window / 8 * 8);
    return dag->pipe_fd >= 0 ? 0 : max64(dag->largest_block, min64(wanted, dag->file_size));
}

cursor cursor_open(const tt_dag *dag, void *buffer, int64_t size, tt_error *error) {
    return (cursor){.dag = dag,
                    .error = error,
                    .buffer = buffer,
                    .buffer_size = size,
                    .checksum = dag->checksum};
}

void cursor_close(cursor *at) {
    if (at->owns_buffer)
        free(at->buffer);
    at->buffer = NULL;
}
