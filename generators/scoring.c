#include "scoring.h"

#include "readers/matrix.h"

#include <stdlib.h>
#include <string.h>

static bool has_scores(const settings *keys) {
    return is_given(keys, "match") || is_given(keys, "mismatch") || is_given(keys, "gap_open") ||
           is_given(keys, "gap_extend") || is_given(keys, "matrix");
}

tt_scores scores_of(const settings *keys) {
    static const tt_scoring choices[] = {TT_LCS, TT_EDIT, TT_LINEAR, TT_AFFINE};
    tt_mode mode = (tt_mode)integer_of(keys, "mode");
    const char *name = is_file(keys, "matrix") ? NULL : text_of(keys, "matrix");
    tt_scoring kind = is_given(keys, "scoring") ? choices[integer_of(keys, "scoring")]
                      : is_given(keys, "gap_open") || (name && !is_given(keys, "gap_extend"))
                          ? TT_AFFINE
                      : has_scores(keys) ? TT_LINEAR
                      : mode == TT_LOCAL ? TT_AFFINE
                                         : TT_EDIT;
    tt_scores scores = tt_usual_scores(kind, is_given(keys, "matrix") ? TT_GLOBAL : mode, name);
    scores.match = real_or(keys, "match", scores.match);
    scores.mismatch = real_or(keys, "mismatch", scores.mismatch);
    scores.gap_open = real_or(keys, "gap_open", scores.gap_open);
    scores.gap_extend = real_or(keys, "gap_extend", scores.gap_extend);
    return scores;
}

tt_status check_scores(const settings *keys, tt_error *error) {
    tt_scores scores = scores_of(keys);
    stored_scores stored;
    score_matrix matrix;
    int64_t divisor;
    if (scores.scoring <= TT_LCS && has_scores(keys))
        return FAIL(error, TT_INVALID,
                    "scoring=%s has fixed scores: to choose them, use scoring=linear or affine",
                    text_of(keys, "scoring"));
    if (is_given(keys, "matrix") && (is_given(keys, "match") || is_given(keys, "mismatch")))
        return FAIL(error, TT_INVALID, "give either matrix, or match and mismatch");
    if (scores.matrix_name && matrix_named(scores.matrix_name, NULL, error) != TT_OK) {
        prefix_error(error, "matrix: no such file");
        return TT_INVALID;
    }
    if (is_file(keys, "matrix")) { /* any will do, until it is read */
        static const double one[] = {1};
        scores.alphabet = "A";
        scores.matrix = one;
    }
    return store_scores(&scores, (tt_mode)integer_of(keys, "mode"), &stored, &matrix, &divisor,
                        error);
}

tt_status load_matrix(const request *job, tt_scores *scores, letter_scores *matrix) {
    if (!is_given(job->keys, "matrix"))
        return TT_OK;
    TRY(scores->matrix_name ? matrix_named(scores->matrix_name, matrix, job->report.error)
                            : read_matrix(text_of(job->keys, "matrix"), matrix, job->report));
    scores->matrix_name = NULL;
    scores->alphabet = matrix->letters;
    scores->matrix = matrix->scores;
    return TT_OK;
}

tt_status keep_better(tt_dag **dag, tt_dag *other, bool *took_other, tt_error *error) {
    const tt_options options = {.size = sizeof options, .algorithm = "value"};
    tt_result first = TT_RESULT_INIT, second = TT_RESULT_INIT;
    tt_status status = tt_solve(*dag, &options, &first, error);
    if (status == TT_OK)
        status = tt_solve(other, &options, &second, error);
    *took_other = status == TT_OK && better(semiring_of(TT_MAXIMISE, first.number),
                                            oriented(other->objective, first.number, second.value),
                                            oriented(other->objective, first.number, first.value));
    tt_close(*took_other ? *dag : other);
    *dag = *took_other ? other : *dag;
    return status;
}

enum { SHORTEST_WORD = 8, LONGEST_WORD = 14, MOST_SAMPLED = 1 << 22 };

/* Marks each word of so many nucleotides; or, with `votes`, counts those that are marked as they
 * are and as their reverse complements. */
static void scan_words(const char *letters, int64_t length, int size, uint8_t *marks,
                       int64_t votes[2]) {
    uint32_t words[2] = {0, 0}, mask = (UINT32_C(1) << 2 * size) - 1;
    for (int64_t k = 0, run = 0; k < min64(length, MOST_SAMPLED); k++) {
        const char *code = strchr("ACGT", letters[k]);
        uint32_t bits = !code               ? 0
                        : letters[k] == 'A' ? 0
                        : letters[k] == 'C' ? 1
                        : letters[k] == 'G' ? 2
                                            : 3;
        run = code ? run + 1 : 0;
        words[0] = (words[0] << 2 | bits) & mask;
        words[1] = words[1] >> 2 | (3 - bits) << 2 * (size - 1);
        if (run >= size && !votes)
            marks[words[0] / 8] |= (uint8_t)(1 << words[0] % 8);
        for (int side = 0; run >= size && votes && side < 2; side++)
            votes[side] += marks[words[side] / 8] >> words[side] % 8 & 1;
    }
}

static bool has_only(const char *letters, int64_t length, char one, char other) {
    return memchr(letters, one, (size_t)length) && !memchr(letters, other, (size_t)length);
}

void note_unlike_sequences(const request *job, const char *a, int64_t a_length, const char *b,
                           int64_t b_length) {
    int size = SHORTEST_WORD;
    int64_t votes[2] = {0, 0};
    while (size < LONGEST_WORD && INT64_C(1) << 2 * size < 64 * b_length)
        size++;
    uint8_t *marks =
        integer_of(job->keys, "strand") ? NULL : calloc((size_t)1 << (2 * size - 3), 1);
    if (marks) {
        scan_words(b, b_length, size, marks, NULL);
        scan_words(a, a_length, size, marks, votes);
    }
    free(marks);
    if (votes[1] >= 2 * votes[0] + 6 && !is_given(job->keys, "strand"))
        note(job->report, "a is aligned as it is, though its reverse complement looks more like b: "
                          "strand=both tries that too");
    if (!is_given(job->keys, "matrix") &&
        ((has_only(a, a_length, 'U', 'T') && has_only(b, b_length, 'T', 'U')) ||
         (has_only(a, a_length, 'T', 'U') && has_only(b, b_length, 'U', 'T'))))
        note(job->report, "one sequence has U and the other T, which are read as different "
                          "letters: to match them, change the letters or give a matrix");
}
