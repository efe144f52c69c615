#include "sequences/letters.h"

#include <inttypes.h>
#include <string.h>

enum { CENSUS_LETTERS = 2048 };

static const char complements[128] = {
    ['A'] = 'T', ['C'] = 'G', ['G'] = 'C', ['T'] = 'A', ['U'] = 'A', ['R'] = 'Y',
    ['Y'] = 'R', ['K'] = 'M', ['M'] = 'K', ['B'] = 'V', ['V'] = 'B', ['D'] = 'H',
    ['H'] = 'D', ['S'] = 'S', ['W'] = 'W', ['N'] = 'N', ['X'] = 'X'};

static char complement_of(uint8_t letter) {
    return (char)(letter < sizeof complements ? complements[letter] : 0);
}

census take_census(const sequence *self) {
    int32_t counts[256] = {0};
    census found = {0};
    for (int64_t k = 0; k < min64(self->length, CENSUS_LETTERS); k++)
        counts[(uint8_t)letter_at(self, k)]++;
    for (int letter = 1; letter < COUNT_OF(counts); letter++) {
        found.letters += letter == 'N' || letter == 'X' ? 0 : counts[letter];
        found.foreign += complement_of((uint8_t)letter) ? 0 : counts[letter];
    }
    found.thymines = counts['T'];
    found.uracils = counts['U'];
    found.bases = counts['A'] + counts['C'] + counts['G'] + found.thymines + found.uracils;
    return found;
}

/* RNA stays RNA. A stray letter among nucleotides stays as it is. */
static tt_status turn_strand(uint8_t *letters, int64_t length, const char *what, tt_error *error) {
    bool rna =
        length > 0 && memchr(letters, 'U', (size_t)length) && !memchr(letters, 'T', (size_t)length);
    bool lenient = is_mostly_bases(take_census(&(sequence){letters, length, 1, NULL}));
    for (int64_t k = 0; k < length; k++) {
        char other = complement_of(letters[k]);
        if (!other && !lenient)
            return FAIL(error, TT_INVALID,
                        "letter %" PRId64 " of %s is no nucleotide, so it has no other strand",
                        k + 1, what);
        letters[k] = rna && other == 'T' ? 'U' : other ? (uint8_t)other : letters[k];
    }
    for (int64_t low = 0, high = length - 1; low < high; low++, high--) {
        uint8_t held = letters[low];
        letters[low] = letters[high];
        letters[high] = held;
    }
    return TT_OK;
}

tt_status store_letters(const char *letters, int64_t length, bool other_strand,
                        const score_matrix *matrix, const char *what, uint8_t *stored,
                        tt_error *error) {
    for (int64_t k = 0; k < length; k++)
        stored[k] = (uint8_t)upper(letters[k]);
    TRY(other_strand ? turn_strand(stored, length, what, error) : TT_OK);
    for (int64_t k = 0; matrix && k < length; k++) {
        const char *found = stored[k] ? memchr(matrix->letters, stored[k], MATRIX_SIDE) : NULL;
        if (!found)
            return FAIL(error, TT_INVALID,
                        "letter %" PRId64 " of %s is %c, which the matrix does not score", k + 1,
                        what, stored[k] > ' ' && stored[k] <= '~' ? stored[k] : '?');
        stored[k] = (uint8_t)(found - matrix->letters);
    }
    return TT_OK;
}
