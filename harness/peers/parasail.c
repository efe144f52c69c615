#include "adapter.h"

#include <parasail.h>
#include <stdlib.h>
#include <string.h>

static void list_letters(sequence a, sequence b, char letters[256]) {
    char seen[256] = {0};
    for (int k = 0; k < a.length + b.length; k++)
        seen[(unsigned char)(k < a.length ? a.letters[k] : b.letters[k - a.length])] = 1;
    for (int letter = 1; letter < 256; letter++)
        if (seen[letter])
            *letters++ = (char)letter;
    *letters = 0;
}

int main(int count, char **words) {
    require(count == 7 || count == 8,
            "usage: thintrace-parasail FUNCTION A B (MATCH MISMATCH | MATRIX) GAP_OPEN GAP_EXTEND");
    parasail_function_t *align = parasail_lookup_function(words[1]);
    require(align != NULL, "parasail has no such function");
    sequence a = load_sequence(words[2]), b = load_sequence(words[3]);
    int open = -integer_argument(words[count - 2]), extend = -integer_argument(words[count - 1]);
    int unit = 1;
    parasail_matrix_t *made = NULL;
    if (count == 8) {
        char letters[256];
        int match = integer_argument(words[4]), mismatch = integer_argument(words[5]);
        unit = common_factor((const int[]){match, mismatch, open, extend}, 4);
        list_letters(a, b, letters);
        made = parasail_matrix_create(letters, match / unit, mismatch / unit);
    }
    const parasail_matrix_t *matrix = count == 8 ? made : parasail_matrix_lookup(words[4]);
    require(matrix != NULL, "parasail has no such matrix");
    /* Its "open" includes a letter. */
    parasail_result_t *found = align(a.letters, a.length, b.letters, b.length,
                                     (open + extend) / unit, extend / unit, matrix);
    require(found && parasail_result_is_trace(found), "parasail gave no traceback");
    require(!parasail_result_is_saturated(found), "parasail's lanes overflowed");
    parasail_cigar_t *cigar =
        parasail_result_get_cigar(found, a.letters, a.length, b.letters, b.length, matrix);
    require(cigar != NULL, "parasail gave no CIGAR");
    char *operations = parasail_cigar_decode(cigar);
    printf("%d\n%s\n", unit * parasail_result_get_score(found), operations);
    free(operations);
    parasail_cigar_free(cigar);
    parasail_result_free(found);
    if (made)
        parasail_matrix_free(made);
    free(a.letters);
    free(b.letters);
    return 0;
}
