/* Reads GFA 1, and gives each segment a direction, so that every link runs forwards. If no choice
 * does that, as around an inversion, the graph holds every segment in both directions. */
#ifndef THINTRACE_GFA_H
#define THINTRACE_GFA_H

#include "readers/text.h"

/* The arrays of a tt_graph_alignment. It starts as zero. */
typedef struct {
    bytes letters, ends, links;
    bytes names; /* strings, each after '>', or after '<' for a reverse complement */
    bool turned; /* some segment is there only as that */
} segment_graph;

tt_status read_gfa(const char *path, segment_graph *into, reporter report);
/* Ends the segment whose letters have just been appended. */
tt_status end_segment(segment_graph *self, bool reversed, const char *name, tt_error *error);
tt_status add_link(segment_graph *self, int64_t from, int64_t to, tt_error *error);
void free_segments(segment_graph *self);

#endif
