/* thintrace: the optimal path of a dynamic program, within a memory budget.
 *
 * A dynamic program is a DAG whose vertices are numbered in evaluation order. The value of a
 * vertex is the best, over its in-edges, of the tail's value extended by the edge's weight. The
 * canonical path follows the winning in-edges back from the target; the first edge wins a tie.
 *
 * thintrace_problems.h has the built-in problems, thintrace_sums.h counts and samples paths, and
 * thintrace_edges.h reads a DAG's edges.
 *
 * The library never prints or exits, and has no global state. A tt_dag is read-only once made, so
 * any number of threads may solve it at once.
 *
 * Structs that begin with `size` may gain fields at the end. Start each from its TT_*_INIT macro:
 * a zero field always means the default. */
#ifndef THINTRACE_H
#define THINTRACE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#define TT_SIZED(type) tt_sized<type>()
#else
#define TT_SIZED(type) ((type){.size = sizeof(type)})
#endif

#if defined(__GNUC__)
#define TT_API __attribute__((visibility("default")))
#else
#define TT_API
#endif

typedef enum tt_status {
    TT_OK = 0,
    TT_NO_PATH = 1,    /* no source reaches the target */
    TT_WRONG_PATH = 2, /* the path failed its check */
    TT_INVALID = 3,    /* a bad argument, problem or file */
    TT_LIMIT = 4,      /* the budget is too small, or a stated limit was passed */
    TT_NO_MEMORY = 5,  /* the system refused an allocation */
    TT_IO = 6,         /* the system refused a read or a write */
    TT_CANCELLED = 7   /* a callback asked to stop */
} tt_status;

/* Receives the cause of any status but TT_OK. Every function accepts NULL in its place. */
typedef struct tt_error {
    char message[1024];
} tt_error;

typedef enum tt_objective {
    TT_MAXIMISE = 0,  /* the greatest sum of weights */
    TT_MINIMISE = 1,  /* the least sum of weights */
    TT_BOTTLENECK = 2 /* the greatest least weight */
} tt_objective;

typedef enum tt_number { TT_INTEGER = 0, TT_REAL = 1 } tt_number;

typedef union tt_value {
    int64_t integer;
    double real;
} tt_value;

/* The built-in problem that a DAG is of. Later releases may add more. */
typedef enum tt_kind {
    TT_OTHER = 0,
    TT_ALIGNMENT = 1,
    TT_GRAPH_ALIGNMENT = 2,
    TT_WARPING = 3,
    TT_HMM = 4,
    TT_KNAPSACK = 5,
    TT_CTC = 6
} tt_kind;

/* As an edge's tail: a path may begin at this vertex, with the edge's weight as its value. */
#define TT_START (-1)
/* As a count of in-edges: no path passes through this vertex. */
#define TT_UNREACHABLE (-1)

typedef struct tt_edge {
    int64_t from;
    tt_value weight;
} tt_edge;

/* A dynamic program given by callbacks. They are called many times for a vertex, in any order, and
 * must give the same answer each time. The target is the last vertex. */
typedef struct tt_problem {
    size_t size;
    int64_t vertices;
    /* Bounds the live values. Without `slot`, every edge into v starts at v - width or later. */
    int64_t width;
    int64_t max_degree;
    tt_objective objective;
    tt_number number;
    /* Writes the in-edges of `vertex` in tie order and returns their count, at most max_degree.
     * A count of 0 makes it a source. An integer weight may be at most 2^61 / vertices in size.
     * A real weight of -INFINITY, or of INFINITY when minimising, means that there is no edge. */
    int64_t (*predecessors)(void *context, int64_t vertex, tt_edge *edges);
    /* Optional, for values that outlive `width` vertices: where `vertex` keeps its value, from 0
     * to width - 1. A slot may be used again by the last reader of its value, or later. */
    int64_t (*slot)(void *context, int64_t vertex);
    void *context;
    /* Optional: no path begins at this vertex or later. It lets a path be written early. */
    int64_t sources_end;
} tt_problem;
#define TT_PROBLEM_INIT TT_SIZED(tt_problem)

/* As a budget: the least that the algorithm can work in. */
#define TT_MEMORY_MIN (-1)

typedef struct tt_options {
    size_t size;
    const char *algorithm; /* default "auto" */
    int64_t memory;        /* a hard limit on the heap of this solve, in bytes */
    int64_t base;          /* recursion ends at this many vertices */
    const char *kernel;    /* "auto" (default), "scalar", "vector128", "avx2" or "avx512" */
    int32_t threads;       /* for grids; default 1 */
    int32_t no_pruning;    /* nonzero: sweep every vertex */
    int32_t no_check;      /* nonzero: do not re-score the path as it is written */
    /* Receives the path in order, source first, some vertices at a time. The array is only valid
     * during the call. Discard what was received unless tt_solve returns TT_OK. */
    int (*path)(void *context, const int64_t *vertices, size_t count);
    /* Reports vertices evaluated, and an estimate of their final count. */
    int (*progress)(void *context, int64_t done, int64_t expected);
    /* Both callbacks run on the calling thread. Either cancels the solve by returning nonzero. */
    void *context;
    /* The bytes through which a file's edges are read, inside the budget. By default the window
     * grows with the budget. TT_MEMORY_MIN, or any size below the least, gives the least. */
    int64_t window;
    double progress_seconds; /* the least time between two calls of `progress` */
    /* The algorithm's own keys, each as "key=value", up to a NULL. */
    const char *const *settings;
} tt_options;
#define TT_OPTIONS_INIT TT_SIZED(tt_options)

typedef struct tt_result {
    size_t size;
    tt_number number; /* which member of `value` is set */
    tt_value value;
    int64_t path_length;
    int64_t evaluations;   /* vertices computed, repeats included */
    int64_t peak_bytes;    /* the most heap held at once */
    int64_t reading_bytes; /* the part of that which buffers the DAG's edges */
    int64_t least_bytes;   /* the least budget that works; set on TT_LIMIT too */
    int64_t spilled_bytes; /* path bytes that `checkpoint` kept in a temporary file */
    const char *algorithm; /* the one that ran: a static string */
    const char *kernel;    /* likewise */
    char plan[160];        /* how it ran, in words for people */
    int32_t pruned;        /* nonzero: vertices that no optimal path can use were left out */
    int32_t reversed;      /* nonzero: an alignment is of the reverse complement of a */
} tt_result;
#define TT_RESULT_INIT TT_SIZED(tt_result)

typedef struct tt_dag tt_dag;

/* Each makes a DAG that the caller ends with tt_close, and stores NULL on failure. tt_define copies
 * *problem, whose context must outlive the DAG. tt_open verifies the whole file, which must then
 * stay unchanged. */
TT_API tt_status tt_define(const tt_problem *problem, tt_dag **dag, tt_error *error);
TT_API tt_status tt_open(const char *path, tt_dag **dag, tt_error *error);
TT_API void tt_close(tt_dag *dag);

/* `options` and `result` may be NULL. Nothing in *result needs freeing. */
TT_API tt_status tt_solve(const tt_dag *dag, const tt_options *options, tt_result *result,
                          tt_error *error);

/* A dynamic program given a step at a time, such as a row at a time. The library sees only opaque
 * states, and decides which of them to keep. */
typedef struct tt_steps {
    size_t size;
    int64_t count;       /* the steps are 0 to count - 1 */
    int64_t state_bytes; /* every state that a callback gets is aligned to 64 */
    const void *start;   /* the state before step 0 */
    /* Writes the state after a step, over whatever is there. It may be called many times for each.
     */
    int (*forward)(void *context, int64_t step, const void *before, void *after);
    /* Called exactly once for each step, last to first, with that step's true states. */
    int (*backward)(void *context, int64_t step, const void *before, const void *after);
    void *context; /* either callback cancels by returning nonzero */
} tt_steps;
#define TT_STEPS_INIT TT_SIZED(tt_steps)

/* Runs the steps backward, with the fewest calls of `forward` that the budget allows. Of the
 * options it uses `memory`, `progress` and `context`. `evaluations` and progress count those calls.
 */
TT_API tt_status tt_reverse(const tt_steps *steps, const tt_options *options, tt_result *result,
                            tt_error *error);

/* Reads a budget as people write it: bytes, "512K", "4M" or "1.5 GiB" in powers of 1024, or "min".
 */
TT_API tt_status tt_parse_memory(const char *text, int64_t *memory, tt_error *error);

TT_API const char *tt_version(void);
/* NULL, or what this build lacks and what that costs, for its user to see. */
TT_API const char *tt_build_note(void);

#ifdef __cplusplus
}
template <typename T> inline T tt_sized() {
    T value = T();
    value.size = sizeof(T);
    return value;
}
#endif
#endif
