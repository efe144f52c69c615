/* The settings of a solve, which are both options of `solve` and keys of a config's algorithms. */
#ifndef THINTRACE_SOLVE_KEYS_H
#define THINTRACE_SOLVE_KEYS_H

#include "algorithms/algorithms.h"
#include "settings.h"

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

tt_status name_algorithm(const char *name, const algorithm **found, tt_error *error);

#endif
