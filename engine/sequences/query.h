/* An alignment's query. The rest of a model can serve another query: its other strand, or another
 * read. */
#ifndef THINTRACE_QUERY_H
#define THINTRACE_QUERY_H

#include "sequences/letters.h"

struct query_rules {
    int64_t strand_note; /* which of a file's notes is "+" or "-" */
    /* The query, or what it is aligned to. */
    sequence (*side)(const tt_dag *dag, bool of_a);
    /* Shapes `dag`, whose model is a copy of another's, for these stored letters. */
    tt_status (*adopt)(tt_dag *dag, const uint8_t *a, int64_t length, tt_error *error);
};

/* Makes the DAG of another query against all else of `base`, which must outlive it. */
tt_status with_query(const tt_dag *base, const char *a, int64_t length, tt_strand strand,
                     tt_dag **made, tt_error *error);
/* Gives a new DAG, whose query came from these letters, its other strand if that is to be tried. */
tt_status offer_strands(tt_dag *dag, const char *a, bool reversed, int64_t strand, tt_error *error);
/* Leaves a constructor's DAG with only one of its two strands. */
tt_status keep_strand(tt_dag *dag, bool other, tt_error *error);
/* Where a DAG's notes have its strand, or NULL. */
const char *strand_note(const tt_dag *dag, const query_rules *rules);

/* Tells if the two sides seem to be of different strands, or one DNA and the other RNA. */
tt_status doubt_sequences(const tt_dag *dag, void (*visit)(void *context, const char *note),
                          void *context, tt_error *error);

#endif
