/* The path checker. It reads edges through a cursor, and shares nothing else with the algorithms:
 * not a sweep, a kernel or a traceback. */
#ifndef THINTRACE_CHECK_H
#define THINTRACE_CHECK_H

#include "core/dag.h"

/* Follows a path edge by edge and scores it, in time that follows the path and not the DAG
 * (but for a scan of an explicit body's slots, unless those are a ring). */
typedef struct {
    cursor cursor;
    int64_t last, slot, length;
    tt_value score;
    double slack; /* how far rounding could have moved a real score */
} walk;

/* `buffer` has cursor_bytes(dag) bytes. */
walk walk_begin(const tt_dag *dag, void *buffer, tt_error *error);
/* These return TT_WRONG_PATH, with the cause, for a missing edge or a wrong end or score. */
tt_status walk_to(walk *path, int64_t vertex);
/* The same for many vertices, and faster. A walk uses only one of the two. */
tt_status walk_along(walk *path, const int64_t *vertices, int64_t count);
tt_status walk_arrived(const walk *path);
tt_status walk_scored(const walk *path, tt_value optimum);

typedef struct {
    bool valid, optimal, canonical;
    tt_value score, optimum; /* in the problem's own terms */
    tt_error cause;          /* of the first of the three that is false */
} verdict;

/* Gives the next vertex of a path, or -1 after the last. */
typedef tt_status path_reader(void *context, int64_t *vertex, tt_error *error);

/* Judges a path in one plain sweep over the whole DAG. With `walk_only` there is no sweep, and only
 * `valid` and `score` are found. */
tt_status check_path(const tt_dag *dag, path_reader *next, void *context, bool walk_only,
                     verdict *found, tt_error *error);

#endif
