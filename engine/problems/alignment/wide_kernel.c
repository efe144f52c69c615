/* The lattice kernel for alignments, in 32-bit lanes. */
#define typed(name) wide_##name
#define LANE int32_t
#define VECTOR ints
#define WHOLE int32_t
#define MASK ints
#define LARGER MAX_INTS
#define NEXT NEXT_INTS
#define NONE (-(1 << 30))
#define THRESHOLD (-(1 << 29))
#define REAL false
#define REBASED false
#define OPEN_ENDS true
#include "lattice/strip_lanes.h"
#include "problems/alignment/strip_scores.h"

#include "lattice/strip.h"

const strip_kernel IN_THIS_SET(wide_strips) = {STRIP_REGISTERS * VECTOR_BYTES / 4, wide_sweep};
