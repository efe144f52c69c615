/* The way back from a CIGAR to an alignment's vertices. */
#ifndef THINTRACE_ALIGNMENT_ANSWER_H
#define THINTRACE_ALIGNMENT_ANSWER_H

#include "problems/alignment/alignment.h"

/* Reads the CIGAR of a global alignment as a path. */
typedef struct {
    const lattice *grid;
    const char *next;
    int64_t a, b, left; /* letters used, and what remains of the current operation */
    char operation;
    bool begun, in_gap;
} cigar_path;

/* A path_reader. Start with `grid` and `next` set. */
tt_status next_cigar_vertex(void *path, int64_t *vertex, tt_error *error);

#endif
