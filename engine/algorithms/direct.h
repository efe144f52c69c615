/* The base case of every traceback: keep each decision in a piece, walk back, emit in order. */
#ifndef THINTRACE_DIRECT_H
#define THINTRACE_DIRECT_H

#include "core/run.h"

enum { TRIFLING_TABLE = 1 << 16 }; /* in bytes: no plan can gain much on so small a table */
enum { TRIFLING_WORK = 50000 };    /* in nanoseconds: nor is so little worth a change of plan */

typedef int64_t piece_bytes(const solver *task, const piece *part);

/* Scratch for solve_directly, on `part` or any smaller piece. */
int64_t direct_bytes(const solver *task, const piece *part);
/* What `bytes` gives for the first `steps` of a piece. */
int64_t bytes_for_steps(const solver *task, const piece *part, int64_t steps, piece_bytes *bytes);
/* The most steps of `part` for which `bytes` is within `size`; whole grains if there are any. */
int64_t steps_within(const solver *task, const piece *part, int64_t size, piece_bytes *bytes);
/* An upper bound on the vertices in a piece. */
int64_t vertices_of(const solver *task, const piece *part);
/* Whether recursion should end at this piece, with `size` bytes of scratch. */
bool is_base_case(const solver *task, const piece *part, int64_t size);
/* Tells progress that about this many sweeps of the whole problem remain. */
void expect_passes(solver *task, double passes);
/* What it costs to use a byte of memory for the first time, in sweeps for values. */
double cost_of_a_byte(const solver *task);

/* Goes back to a file's first vertex, and reads on to this one without computing. */
void rewind_to(solver *task, int64_t vertex);

/* The piece between two crossings of `part`, narrowed if the view can. */
piece piece_between(const solver *task, const piece *part, int64_t begin, int64_t entry,
                    int64_t end, int64_t exit);

/* Emits the path of a piece whose decisions are at the start of `scratch`. */
void emit_decided(solver *task, const piece *part, uint8_t *scratch);
/* Emits the path of a piece. *value is the entry's true value, and becomes the exit's. */
void solve_directly(solver *task, const piece *part, tt_value *values, uint8_t *scratch,
                    tt_value *value);

#endif
