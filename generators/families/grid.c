/* Sequence alignment, on the whole grid or on a band of it. */
#include "answers/answer.h"
#include "family.h"
#include "problems/alignment/alignment.h"
#include "random.h"
#include "readers/matrix.h"
#include "readers/sequence.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define SCORE_KEY(name, help)                                                                      \
    { (name), INTEGER_KEY, NULL, -MAX_SCORE, MAX_SCORE, NULL, (help) }

/* A grid has all but the first. */
static const key keys[] = {
    {"band", INTEGER_KEY, "100", 0, 1e9, NULL, "B: only the cells with |i - j| <= B/2"},
    {"a", FILE_KEY, NULL, 0, 0, NULL, "the query: FASTA, FASTQ or bare letters, gzipped or not"},
    {"b", FILE_KEY, NULL, 0, 0, NULL, "the reference, likewise"},
    {"a_record", TEXT_KEY, NULL, 0, 0, NULL, "the name of the record to take from a"},
    {"b_record", TEXT_KEY, NULL, 0, 0, NULL, "and from b"},
    {"prefix", INTEGER_KEY, NULL, 0, MAX_LENGTH, NULL, "take only so many letters from each"},
    {"m", INTEGER_KEY, NULL, 0, MAX_LENGTH, NULL, "the length of a random a"},
    {"n", INTEGER_KEY, NULL, 0, MAX_LENGTH, NULL, "the length of its mutated copy b (default: m)"},
    {"divergence", REAL_KEY, "0.1", 0, 1, NULL,
     "the share of letters changed, inserted or deleted"},
    {"scoring", CHOICE_KEY, NULL, 0, 0, "lcs edit linear affine",
     "default: edit, or what the scores given imply"},
    SCORE_KEY("match", "added for equal letters (default: linear 1, affine 0)"),
    SCORE_KEY("mismatch", "added for unequal letters (default: linear -1, affine -4)"),
    SCORE_KEY("gap_open", "added once for each gap (affine only; default -6)"),
    SCORE_KEY("gap_extend", "added for each letter of a gap (default: linear -1, affine -2)"),
    {"matrix", FILE_KEY, NULL, 0, 0, NULL, "NCBI-format scores, in place of match and mismatch"},
    {"mode", CHOICE_KEY, "global", 0, 0, "global semiglobal local",
     "semiglobal: all of a against part of b"},
    SEED_KEY,
    EXPLICIT_KEY,
    {0}};

static bool has_scores(const settings *given) {
    return is_given(given, "match") || is_given(given, "mismatch") || is_given(given, "gap_open") ||
           is_given(given, "gap_extend") || is_given(given, "matrix");
}

static tt_scoring scoring_of(const settings *given) {
    static const tt_scoring choices[] = {TT_LCS, TT_EDIT, TT_LINEAR, TT_AFFINE};
    return is_given(given, "scoring")    ? choices[integer_of(given, "scoring")]
           : is_given(given, "gap_open") ? TT_AFFINE
           : has_scores(given)           ? TT_LINEAR
                                         : TT_EDIT;
}

/* All but the letters and the matrix. */
static tt_alignment problem_of(const settings *given) {
    static const double defaults[][4] = {
        [TT_LINEAR] = {1, -1, 0, -1}, [TT_AFFINE] = {0, -4, -6, -2}};
    tt_scoring kind = scoring_of(given);
    return (tt_alignment){.size = sizeof(tt_alignment),
                          .mode = (tt_mode)integer_of(given, "mode"),
                          .scores = {kind, real_or(given, "match", defaults[kind][0]),
                                     real_or(given, "mismatch", defaults[kind][1]),
                                     real_or(given, "gap_open", defaults[kind][2]),
                                     real_or(given, "gap_extend", defaults[kind][3]), NULL, NULL},
                          .banded = given->keys == keys,
                          .band = integer_of(given, "band")};
}

static tt_status check_scores(const settings *given, tt_alignment problem, tt_error *error) {
    stored_scores stored;
    score_matrix matrix;
    int64_t divisor;
    if (scoring_of(given) <= TT_LCS && has_scores(given))
        return FAIL(error, TT_INVALID,
                    "scoring=%s has fixed scores: to choose them, use scoring=linear or affine",
                    text_of(given, "scoring"));
    if (is_given(given, "matrix") && (is_given(given, "match") || is_given(given, "mismatch")))
        return FAIL(error, TT_INVALID, "give either matrix, or match and mismatch");
    if (is_given(given, "matrix")) { /* any will do, until it is read */
        problem.scores.alphabet = "A";
        problem.scores.matrix = (const double[]){1};
        return store_scores(&problem.scores, problem.mode, &stored, &matrix, &divisor, error);
    }
    return store_scores(&problem.scores, problem.mode, &stored, &matrix, &divisor, error);
}

static tt_status check(const settings *given, tt_error *error) {
    tt_alignment problem = problem_of(given);
    if (is_given(given, "a") != is_given(given, "b"))
        return FAIL(error, TT_INVALID, "give both a and b");
    TRY(check_file_or_synthetic(given, "a", "m n divergence", error));
    TRY(check_scores(given, problem, error));
    if (is_given(given, "a"))
        return TT_OK;
    if (is_given(given, "prefix") || is_given(given, "a_record") || is_given(given, "b_record"))
        return FAIL(error, TT_INVALID, "prefix, a_record and b_record go with the files a and b");
    problem.a_length = integer_of(given, "m");
    problem.b_length = integer_or(given, "n", problem.a_length);
    return check_band(&problem, error);
}

static footprint estimate(const settings *given) {
    tt_alignment problem = problem_of(given);
    double prefix = (double)integer_or(given, "prefix", MAX_LENGTH);
    double m = fmin(prefix, real_of(given, "m") + input_bytes(given, "a"));
    double n = is_given(given, "b")   ? fmin(prefix, input_bytes(given, "b"))
               : is_given(given, "n") ? real_of(given, "n")
                                      : m;
    double cells =
        (fmax(m, n) + 1) * (1 + fmin(fmin(m, n), problem.banded ? (double)problem.band : n));
    double open_ended = problem.mode != TT_GLOBAL;
    return (footprint){cells * ((problem.scores.scoring == TT_AFFINE ? 3 : 1) + open_ended),
                       cells * ((problem.scores.scoring == TT_AFFINE ? 7 : 3) + 4 * open_ended),
                       m + n + 100};
}

enum { MAX_DRIFT = 8, AMINO_ACIDS = 20 };

/* b is a with substitutions, insertions and deletions in equal parts. Those two are held in
 * balance, so that the copy stays within a narrow band. Past the end of a, b is random. */
static void make_letters(const settings *given, const char *alphabet, int64_t letters, char *a,
                         int64_t m, int64_t n) {
    uint64_t random = random_stream(integer_of(given, "seed"), 0);
    double divergence = real_of(given, "divergence");
    char *b = a + m;
    for (int64_t i = 0; i < m; i++)
        a[i] = alphabet[random_below(&random, letters)];
    for (int64_t i = 0, j = 0; j < n;) {
        enum { KEEP = -1, SUBSTITUTE, INSERT, DELETE };
        int64_t change = random_fraction(&random) < divergence ? random_below(&random, 3) : KEEP;
        if (change > SUBSTITUTE && llabs(i - j) >= MAX_DRIFT)
            change = i > j ? INSERT : DELETE;
        if (i >= m || change == INSERT) {
            b[j++] = alphabet[random_below(&random, letters)];
            continue;
        }
        int64_t other =
            change == SUBSTITUTE && letters > 1 ? 1 + random_below(&random, letters - 1) : 0;
        if (change != DELETE)
            b[j++] = alphabet[((const char *)memchr(alphabet, a[i], (size_t)letters) - alphabet +
                               other) %
                              letters];
        i++;
    }
}

static tt_status add_random(const request *job, tt_alignment *problem, bytes *letters,
                            bytes *notes) {
    const char *alphabet = problem->scores.alphabet;
    problem->a_length = integer_of(job->keys, "m");
    problem->b_length = integer_or(job->keys, "n", problem->a_length);
    TRY(append(letters, NULL, problem->a_length + problem->b_length, job->report.error));
    make_letters(job->keys, alphabet ? alphabet : "ACGT",
                 alphabet ? (int64_t)strnlen(alphabet, AMINO_ACIDS) : 4, letters->data,
                 problem->a_length, problem->b_length);
    return append(notes, "a\0b", sizeof "a\0b", job->report.error);
}

static tt_status add_file(const request *job, const char *name, const char *record_key,
                          bytes *letters, bytes *notes, int64_t *length) {
    sequence_choice choice = {text_of(job->keys, record_key), record_key,
                              integer_or(job->keys, "prefix", INT64_MAX), MAX_LENGTH, "*"};
    int64_t start = letters->size;
    TRY(read_sequence(text_of(job->keys, name), choice, letters, notes, job->report));
    *length = letters->size - start;
    return TT_OK;
}

/* The notes are the names of the two records. */
static tt_status build(const request *job, model_inputs *inputs, tt_dag **dag) {
    tt_alignment problem = problem_of(job->keys);
    bytes *letters = &inputs->arrays[0];
    letter_scores matrix;
    if (is_given(job->keys, "matrix")) {
        TRY(read_matrix(text_of(job->keys, "matrix"), &matrix, job->report));
        problem.scores.alphabet = matrix.letters;
        problem.scores.matrix = matrix.scores;
    }
    TRY(append(letters, NULL, 0, job->report.error));
    if (is_given(job->keys, "a")) {
        TRY(add_file(job, "a", "a_record", letters, &inputs->notes, &problem.a_length));
        TRY(add_file(job, "b", "b_record", letters, &inputs->notes, &problem.b_length));
    } else {
        TRY(add_random(job, &problem, letters, &inputs->notes));
    }
    problem.a = letters->data;
    problem.b = letters->data + problem.a_length;
    return tt_define_alignment(&problem, dag, job->report.error);
}

static tt_status generate_alignment(const request *job) {
    return write_model(job, build);
}

const family grid_family = {"grid",   "sequence alignment", keys + 1,         check,
                            estimate, generate_alignment,   &alignment_answer};
const family band_family = {"band",
                            "sequence alignment near the diagonal",
                            keys,
                            check,
                            estimate,
                            generate_alignment,
                            &alignment_answer};
