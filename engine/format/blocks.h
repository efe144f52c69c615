/* Reads an explicit body: from a file through a window on the heap, or from a pipe. The file is
 * not mapped: mapped pages would escape the budget, and cost a page fault each. */
#ifndef THINTRACE_BLOCKS_H
#define THINTRACE_BLOCKS_H

#include "format/format.h"

extern const edge_source block_source;

/* Reads a section's start without moving the window. */
tt_status peek_section(const cursor *at, int64_t offset, section_start *start);
/* Moves the cursor's window, if need be, to show the whole section at `offset`. */
tt_status show_section(cursor *at, int64_t offset, const section_start **section);

/* Makes `out` the section's block if a sweep can trust it to follow vertex `first - 1`. Stores its
 * greatest in-degree. */
tt_status admit_block(const tt_dag *dag, const section_start *section, int64_t first, batch *out,
                      int64_t *max_degree, tt_error *error);

#endif
