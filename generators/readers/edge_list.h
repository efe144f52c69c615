/* Reads a graph: a table of from, to and weight, Matrix Market, or DIMACS. */
#ifndef THINTRACE_EDGE_LIST_H
#define THINTRACE_EDGE_LIST_H

#include "graph/graph.h"
#include "readers/table.h"

#define EDGES_SIGNATURE "# thintrace edges:"

/* Obeys the keys from, to, weight, ids, header, separator and objective. */
tt_status read_edge_list(graph *into, const settings *keys, reporter report);

/* What the readers of graphs share. Without a weight an edge weighs 1. */
tt_status add_edge(table *in, const char *from, const char *to, const char *weight, graph *into);
/* Reads a format that the text's first lines show, or refuses it. Leaves *format NULL for a table.
 */
tt_status read_known_format(table *in, graph *into, const char **format);

/* Finds the weight among networkx's attributes, such as {'weight': 3, 'colour': 'red'}. `name` is
 * the attribute that is wanted; if it is "", the first edge that has a number decides it. */
typedef struct {
    char name[WORD_SIZE], ignored[WORD_SIZE];
    bool told_of_missing;
} attribute_choice;
/* Leaves `weight` as "" if the edge has none. */
tt_status attribute_weight(table *in, const char *attributes, attribute_choice *choice,
                           char weight[NUMBER_SIZE]);

#endif
