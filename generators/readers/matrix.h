/* Reads a substitution matrix as NCBI writes them: a line of letters, then a row for each. */
#ifndef THINTRACE_MATRIX_H
#define THINTRACE_MATRIX_H

#include "readers/text.h"
#include "sequences/scores.h"

/* A row is a letter of `a`, and a column a letter of `b`. */
tt_status read_matrix(const char *path, letter_scores *matrix, reporter report);

#endif
