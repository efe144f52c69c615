/* Reads lines of from, to and weight. Without weights, each edge weighs 1. */
#ifndef THINTRACE_EDGE_LIST_H
#define THINTRACE_EDGE_LIST_H

#include "graph/graph.h"
#include "readers/table.h"

#define EDGES_SIGNATURE "# thintrace edges:"

tt_status read_edge_list(graph *into, separator given, bool keep_objective, reporter report);

#endif
