#include "solver/commands/batch.h"

#include "algorithms/algorithms.h"
#include "api/budget.h"
#include "api/solve.h"
#include "sequences/query.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* For each thread. Threads wait for each other at the end of a batch, so it is long. */
enum { MOST_READS = 256, MOST_TEXT = 1 << 20, LEAST_HELD = 4 << 10, MOST_HELD = 256 << 10 };

/* This function and the next two need the lock. */
static void stop_at(read_batch *all, int64_t read) {
    all->stop = min64(all->stop, read);
    pthread_cond_broadcast(&all->moved);
}

static void write_held(read_batch *all, const batched_read *read) {
    size_t size = (size_t)(read->end - read->begin);
    if (size == 0 || all->write_error ||
        fwrite_unlocked(all->workers[read->worker].held.data + read->begin, 1, size,
                        all->answers->file) == size)
        return;
    all->write_error = errno;
    stop_at(all, 0);
}

static void write_finished(read_batch *all) {
    while (all->written < all->stop && all->reads[all->written].done)
        write_held(all, &all->reads[all->written++]);
    pthread_cond_broadcast(&all->moved);
}

/* Empties a thread's buffer, once its read's turn has come. Returns false if it never will. */
static bool make_room(batch_worker *self) {
    read_batch *all = self->all;
    batched_read *read = self->read;
    const int64_t index = read - all->reads;
    pthread_mutex_lock(&all->lock);
    while (all->written < index && index < all->stop)
        pthread_cond_wait(&all->moved, &all->lock);
    if (index < all->stop) {
        /* What is held of this read stays while it is short, so that it can be taken back. */
        read->end = self->held.size;
        read->partly_written |= read->begin == 0;
        if (read->begin == 0)
            write_held(all, read);
        self->held.size = read->begin == 0 ? 0 : read->end - read->begin;
        memmove(self->held.data, self->held.data + read->begin, (size_t)self->held.size);
        read->begin = 0;
    }
    pthread_mutex_unlock(&all->lock);
    return index < all->stop;
}

static ssize_t hold(void *context, const char *data, size_t size) {
    batch_worker *self = context;
    for (int64_t left = (int64_t)size, taken; left > 0; left -= taken, data += taken) {
        if (self->held.size == self->held.capacity && !make_room(self))
            return 0;
        taken = min64(left, self->held.capacity - self->held.size);
        memcpy(self->held.data + self->held.size, data, (size_t)taken);
        self->held.size += taken;
    }
    return (ssize_t)size;
}

/* Each thread has an equal share of the budget. It is not positive if the algorithm chooses. */
static int64_t share_of(const read_batch *all) {
    int64_t memory = all->options.memory, threads = all->options.threads;
    if (memory == 0 && find_algorithm(all->options.algorithm)->budgeted)
        memory = DEFAULT_BUDGET;
    return memory > 0 ? max64(1, memory / threads) : memory;
}

tt_status batch_open(read_batch *self, const answer_type *type, const char *format,
                     tt_error *error) {
    self->options.threads = (int32_t)max64(1, self->options.threads);
    self->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    self->moved = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    if (!(self->workers = calloc((size_t)self->options.threads, sizeof(batch_worker))))
        return OUT_OF_MEMORY(error);
    int64_t held =
        share_of(self) > 0 ? clamp64(share_of(self) / 8, LEAST_HELD, MOST_HELD) : MOST_HELD;
    for (batch_worker *each = self->workers; each < self->workers + self->options.threads; each++) {
        each->all = self;
        if (!type)
            continue;
        TRY(answer_open(&each->out, type, self->base, format, error));
        TRY(RESERVE(each->held.data, each->held.capacity, held, error));
        each->out.sink.error = &each->error;
        if (!(each->out.file = fopencookie(each, "w", (cookie_io_functions_t){.write = hold})))
            return OUT_OF_MEMORY(error);
    }
    return TT_OK;
}

tt_status batch_add(read_batch *self, const sequence_record *record, tt_error *error) {
    const bytes *parts[] = {record->name, record->letters, record->qualities};
    int64_t at[3];
    for (int k = 0; k < COUNT_OF(at); k++) {
        at[k] = self->text.size;
        TRY(append(&self->text, parts[k]->data, parts[k]->size, error));
        TRY(append(&self->text, "", 1, error));
    }
    TRY(RESERVE(self->reads, self->capacity, self->count + 1, error));
    self->reads[self->count++] =
        (batched_read){.name = at[0], .letters = at[1], .qualities = at[2]};
    return TT_OK;
}

bool batch_is_full(const read_batch *self) {
    int64_t threads = self->options.threads;
    return self->count >= MOST_READS * threads ||
           (self->count >= threads && self->text.size >= MOST_TEXT * threads);
}

static int take_vertices(void *context, const int64_t *vertices, size_t count) {
    batch_worker *self = context;
    self->status = answer_path(&self->out, vertices, (int64_t)count);
    return self->status != TT_OK || ferror_unlocked(self->out.file);
}

static tt_status solve_read(batch_worker *self, batched_read *read, const one_read *given,
                            int64_t memory, tt_error *error) {
    tt_dag *dag;
    TRY(with_query(self->all->base, given->letters, (int64_t)strlen(given->letters),
                   self->all->strand, &dag, error));
    tt_options options = self->all->options;
    tt_result result = TT_RESULT_INIT;
    options.memory = memory;
    options.threads = 1;
    options.progress = NULL;
    options.path = self->out.file ? take_vertices : NULL;
    options.context = self;
    if (self->out.file)
        answer_read(&self->out, given, dag);
    tt_status status =
        solve_dag(dag, &options, &result,
                  (solve_news){.strand = &self->out.model, .without_plan = true}, error);
    if (status == TT_OK && self->out.file)
        self->status = answer_end(&self->out, result.value);
    read->number = result.number;
    read->value = result.value;
    read->reversed = result.reversed;
    tt_close(dag);
    return status;
}

/* Replaces what is held of a read's answer by the record of one that has no alignment. */
static void write_failure(batch_worker *self, const one_read *given, const char *cause) {
    fflush_unlocked(self->out.file);
    if (self->read->partly_written && !ferror_unlocked(self->out.file))
        self->status =
            FAIL(&self->error, self->read->status,
                 "%.80s failed after some of its answer was written: %.800s", given->name, cause);
    self->held.size = self->read->begin;
    answer_read(&self->out, given, NULL);
    self->out.type->unaligned(&self->out);
}

/* A read that a share of the budget is too small for ends the round, and is then aligned alone. So
 * the threads change no answer. */
static void align_read(batch_worker *self, int64_t index, int64_t memory, bool alone) {
    read_batch *all = self->all;
    batched_read *read = self->read = &all->reads[index];
    const one_read given = {all->text.data + read->name, all->text.data + read->letters,
                            all->text.data + read->qualities};
    tt_error error;
    read->worker = self - all->workers;
    read->begin = self->held.size;
    read->status = solve_read(self, read, &given, memory, &error);
    free(read->cause);
    read->cause = read->status == TT_OK ? NULL : strdup(error.message);
    if (self->out.file && read->status != TT_OK && self->status == TT_OK)
        write_failure(self, &given, error.message);
    if (self->out.file)
        fflush_unlocked(self->out.file);
    read->end = self->held.size;
    self->out.read = NULL;
    pthread_mutex_lock(&all->lock);
    if (self->status != TT_OK || (read->status == TT_LIMIT && !alone))
        stop_at(all, index);
    read->done = true;
    write_finished(all);
    self->held.size = all->written > index ? 0 : self->held.size;
    pthread_mutex_unlock(&all->lock);
}

static void *work(void *context) {
    batch_worker *self = context;
    read_batch *all = self->all;
    bool alone = all->options.threads == 1;
    int64_t share = share_of(all);
    share = alone ? all->options.memory : share > 0 ? max64(1, share - self->held.capacity) : share;
    for (int64_t k; (k = atomic_fetch_add(&all->next, 1)) < all->stop;)
        align_read(self, k, share, alone);
    return NULL;
}

/* Forgets what a round did beyond the answers that it wrote. */
static tt_status end_round(read_batch *self, tt_error *error) {
    if ((errno = self->write_error))
        return cannot_write(self->answers->path, error);
    for (int64_t k = self->written; k < min64(self->next, self->count); k++)
        self->reads[k].done = false;
    for (batch_worker *each = self->workers; each < self->workers + self->options.threads; each++) {
        if (each->status != TT_OK)
            return FAIL(error, each->status, "%s", each->error.message);
        each->held.size = 0;
        if (each->out.file)
            clearerr(each->out.file);
    }
    self->stop = self->count;
    return TT_OK;
}

tt_status batch_align(read_batch *self, tt_error *error) {
    self->stop = self->count;
    for (self->written = 0; self->written < self->count;) {
        pthread_t threads[MAX_THREADS];
        int started = 1;
        self->next = self->written;
        while (started < self->options.threads &&
               pthread_create(&threads[started], NULL, work, &self->workers[started]) == 0)
            started++;
        work(self->workers);
        while (--started > 0)
            pthread_join(threads[started], NULL);
        TRY(end_round(self, error));
        if (self->written < self->count)
            align_read(self->workers, self->written, self->options.memory, true);
        TRY(end_round(self, error));
    }
    return TT_OK;
}

void batch_clear(read_batch *self) {
    while (self->count > 0)
        free(self->reads[--self->count].cause);
    self->text.size = 0;
}

void batch_close(read_batch *self) {
    batch_clear(self);
    for (int k = 0; self->workers && k < self->options.threads; k++) {
        if (self->workers[k].out.file)
            fclose(self->workers[k].out.file);
        free(self->workers[k].held.data);
        answer_close(&self->workers[k].out);
    }
    free(self->workers);
    free(self->reads);
    free(self->text.data);
}
