/* Sequence alignment, on the whole grid or on a band of it. */
#include "answers/answer.h"
#include "family.h"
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

typedef enum { LCS, EDIT, LINEAR, AFFINE } scoring;

static bool has_scores(const settings *given) {
    return is_given(given, "match") || is_given(given, "mismatch") || is_given(given, "gap_open") ||
           is_given(given, "gap_extend") || is_given(given, "matrix");
}

static scoring scoring_of(const settings *given) {
    return (scoring)integer_or(given, "scoring",
                               is_given(given, "gap_open") ? AFFINE
                               : has_scores(given)         ? LINEAR
                                                           : EDIT);
}

/* All but the lengths. */
static alignment_header header_of(const settings *given) {
    static const int64_t defaults[][4] = {[LCS] = {1, 0, 0, 0},
                                          [EDIT] = {0, -1, 0, -1},
                                          [LINEAR] = {1, -1, 0, -1},
                                          [AFFINE] = {0, -4, -6, -2}};
    scoring kind = scoring_of(given);
    return (alignment_header){.kind = alignment_type.kind,
                              .half_band = given->keys == keys ? integer_of(given, "band") / 2 : -1,
                              .mode = integer_of(given, "mode"),
                              .affine = kind == AFFINE,
                              .is_distance = kind == EDIT,
                              .match = integer_or(given, "match", defaults[kind][0]),
                              .mismatch = integer_or(given, "mismatch", defaults[kind][1]),
                              .gap_open = integer_or(given, "gap_open", defaults[kind][2]),
                              .gap_extend = integer_or(given, "gap_extend", defaults[kind][3]),
                              .has_matrix = is_given(given, "matrix")};
}

static tt_status check_band(const alignment_header *header, tt_error *error) {
    int64_t least = max64(llabs(header->a_length - header->b_length), header->mode != GLOBAL);
    if (header->half_band < 0 || header->half_band >= least)
        return TT_OK;
    return FAIL(error, TT_INVALID,
                "the end cell of %" PRId64 " by %" PRId64 " letters lies outside the band: "
                "the least that works is band=%" PRId64,
                header->a_length, header->b_length, 2 * least);
}

static tt_status check_scores(const settings *given, const alignment_header *header,
                              tt_error *error) {
    if (scoring_of(given) <= EDIT && has_scores(given))
        return FAIL(error, TT_INVALID,
                    "scoring=%s has fixed scores: to choose them, use scoring=linear or affine",
                    text_of(given, "scoring"));
    if (header->gap_open > 0 || header->gap_extend > 0)
        return FAIL(error, TT_INVALID,
                    "%s is positive, which would reward gaps: scores are added, so a "
                    "penalty takes a minus sign, as in gap_open=-6 gap_extend=-2",
                    header->gap_open > 0 ? "gap_open" : "gap_extend");
    if (header->mismatch > header->match && !header->has_matrix)
        return FAIL(
            error, TT_INVALID,
            "mismatch scores more than match: scores are added, so a penalty takes a minus sign");
    if (!header->affine && header->gap_open != 0)
        return FAIL(error, TT_INVALID, "gap_open needs scoring=affine");
    if (header->has_matrix && (is_given(given, "match") || is_given(given, "mismatch")))
        return FAIL(error, TT_INVALID, "give either matrix, or match and mismatch");
    if (header->mode == LOCAL && !header->has_matrix && header->match <= 0)
        return FAIL(error, TT_INVALID,
                    "mode=local needs a positive match score, or the best alignment is empty");
    return TT_OK;
}

static tt_status check(const settings *given, tt_error *error) {
    alignment_header header = header_of(given);
    if (is_given(given, "a") != is_given(given, "b"))
        return FAIL(error, TT_INVALID, "give both a and b");
    TRY(check_file_or_synthetic(given, "a", "m n divergence", error));
    TRY(check_scores(given, &header, error));
    if (is_given(given, "a"))
        return TT_OK;
    if (is_given(given, "prefix") || is_given(given, "a_record") || is_given(given, "b_record"))
        return FAIL(error, TT_INVALID, "prefix, a_record and b_record go with the files a and b");
    header.a_length = integer_of(given, "m");
    header.b_length = integer_or(given, "n", header.a_length);
    return check_band(&header, error);
}

static footprint estimate(const settings *given) {
    alignment_header header = header_of(given);
    double prefix = (double)integer_or(given, "prefix", MAX_LENGTH);
    double m = fmin(prefix, real_of(given, "m") + input_bytes(given, "a"));
    double n = is_given(given, "b")   ? fmin(prefix, input_bytes(given, "b"))
               : is_given(given, "n") ? real_of(given, "n")
                                      : m;
    double cells =
        (fmax(m, n) + 1) *
        (1 + fmin(fmin(m, n), header.half_band < 0 ? n : 2.0 * (double)header.half_band));
    double open_ended = header.mode != GLOBAL;
    return (footprint){cells * ((header.affine ? 3 : 1) + open_ended),
                       cells * ((header.affine ? 7 : 3) + 4 * open_ended), m + n + 100};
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

static tt_status add_random(const request *job, alignment_header *header,
                            const score_matrix *matrix, bytes *model, bytes *notes) {
    header->a_length = integer_of(job->keys, "m");
    header->b_length = integer_or(job->keys, "n", header->a_length);
    int64_t start = model->size;
    TRY(append(model, NULL, header->a_length + header->b_length, job->report.error));
    const char *alphabet = header->has_matrix ? matrix->letters : "ACGT";
    make_letters(job->keys, alphabet,
                 (int64_t)strnlen(alphabet, header->has_matrix ? AMINO_ACIDS : 4),
                 model->data + start, header->a_length, header->b_length);
    return append(notes, "a\0b", sizeof "a\0b", job->report.error);
}

static tt_status add_file(const request *job, const char *name, const char *record_key,
                          bytes *model, bytes *notes, int64_t *length) {
    sequence_choice choice = {text_of(job->keys, record_key), record_key,
                              integer_or(job->keys, "prefix", INT64_MAX), MAX_LENGTH, "*"};
    int64_t start = model->size;
    TRY(read_sequence(text_of(job->keys, name), choice, model, notes, job->report));
    *length = model->size - start;
    return TT_OK;
}

static tt_status index_letters(const request *job, const score_matrix *matrix, char *letters,
                               int64_t a_length, int64_t length) {
    for (int64_t k = 0; k < length; k++) {
        int index = matrix_index(matrix, letters[k]);
        if (index < 0)
            return FAIL(job->report.error, TT_INVALID,
                        "%s: letter %" PRId64 " is %c, which the matrix %s does not score",
                        text_of(job->keys, k < a_length ? "a" : "b"),
                        1 + (k < a_length ? k : k - a_length), letters[k],
                        text_of(job->keys, "matrix"));
        letters[k] = (char)index;
    }
    return TT_OK;
}

/* The notes are the names of the two records. */
static tt_status build(const request *job, bytes *model, bytes *notes) {
    alignment_header header = header_of(job->keys);
    score_matrix matrix = {0};
    TRY(append(model, NULL, sizeof header, job->report.error));
    if (header.has_matrix) {
        TRY(read_matrix(text_of(job->keys, "matrix"), &matrix, job->report));
        TRY(append(model, &matrix, sizeof matrix, job->report.error));
    }
    int64_t start = model->size;
    if (is_given(job->keys, "a")) {
        TRY(add_file(job, "a", "a_record", model, notes, &header.a_length));
        TRY(add_file(job, "b", "b_record", model, notes, &header.b_length));
    } else {
        TRY(add_random(job, &header, &matrix, model, notes));
    }
    memcpy(model->data, &header, sizeof header);
    TRY(check_band(&header, job->report.error));
    return header.has_matrix ? index_letters(job, &matrix, model->data + start, header.a_length,
                                             model->size - start)
                             : TT_OK;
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
