/* A DAG in other programs' formats. */
#ifndef THINTRACE_EXPORT_H
#define THINTRACE_EXPORT_H

#include "core/dag.h"

#include <stdio.h>

typedef tt_status exporter(const tt_dag *dag, FILE *file, tt_error *error);

/* Graphviz, with the canonical path marked. */
exporter export_dot;
/* An OpenFst acceptor to be minimised. State 0 is a new start; state and label v + 1 are vertex v.
 */
exporter export_fst;
/* An alignment's sequences, as FASTA. */
exporter export_a, export_b;

#endif
