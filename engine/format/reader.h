#ifndef THINTRACE_READER_H
#define THINTRACE_READER_H

#include "core/dag.h"

/* Makes `dag` the DAG of a compact body. The format knows nothing of what is in one. */
typedef tt_status model_attacher(tt_dag *dag, const uint8_t *bytes, int64_t size, tt_error *error);

/* Fills a new DAG from a descriptor, which it takes over. Input that cannot seek is copied to a
 * temporary file. With `single_pass` an explicit body is left in the pipe for `stream`. */
tt_status read_dag_file(tt_dag *dag, int fd, bool single_pass, model_attacher *attach,
                        tt_error *error);

/* Reads the names of vertices, which a path asks for in rising order. */
typedef struct {
    cursor cursor;
    int64_t next_section, vertex;
    const char *next, *end;
} name_reader;

static inline bool has_names(const tt_dag *dag) {
    return dag->names_end > dag->names_begin;
}

/* End with cursor_close. */
name_reader names_begin(const tt_dag *dag, tt_error *error);
/* Gives the name of vertex `names->vertex` and moves on. A helper's name is empty. */
tt_status next_name(name_reader *names, const char **name);

#endif
