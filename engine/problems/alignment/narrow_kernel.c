/* The lattice kernel for alignments, in 16-bit lanes. */
#define typed(name) narrow_##name
#define LANE int16_t
#define VECTOR shorts
#define WHOLE int16_t
#define MASK shorts
#define LARGER MAX_SHORTS
#define NEXT NEXT_SHORTS
#define NONE (-24000)
#define THRESHOLD (-18000)
#define REAL false
#define REBASED true
#define OPEN_ENDS true
#include "lattice/strip_lanes.h"
#include "problems/alignment/strip_scores.h"

#include "lattice/strip.h"

const strip_kernel IN_THIS_SET(narrow_strips) = {STRIP_REGISTERS * VECTOR_BYTES / 2, narrow_sweep};
