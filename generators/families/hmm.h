#ifndef THINTRACE_HMM_H
#define THINTRACE_HMM_H

#include "family.h"
#include "readers/names.h"

/* A hidden Markov model, as probabilities. It starts as zero. */
struct hmm_tables {
    bool without_symbols; /* set before reading: likelihoods take their place */
    name_set states, symbols;
    double *start;      /* [state] */
    double *transition; /* [from][to] */
    double *emission;   /* [state][symbol] */
};

/* Allocates the three tables, as zeros, once the names are known. */
tt_status allocate_hmm(hmm_tables *tables, tt_error *error);

#endif
