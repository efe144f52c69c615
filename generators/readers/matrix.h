/* Reads a substitution matrix as NCBI writes them: a line of letters, then a row for each. */
#ifndef THINTRACE_MATRIX_H
#define THINTRACE_MATRIX_H

#include "problems/alignment/alignment.h"
#include "readers/text.h"

/* A row is a letter of `a`, and a column a letter of `b`. */
tt_status read_matrix(const char *path, score_matrix *matrix, reporter report);
/* The index of an upper-case letter, or -1. */
int matrix_index(const score_matrix *matrix, char letter);

#endif
