#include "sequences/runs.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

tt_status open_run(path_tracker *at, int64_t operation, record_sink *out) {
    if (at->open[RUN_LENGTH] > 0)
        TRY(out->put(out, at->open));
    memcpy(at->open, (const int64_t[]){operation, 0, at->a, at->b}, sizeof at->open);
    return TT_OK;
}

tt_status end_runs(const tt_dag *dag, path_tracker *at, record_sink *out) {
    (void)dag;
    TRY(open_run(at, 0, out));
    return out->put(out, at->open);
}

tt_status publish_runs(const int64_t *records, tt_answer *answer, tt_error *error) {
    enum { LONGEST_RUN = 12 }; /* in characters */
    const int64_t *last = records + RECORD_NUMBERS * --answer->count;
    char *at = answer->cigar = malloc((size_t)(LONGEST_RUN * answer->count + 1));
    if (!at)
        return OUT_OF_MEMORY(error);
    *at = 0;
    for (const int64_t *run = records; run < last; run += RECORD_NUMBERS)
        at += snprintf(at, LONGEST_RUN + 1, "%d%c", (int)run[RUN_LENGTH], (char)run[RUN_OPERATION]);
    answer->a_begin = records[RUN_A];
    answer->b_begin = records[RUN_B];
    answer->a_end = last[RUN_A];
    answer->b_end = last[RUN_B];
    return TT_OK;
}
