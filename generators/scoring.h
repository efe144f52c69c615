/* The keys and steps that the families which align sequences share. */
#ifndef THINTRACE_SCORING_H
#define THINTRACE_SCORING_H

#include "family.h"
#include "sequences/scores.h"

#define SCORE_KEY(name, help)                                                                      \
    { (name), REAL_KEY, NULL, -MAX_SCORE, MAX_SCORE, NULL, (help) }
#define SCORING_KEYS(modes)                                                                        \
    {"scoring",                                                                                    \
     CHOICE_KEY,                                                                                   \
     NULL,                                                                                         \
     0,                                                                                            \
     0,                                                                                            \
     "lcs edit linear affine",                                                                     \
     "default: edit, or what the scores or the mode imply"},                                       \
        SCORE_KEY("match",                                                                         \
                  "added for equal letters (default: linear 1; affine 0, or 2 if local)"),         \
        SCORE_KEY("mismatch", "added for unequal letters (default: linear -1, affine -4)"),        \
        SCORE_KEY("gap_open", "added once for each gap (affine only; default -6)"),                \
        SCORE_KEY("gap_extend", "added for each letter of a gap (default: linear -1, affine -2)"), \
        {"matrix",                                                                                 \
         FILE_OR_NAME_KEY,                                                                         \
         NULL,                                                                                     \
         0,                                                                                        \
         0,                                                                                        \
         NULL,                                                                                     \
         "in place of match and mismatch: a file in NCBI's format, or a name such as BLOSUM62"},   \
    {                                                                                              \
        "mode", CHOICE_KEY, "global", 0, 0, (modes),                                               \
            "semiglobal: all of a against part of the other"                                       \
    }
#define STRAND_KEY(initial)                                                                        \
    {                                                                                              \
        "strand", CHOICE_KEY, (initial), 0, 0, "forward both",                                     \
            "both: also try the reverse complement of a"                                           \
    }

/* All but a matrix that is in a file. */
tt_scores scores_of(const settings *keys);
tt_status check_scores(const settings *keys, tt_error *error);
/* Adds any matrix, by its letters and numbers, which `matrix` then holds. */
tt_status load_matrix(const request *job, tt_scores *scores, letter_scores *matrix);

tt_strand strand_of(const settings *keys);

#endif
