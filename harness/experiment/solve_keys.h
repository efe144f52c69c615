/* The settings of a solve, which are both options of `solve` and keys of a config's algorithms. */
#ifndef THINTRACE_SOLVE_KEYS_H
#define THINTRACE_SOLVE_KEYS_H

#include "algorithms/algorithms.h"
#include "core/settings.h"

#define MEMORY_KEY(help)                                                                           \
    { "memory", SIZE_KEY, NULL, 0, 0, NULL, (help) }
#define KERNEL_CHOICES "auto scalar vector128 avx2 avx512"
#define SOLVE_KEYS                                                                                 \
    MEMORY_KEY("a hard limit on the heap: bytes, 512K, 4M, or min"),                               \
        {"base", INTEGER_KEY, NULL, 1, 1e15, NULL, "recursion ends at this many vertices"},        \
        {"kernel", CHOICE_KEY, "auto", 0, 0, KERNEL_CHOICES, "pins the instruction set"},          \
        {"threads", INTEGER_KEY, "1", 1, 64, NULL, "for large grids"}, {                           \
        "window", SIZE_KEY, NULL, 0, 0, NULL,                                                      \
            "the buffer that edges are read through: 44K, or min"                                  \
    }
#define SOLVE_KEY_NAMES "memory base kernel threads window"

#define SUM_KEYS                                                                                   \
    {                                                                                              \
        "temperature",                                                                             \
        REAL_KEY,                                                                                  \
        NULL,                                                                                      \
        0,                                                                                         \
        1e100,                                                                                     \
        NULL,                                                                                      \
        "for count, sample and posterior (default 1)"},                                            \
        {"seed", INTEGER_KEY, "1", 0, 0x1p53, NULL, "for sample"}, {                               \
        "count", INTEGER_KEY, "1", 1, 1e15, NULL, "the paths that sample draws"                    \
    }
#define SUM_KEY_NAMES "temperature seed count"

tt_status name_algorithm(const char *name, const algorithm **found, tt_error *error);
/* In a config, the commands that sum over paths are contestants too. They find no one path. */
tt_status name_contestant(const char *name, const algorithm **found, tt_error *error);
bool is_sum(const algorithm *method);
/* Whether the algorithm declares this key itself. */
bool is_own_key(const algorithm *method, const char *name);
/* Whether the contestant's command has an option for this key. */
bool takes_key(const algorithm *method, const char *name);

#endif
