/* `solve` for a file of reads, which is read once and may be a pipe. */
#ifndef THINTRACE_READS_H
#define THINTRACE_READS_H

#include "solver/input/recipe.h"

/* Whether the operands align every record of a file. */
bool takes_every_read(const recipe *wanted);
/* If the file has only one record, this solves nothing, and gives its DAG in *single. */
tt_status solve_reads(const arguments *given, const recipe *wanted, const tt_options *options,
                      tt_dag **single, tt_error *error);

#endif
