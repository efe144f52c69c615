/* Aligns a batch of reads to one reference or graph, on several threads, and writes their answers
 * in order. A thread holds answers in a buffer of a fixed size until those of all earlier reads are
 * written. If that fills up, it waits for them, and then writes as it goes. */
#ifndef THINTRACE_BATCH_H
#define THINTRACE_BATCH_H

#include "base/files.h"
#include "core/run.h"
#include "readers/sequence.h"
#include "solver/answers/answer.h"

#include <pthread.h>
#include <stdatomic.h>

typedef struct {
    int64_t name, letters, qualities; /* in the batch's text */
    tt_status status;
    tt_number number;
    tt_value value;
    bool reversed;
    bool done, partly_written;
    char *cause;
    int64_t worker, begin, end; /* where its answer is held */
} batched_read;

typedef struct read_batch read_batch;

typedef struct {
    read_batch *all;
    batched_read *read; /* the one that it is at */
    answer out;         /* its file leads to `held` */
    bytes held;
    tt_status status; /* of `out` */
    tt_error error;
} batch_worker;

struct read_batch {
    const tt_dag *base;
    tt_strand strand;
    tt_options options; /* with the budget and the threads of all reads together */
    bytes text;
    batched_read *reads;
    int64_t count, capacity;
    batch_worker *workers;
    const output *answers; /* set it before batch_align, if there are any */

    atomic_llong next; /* the first read that no thread has taken */
    atomic_llong stop; /* no read from this one on is finished in this round */
    pthread_mutex_t lock;
    pthread_cond_t moved; /* `written` or `stop` has changed */
    int64_t written;      /* the answers of so many reads */
    int write_error;      /* an errno, or 0 */
};

/* Set the first three fields before. `type` is NULL for values alone. End with batch_close,
 * whatever the status. */
tt_status batch_open(read_batch *self, const answer_type *type, const char *format,
                     tt_error *error);
tt_status batch_add(read_batch *self, const sequence_record *record, tt_error *error);
bool batch_is_full(const read_batch *self);
/* A read that cannot be aligned is no failure of this. */
tt_status batch_align(read_batch *self, tt_error *error);
void batch_clear(read_batch *self);
void batch_close(read_batch *self);

#endif
