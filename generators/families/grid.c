/* Sequence alignment, on the whole grid or on a band of it. */
#include "core/limits.h"
#include "core/words.h"
#include "family.h"
#include "random.h"
#include "readers/sequence.h"
#include "scoring.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A grid has all but the first. */
static const key keys[] = {
    {"band", INTEGER_KEY, "100", 0, 1e9, NULL, "B: only the cells with |i - j| <= B/2"},
    {"a", FILE_KEY, NULL, 0, 0, NULL,
     "the query: FASTA, FASTQ, PIR, GenBank, EMBL or bare letters"},
    {"b", FILE_KEY, NULL, 0, 0, NULL, "the reference, likewise"},
    {"a_record", TEXT_KEY, NULL, 0, 0, NULL, "the name of the record to take from a"},
    {"b_record", TEXT_KEY, NULL, 0, 0, NULL, "and from b"},
    {"prefix", INTEGER_KEY, NULL, 0, MAX_LENGTH, NULL, "take only so many letters from each"},
    {"m", INTEGER_KEY, NULL, 0, MAX_LENGTH, NULL, "the length of a random a"},
    {"n", INTEGER_KEY, NULL, 0, MAX_LENGTH, NULL, "the length of its mutated copy b (default: m)"},
    {"divergence", REAL_KEY, "0.1", 0, 1, NULL,
     "the share of letters changed, inserted or deleted"},
    SCORING_KEYS("global semiglobal local overlap"),
    {"free_ends", TEXT_KEY, NULL, 0, 0, NULL,
     "any of a_start, a_end, b_start and b_end, with commas: their overhang costs nothing"},
    STRAND_KEY("forward"),
    SEED_KEY,
    EXPLICIT_KEY,
    {0}};

static tt_status read_ends(const settings *given, int64_t *ends, tt_error *error) {
    *ends = 0;
    for (const char *list = text_of(given, "free_ends"); list && *(list += strspn(list, ", "));) {
        char name[WORD_SIZE];
        int64_t place;
        size_t length = strcspn(list, ", ");
        snprintf(name, sizeof name, "%.*s", (int)length, list);
        TRY(choose_word("a_start a_end b_start b_end", name, "end", &place, error));
        *ends |= INT64_C(1) << place;
        list += length;
    }
    return TT_OK;
}

/* All but the letters and the matrix. */
static tt_alignment problem_of(const settings *given) {
    int64_t ends;
    read_ends(given, &ends, NULL);
    return (tt_alignment){.size = sizeof(tt_alignment),
                          .free_ends = ends,
                          .mode = (tt_mode)integer_of(given, "mode"),
                          .scores = scores_of(given),
                          .banded = given->keys == keys,
                          .band = integer_of(given, "band"),
                          .strand = strand_of(given)};
}

static tt_status check(const settings *given, tt_error *error) {
    tt_alignment problem = problem_of(given);
    if (is_given(given, "a") != is_given(given, "b"))
        return FAIL(error, TT_INVALID, "give both a and b");
    TRY(check_file_or_synthetic(given, "a", "m n divergence", error));
    TRY(check_scores(given, error));
    TRY(read_ends(given, &problem.free_ends, error));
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
    double open_ended = problem.mode != TT_GLOBAL || problem.free_ends;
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

static tt_status read_side(const request *job, const char *name, const char *record_key,
                           sequence_record *record) {
    sequence_choice choice = {text_of(job->keys, record_key), record_key,
                              integer_or(job->keys, "prefix", INT64_MAX), MAX_LENGTH, "*"};
    TRY(append(record->letters, NULL, 0, job->report.error));
    return read_sequence(text_of(job->keys, name), choice, record, job->report);
}

/* *whole_b is the length of b if `prefix` cuts it, or else 0. */
static tt_status read_pair(const request *job, model_inputs *inputs, tt_alignment *problem,
                           int64_t *whole_b) {
    bytes *letters = inputs->arrays;
    sequence_record sides[] = {
        {.letters = letters, .name = &inputs->notes, .qualities = &inputs->arrays[2]},
        {.letters = letters + 1, .name = &inputs->notes}};
    TRY(job->query ? move_sequence(job->query, sides, job->report.error)
                   : read_side(job, "a", "a_record", &sides[0]));
    TRY(read_side(job, "b", "b_record", &sides[1]));
    for (int k = 0; k < 2; k++)
        if (sides[k].starred && !sides[!k].starred && letters[!k].size > 0 &&
            letters[!k].data[letters[!k].size - 1] == '*') {
            note(job->report, "the '*' that ends the PIR record is kept as a letter, since the "
                              "other sequence ends in one");
            TRY(append_text(&letters[k], "*", job->report.error));
        }
    problem->a_length = letters[0].size;
    problem->b_length = letters[1].size;
    *whole_b = sides[1].length > letters[1].size ? sides[1].length : 0;
    char words[2][80];
    for (int k = 0; k < 2; k++)
        describe_sequence(&sides[k], words[k], sizeof words[k]);
    tell_reading(job->report, "a: %s; b: %s", words[0], words[1]);
    problem->strand = sides[0].stands_in ? TT_FORWARD_STRAND : problem->strand;
    return TT_OK;
}

/* The notes are the names of the two records, and then any qualities, the strand and the whole
 * length of b. */
static tt_status build(const request *job, model_inputs *inputs, tt_dag **dag) {
    tt_alignment problem = problem_of(job->keys);
    tt_error *error = job->report.error;
    bytes *letters = inputs->arrays, *qualities = &inputs->arrays[2];
    letter_scores matrix;
    bool from_files = is_given(job->keys, "a"), both = integer_of(job->keys, "strand");
    int64_t whole_b = 0;
    TRY(load_matrix(job, &problem.scores, &matrix));
    TRY(from_files ? read_pair(job, inputs, &problem, &whole_b)
                   : add_random(job, &problem, letters, &inputs->notes));
    if (!from_files && is_file(job->keys, "matrix"))
        tell_reading(job->report, "a matrix of the letters %s", matrix.letters);
    problem.a = letters[0].data;
    problem.b = from_files ? letters[1].data : problem.a + problem.a_length;
    TRY(tt_define_alignment(&problem, dag, error));
    if (qualities->size > 0 || both || whole_b)
        TRY(append_string(&inputs->notes, qualities->size > 0 ? qualities->data : "", error));
    if (both || whole_b)
        TRY(append_string(&inputs->notes, both ? "+" : "", error));
    char length[NUMBER_SIZE];
    format_value(TT_INTEGER, integer_value(whole_b), length);
    return whole_b ? append_string(&inputs->notes, length, error) : TT_OK;
}

const family grid_family = {"grid", "sequence alignment", keys + 1, check, estimate, NULL, build};
const family band_family = {
    "band", "sequence alignment near the diagonal", keys, check, estimate, NULL, build};
