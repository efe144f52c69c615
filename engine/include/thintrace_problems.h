/* The built-in problems, from arrays in memory. They run on vector kernels.
 *
 * Each constructor copies its input and makes a DAG for tt_solve or tt_solve_answer, which the
 * caller ends with tt_close; only a tt_array can be borrowed instead. It stores NULL on failure.
 * Matrices are stored row by row. */
#ifndef THINTRACE_PROBLEMS_H
#define THINTRACE_PROBLEMS_H

#include "thintrace.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum tt_element { TT_FLOAT64 = 0, TT_FLOAT32 = 1, TT_FLOAT16 = 2 } tt_element;

/* A matrix as its owner holds it, in place of a plain array of doubles. Its problem gives the
 * shape. Widening is exact, so values and paths are those of the same numbers as doubles. */
typedef struct tt_array {
    size_t size;
    const void *data; /* the first row's first number */
    tt_element element;
    /* Nonzero: it is not copied, and must stay as it is until tt_close. A copy keeps its type. */
    int32_t borrowed;
    int64_t row_stride, column_stride; /* in bytes, of any sign; both 0 means row by row */
} tt_array;
#define TT_ARRAY_INIT TT_SIZED(tt_array)

typedef enum tt_scoring {
    TT_EDIT = 0,   /* the least number of changes */
    TT_LCS = 1,    /* the longest common subsequence */
    TT_LINEAR = 2, /* the greatest score, where a gap of k letters adds k * gap_extend */
    TT_AFFINE = 3, /* and also gap_open */
    TT_IMPLIED = 4 /* only for tt_complete_scores: whichever the other fields imply */
} tt_scoring;

typedef enum tt_mode {
    TT_GLOBAL = 0,
    TT_SEMIGLOBAL = 1, /* all of a against part of b */
    TT_LOCAL = 2,
    TT_OVERLAP = 3 /* all four ends are free; not for a graph */
} tt_mode;

/* Ends whose overhang costs nothing, to be joined by |. A path begins at the start of a or of b,
 * and ends at the end of one. */
enum { TT_A_START = 1, TT_A_END = 2, TT_B_START = 4, TT_B_END = 8 };

/* Scores are added, so penalties are negative. They may have up to six decimals, and are then still
 * added exactly; the value is an integer unless one of them has a fraction. */
typedef struct tt_scores {
    tt_scoring scoring; /* the rest is for TT_LINEAR and TT_AFFINE */
    double match, mismatch, gap_open, gap_extend;
    /* Optional, in place of match and mismatch: up to 32 letters, and a score for each pair of
     * them. A row is a letter of a. */
    const char *alphabet;
    const double *matrix;
    const char *matrix_name; /* or in place of those two: "BLOSUM62", "PAM250", "DNAFULL", ... */
} tt_scores;

/* The scores that the command line uses unless it is given others. `matrix_name` may be NULL. */
TT_API tt_scores tt_usual_scores(tt_scoring scoring, tt_mode mode, const char *matrix_name);

/* Fills in the scores that are NAN, and a scoring of TT_IMPLIED, as the command line does for keys
 * that it is not given. It refuses what cannot go together. */
TT_API tt_status tt_complete_scores(tt_scores *scores, tt_mode mode, tt_error *error);

/* With two strands, a solve finds the better one first, and says so in tt_result.reversed. The one
 * that is given wins a tie. Such a DAG has no sums, and its edges are those of the given strand. */
typedef enum tt_strand {
    TT_GIVEN_STRAND = 0,   /* a as it is, with a note if its other strand looks better */
    TT_FORWARD_STRAND = 1, /* the same without a note */
    TT_BOTH_STRANDS = 2,
    TT_ANY_STRAND = 3 /* both, unless the sequences are proteins */
} tt_strand;

typedef struct tt_alignment {
    size_t size;
    const char *a, *b; /* case is ignored */
    int64_t a_length, b_length;
    tt_mode mode;
    tt_scores scores;
    int32_t banded; /* nonzero: only the cells with |i - j| <= band / 2 */
    int64_t band;
    int32_t reverse_complement; /* nonzero: align the other strand of a, which the answer then
                                   describes */
    int64_t strand;             /* a tt_strand */
    int64_t free_ends;          /* beside those that the mode frees */
} tt_alignment;
#define TT_ALIGNMENT_INIT TT_SIZED(tt_alignment)
TT_API tt_status tt_define_alignment(const tt_alignment *problem, tt_dag **dag, tt_error *error);

/* A sequence against a walk through an acyclic graph of sequences, which are its segments. */
typedef struct tt_graph_alignment {
    size_t size;
    const char *a; /* the query; case is ignored */
    int64_t a_length;
    int64_t segments;
    const char *letters; /* of all the segments, one after another */
    const int64_t *ends; /* where each segment ends among those; none is empty */
    int64_t links;
    const int64_t *link_ends; /* from, to, from, to, ... */
    const char *const *names; /* optional, for messages */
    /* Global: a walk from a source to a sink. Semiglobal: any part of a walk. */
    tt_mode mode;
    tt_scores scores;
    int32_t reverse_complement; /* as for tt_alignment */
    int64_t strand;             /* likewise */
} tt_graph_alignment;
#define TT_GRAPH_ALIGNMENT_INIT TT_SIZED(tt_graph_alignment)
TT_API tt_status tt_define_graph_alignment(const tt_graph_alignment *problem, tt_dag **dag,
                                           tt_error *error);

typedef enum tt_metric {
    TT_EUCLIDEAN = 0,
    TT_SQUARED_EUCLIDEAN = 1,
    TT_MANHATTAN = 2,
    TT_COSINE = 3 /* 1 less the cosine; no sample may be all zeros */
} tt_metric;

/* Dynamic time warping. */
typedef struct tt_warping {
    size_t size;
    const double *a, *b; /* a row for each sample */
    int64_t a_length, b_length;
    int64_t dimensions; /* default 1 */
    int32_t windowed;   /* nonzero: only the pairs with |i - j| <= window */
    int64_t window;
    tt_metric metric;
    int32_t subsequence; /* nonzero: all of a against part of b */
    int32_t diagonal;    /* the weight of a step in both series: 1 (the default) or 2 */
    int64_t surely_rows; /* nonzero: no note, though a series has more dimensions than samples */
    const tt_array *a_array, *b_array; /* each in place of a or b; the cosine always copies */
    /* In place of both series and the metric: the cost of each pair, a_length by b_length. INFINITY
     * forbids one. */
    const tt_array *costs;
} tt_warping;
#define TT_WARPING_INIT TT_SIZED(tt_warping)
TT_API tt_status tt_define_warping(const tt_warping *problem, tt_dag **dag, tt_error *error);

/* Viterbi decoding. The value is the natural logarithm of the best path's probability. */
typedef struct tt_hmm {
    size_t size;
    int64_t states, symbols, length;
    const double *start;      /* probabilities: [state] */
    const double *transition; /* [from][to] */
    const double *emission;   /* [state][symbol] */
    const uint16_t *observations;
    /* In place of symbols, emission and observations: natural logarithms, [position][state]. */
    const double *likelihoods;
    const tt_array *likelihood_array; /* in place of that */
} tt_hmm;
#define TT_HMM_INIT TT_SIZED(tt_hmm)
TT_API tt_status tt_define_hmm(const tt_hmm *problem, tt_dag **dag, tt_error *error);

/* The 0/1 knapsack. */
typedef struct tt_knapsack {
    size_t size;
    int64_t count, capacity;
    const int64_t *weights, *profits;
    const double *decimal_profits; /* in place of `profits`, with up to six decimals */
} tt_knapsack;
#define TT_KNAPSACK_INIT TT_SIZED(tt_knapsack)
TT_API tt_status tt_define_knapsack(const tt_knapsack *problem, tt_dag **dag, tt_error *error);

/* What in a transcript is one token. */
typedef enum tt_units {
    TT_USUAL_UNITS = 0, /* letters, with a note if longer tokens would fit */
    TT_LETTERS = 1,
    TT_WORDS = 2,
    TT_SUBWORDS = 3 /* the longest that fits comes first */
} tt_units;

/* What becomes of text that the vocabulary lacks. */
typedef enum tt_unknown {
    TT_REFUSE = 0,
    TT_SKIP = 1,
    TT_STAR = 2 /* one more token, numbered `tokens`, which matches any frame at no cost */
} tt_unknown;

/* Forced alignment of tokens to frames, by connectionist temporal classification. */
typedef struct tt_ctc {
    size_t size;
    int64_t frames, tokens, length;
    const double *emissions; /* log-probabilities, [frame][token]; -INFINITY is allowed */
    const int64_t *targets;  /* `length` tokens, none of them the blank */
    int64_t blank;           /* a negative one counts from the end */
    const char *blank_name;  /* or in its place a token's name, or its number as text */

    /* Optional: the tokens' names, in UTF-8, and their numbers if those are not 0, 1, 2, ... */
    int64_t name_count;
    const char *const *names;
    const int64_t *numbers;
    /* With those, words in place of `targets` and `length`. Composed and decomposed letters are the
     * same, and case matters only where the vocabulary has both. */
    const char *transcript;
    tt_units units;
    tt_unknown unknown;
    double frame_seconds;           /* default 0.02 */
    const tt_array *emission_array; /* in place of `emissions` */
} tt_ctc;
#define TT_CTC_INIT TT_SIZED(tt_ctc)
TT_API tt_status tt_define_ctc(const tt_ctc *problem, tt_dag **dag, tt_error *error);

/* Tells of each doubt about a DAG's input, such as probabilities where logarithms belong. There is
 * none about clean input, or about a file. `visit` may keep nothing of the text. */
TT_API tt_status tt_read_notes(const tt_dag *dag, void (*visit)(void *context, const char *note),
                               void *context, tt_error *error);

/* A path in its problem's own terms. Only that problem's fields are set. Positions count from 0,
 * and a range leaves out its end. */
typedef struct tt_answer {
    size_t size;
    int64_t count; /* of the vertices, operations, pairs, states, items or spans */
    int64_t *path; /* any other DAG: its vertices */
    /* An alignment: =, X, I (which uses a letter of a) and D, and the ranges that they cover. */
    char *cigar;
    int64_t a_begin, a_end, b_begin, b_end;
    int64_t *pairs;  /* a warping: i, j, i, j, ... */
    int64_t *states; /* a hidden Markov model: one for each position */
    int64_t *items;  /* a knapsack: those that are taken */
    int64_t *spans;  /* a forced alignment: token, first frame and end, for each target */
    double *scores;  /* and each one's mean log-probability */
    /* An alignment to a graph: also its segments, in whose joined letters b_begin and b_end count.
     */
    int64_t *walk, walk_length;
    /* A forced alignment of a transcript: also its words, each after the NUL of the one before, and
     * for each its start and end in seconds, and its mean log-probability. */
    int64_t word_count;
    char *words;
    double *word_times;
} tt_answer;
#define TT_ANSWER_INIT TT_SIZED(tt_answer)

/* tt_solve, which also keeps the answer. That is outside the budget. It works on a DAG from a file
 * too. End with tt_free_answer, whatever the status. */
TT_API tt_status tt_solve_answer(const tt_dag *dag, const tt_options *options, tt_result *result,
                                 tt_answer *answer, tt_error *error);
TT_API void tt_free_answer(tt_answer *answer);

#ifdef __cplusplus
}
#endif
#endif
