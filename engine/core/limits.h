/* What the built-in problems accept, for those who check keys or files before they define one. */
#ifndef THINTRACE_LIMITS_H
#define THINTRACE_LIMITS_H

#include "core/support.h"
#include "thintrace_problems.h"

#define MAX_LENGTH INT64_C(250000000) /* of a side, so that the slots stay below 2^31 */
#define MAX_GRAPH_ROWS INT64_C(500000000)
#define MAX_QUERY INT64_C(16000000)
#define MAX_FRAMES INT64_C(250000000)
#define MAX_TOKENS (INT64_C(1) << 24)
#define MAX_CAPACITY INT64_C(1000000000)
#define MAX_ITEMS INT64_C(100000000)
enum { MAX_DIMENSIONS = 4096 };
enum { MAX_STATES = 8192, MAX_SYMBOLS = 65536 };
#define MAX_OBSERVATIONS (INT64_C(1) << 40)
/* Enough for probabilities rounded to two places, and too little for counts or percentages. */
#define SUM_TOLERANCE 0.025

/* These refuse a band or a window that leaves out the last cell. */
tt_status check_band(const tt_alignment *problem, tt_error *error);
tt_status check_window(const tt_warping *problem, tt_error *error);

#endif
