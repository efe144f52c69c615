/* The instruction sets for which kernels are compiled. One is chosen for each solve. */
#ifndef THINTRACE_INSTRUCTIONS_H
#define THINTRACE_INSTRUCTIONS_H

#include <stdbool.h>
#include <stddef.h>

/* From worst to best. SCALAR means the plain twins. */
typedef enum { SCALAR, VECTOR128, AVX2, AVX512, INSTRUCTION_SETS } instruction_set;

const char *instructions_name(instruction_set set);
/* Whether this build has kernels for the set, and this processor runs them. */
bool can_run(instruction_set set);
instruction_set best_instructions(void);

/* The build compiles every kernel file once for each set, and defines INSTRUCTIONS as its name. A
 * kernel file defines IN_THIS_SET(name), and the rest of its problem declares KERNELS(type, name)
 * to get name##_in(set), which is NULL for SCALAR. */
#define JOINED_NAME(name, set) name##_##set
#define NAME_IN(name, set) JOINED_NAME(name, set)
#define IN_THIS_SET(name) NAME_IN(name, INSTRUCTIONS)

#if defined(WITH_AVX)
#define BUILT_KERNELS(name) NULL, &name##_vector128, &name##_avx2, &name##_avx512
#elif defined(WITH_VECTOR128)
#define BUILT_KERNELS(name) NULL, &name##_vector128
#else
#define BUILT_KERNELS(name) NULL
#endif

#define KERNELS(type, name)                                                                        \
    extern const type name##_vector128, name##_avx2, name##_avx512;                                \
    static inline const type *name##_in(instruction_set set) {                                     \
        static const type *const built[INSTRUCTION_SETS] = {BUILT_KERNELS(name)};                  \
        return built[set];                                                                         \
    }

#endif
