/* Reads OpenFst's text form, over the tropical semiring, and Kaldi's lattices. The first line's
 * state is the start. */
#ifndef THINTRACE_OPENFST_H
#define THINTRACE_OPENFST_H

#include "graph/graph.h"

typedef enum { EITHER_FORM, ACCEPTOR, TRANSDUCER } fst_form;

/* A graph whose vertex 0 is the start, with the labels of each arc. */
typedef struct {
    graph graph;
    bytes labels; /* a string for each arc: "input\toutput" */
    int64_t *label_offsets, capacity, finals;
    int64_t *withdrawn,
        withdrawn_capacity; /* for a state: its final weights before this arc are void */
} automaton;

/* With NULL for `to`, makes `from` final; the labels are then ignored. */
tt_status add_transition(automaton *self, const char *from, const char *to, const char *input,
                         const char *output, const numeral *weight);
/* Obeys the keys acceptor, dialect, record and separator. */
tt_status read_openfst(automaton *into, const settings *keys, reporter report);
void free_automaton(automaton *self);

#endif
