/* What is said in a recording, as the tokens of a model's vocabulary. */
#ifndef THINTRACE_SPELLING_H
#define THINTRACE_SPELLING_H

#include "problems/ctc/lexicon.h"

/* It starts as zero, and the caller frees its buffers whatever the status. */
typedef struct {
    bytes targets; /* as int64_t */
    bytes words;   /* a string for each: its first target, the end of its targets and its text, with
                      tabs between */
    bool recased, starred, subwords_differ;
} spelling;

tt_status spell_transcript(const tt_ctc *problem, spelling *made, tt_error *error);

#endif
