/* A few strips are under way at once, each behind the one above it along the one frontier. A thread
 * takes the next stretch of the oldest strip that is ready, so a faster core takes more of them.
 * The arithmetic and the path are those of one thread. */
#include "lattice/threads.h"

#include <pthread.h>
#include <sched.h>

enum { SPARE_STRIPS = 2, LONGEST_STRETCH = 32 * STRIP_CHUNK, STACK_BYTES = 1 << 20 };

typedef struct {
    stretch part; /* it has been swept up to `from` */
    bool taken;
} open_strip;

typedef struct {
    const strip_kernel *kernel;
    const strip *all;
    int64_t strip_bytes, strips, length;
    open_strip *open; /* strip s is at s % places */
    int64_t places;
    pthread_mutex_t lock; /* guards `oldest`, `stop`, and each open strip's `taken` and `from` */
    int64_t oldest;
    bool stop;
} team;

int64_t threaded_workspace(const solver *task) {
    int64_t threads = task->options.threads;
    return threads > 1 ? (threads + SPARE_STRIPS) * SIZE_OF(open_strip) : 0;
}

static strip numbered(const team *crew, int64_t number) {
    strip one = strip_at(crew->all, crew->kernel->height, crew->strip_bytes, number);
    one.part = &crew->open[number % crew->places].part;
    return one;
}

/* Takes a stretch whose row above has been written, and returns its strip's number; or -1. */
static int64_t take_stretch(team *crew, strip *job) {
    int64_t written = INT64_MAX; /* the row above, up to but not including this column */
    for (int64_t number = crew->oldest; number < min64(crew->strips, crew->oldest + crew->places);
         number++) {
        open_strip *state = &crew->open[number % crew->places];
        *job = numbered(crew, number);
        int64_t first = first_time(job), span = end_time(job) - first;
        int64_t to = min64(state->part.from + crew->length, span);
        if (!state->taken && first + to <= written) {
            state->taken = true;
            state->part.to = to;
            return number;
        }
        written = first + state->part.from - job->rows + 1;
    }
    return -1;
}

/* A strip's last stretch waits for the whole strip above, so strips end in order. */
static void hand_back(team *crew, int64_t number, const strip *job) {
    open_strip *state = &crew->open[number % crew->places];
    bool ended = first_time(job) + state->part.to == end_time(job);
    state->taken = false;
    state->part.from = ended ? 0 : state->part.to;
    crew->oldest += ended;
}

/* Sweeps one stretch, or yields. Returns the strips that are done, or -1 when no more will be. */
static int64_t work(team *crew) {
    strip job;
    pthread_mutex_lock(&crew->lock);
    int64_t done = crew->stop || crew->oldest == crew->strips ? -1 : crew->oldest;
    int64_t number = done < 0 ? -1 : take_stretch(crew, &job);
    pthread_mutex_unlock(&crew->lock);
    if (number < 0) {
        sched_yield();
        return done;
    }
    crew->kernel->sweep(&job);
    pthread_mutex_lock(&crew->lock);
    hand_back(crew, number, &job);
    pthread_mutex_unlock(&crew->lock);
    return done;
}

static void *assist(void *crew) {
    while (work(crew) >= 0) {
    }
    return NULL;
}

/* If the system refuses a thread, the others do its share. */
static int start_helpers(team *crew, pthread_t *helpers, int wanted) {
    pthread_attr_t attributes;
    int started = 0;
    if (pthread_attr_init(&attributes) != 0)
        return 0;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    while (started < wanted && pthread_create(&helpers[started], &attributes, assist, crew) == 0)
        started++;
    pthread_attr_destroy(&attributes);
    return started;
}

void sweep_strips_threaded(solver *task, const strip_kernel *kernel, const strip *all,
                           int64_t strip_bytes) {
    team crew = {.kernel = kernel,
                 .all = all,
                 .strip_bytes = strip_bytes,
                 .strips = divide_up(all->rows, kernel->height),
                 .open = (void *)task->workspace.data,
                 .places = task->options.threads + SPARE_STRIPS,
                 .lock = PTHREAD_MUTEX_INITIALIZER};
    crew.length = min64(LONGEST_STRETCH,
                        round_up(divide_up(box_width(&all->cells), 2 * crew.places), STRIP_CHUNK));
    for (int64_t k = 0; k < crew.places; k++)
        crew.open[k] = (open_strip){0};
    pthread_t helpers[MAX_THREADS];
    int started = start_helpers(&crew, helpers, task->options.threads - 1);
    strip uncounted = *all;
    for (int64_t done; (done = work(&crew)) >= 0; uncounted.row += uncounted.rows) {
        uncounted.rows = all->row + done * kernel->height - uncounted.row;
        if (run_count(task, vertices_in(&uncounted)))
            continue;
        pthread_mutex_lock(&crew.lock);
        crew.stop = true;
        pthread_mutex_unlock(&crew.lock);
    }
    while (started > 0)
        pthread_join(helpers[--started], NULL);
    pthread_mutex_destroy(&crew.lock);
    uncounted.rows = all->row + all->rows - uncounted.row;
    run_count(task, vertices_in(&uncounted));
}
