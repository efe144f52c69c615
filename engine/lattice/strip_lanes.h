/* The first part of the lattice kernel, which is a template. For each type of lane, a problem's
 * kernel file defines these, and includes this file, its own weights and then strip.h:
 *   typed(x)             a name for this type's x
 *   LANE, VECTOR         the lane, and a vector of them
 *   WHOLE, MASK          the integer of the same size, and a vector of them (masks, labels, bits)
 *   LARGER, NEXT         lanes.h's maximum and shuffle
 *   NONE, THRESHOLD      "unreachable", and the value below which a lane means that
 *   REAL, REBASED        whether lanes are doubles; whether they count from a moving base
 *   OPEN_ENDS            whether lattices with open ends may use them
 *
 * Its weights are a type and some functions. Each row and column has a symbol that fits a lane.
 *   typed(scoring)       what it keeps for a strip; its `constants` stay in registers
 *   typed(begin_scores)  fills that and the rows' symbols
 *   typed(load_symbols)  gives the symbols of some columns
 *   typed(pair_scores)   gives the weight of the diagonal into each lane's cell, from its symbols
 *   typed(gap_scores)    gives the weight of a move that opens a gap, from that
 *   typed(looks_up)      whether typed(look_up) gives the diagonals' weights instead; it is called
 *                        once for each time, after typed(warm_up) */
#include "lattice/strips.h"
#include "vectors/lanes.h"

#define LANES ((int)(VECTOR_BYTES / sizeof(LANE)))
#define HEIGHT ((int)(STRIP_REGISTERS * (VECTOR_BYTES / sizeof(LANE))))
#define LAST (STRIP_REGISTERS - 1)
/* NOLINTNEXTLINE(bugprone-macro-parentheses): it declares its argument */
#define EACH_REGISTER(r) _Pragma("GCC unroll 4") for (int r = 0; r < STRIP_REGISTERS; r++)
#define SPLAT(x) ((LANE)(x) - (VECTOR){0})
#define SPLAT_WHOLE(x) ((WHOLE)(x) - (MASK){0})
#define ROW_OF(r, lane) (STRIP_REGISTERS * (LANES - 1 - (lane)) + (r))
