/* The answer of the problems that align sequences. */
#ifndef THINTRACE_RUNS_H
#define THINTRACE_RUNS_H

#include "core/model.h"

/* A record of an alignment's answer is a run of one operation: =, X, I or D, its length, and where
 * it begins in a and in b. The last record has the operation 0, and stands at the end. */
enum { RUN_OPERATION, RUN_LENGTH, RUN_A, RUN_B };
/* Ends the open run, and opens one here. */
tt_status open_run(path_tracker *at, int64_t operation, record_sink *out);
tt_status end_runs(const tt_dag *dag, path_tracker *at, record_sink *out);
/* Sets an answer's CIGAR and ranges. */
tt_status publish_runs(const int64_t *records, tt_answer *answer, tt_error *error);

#endif
