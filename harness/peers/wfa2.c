#include "adapter.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <wavefront/wavefront_align.h>

/* BiWFA leaves its score unset on short input, so the score is counted from the operations. */
static int score_of(const cigar_t *cigar, affine_penalties_t costs) {
    int cost = 0;
    for (int k = cigar->begin_offset; k < cigar->end_offset; k++) {
        char operation = cigar->operations[k];
        if (operation == 'X')
            cost += costs.mismatch;
        else if (operation != 'M')
            cost += costs.gap_extension +
                    (k > cigar->begin_offset && cigar->operations[k - 1] == operation
                         ? 0
                         : costs.gap_opening);
    }
    return cost;
}

int main(int count, char **words) {
    require(count == 4 || count == 7,
            "usage: thintrace-wfa2 high|ultralow A B [MISMATCH GAP_OPEN GAP_EXTEND]\n"
            "Without scores it finds the edit distance. A match scores 0.");
    sequence a = load_sequence(words[2]), b = load_sequence(words[3]);
    wavefront_aligner_attr_t attributes = wavefront_aligner_attr_default;
    affine_penalties_t costs = {0, 1, 0, 1};
    if (count == 7)
        costs = (affine_penalties_t){0, -integer_argument(words[4]), -integer_argument(words[5]),
                                     -integer_argument(words[6])};
    attributes.distance_metric = count == 7 ? gap_affine : edit;
    int unit =
        common_factor((const int[]){costs.mismatch, costs.gap_opening, costs.gap_extension}, 3);
    attributes.affine_penalties = (affine_penalties_t){
        0, costs.mismatch / unit, costs.gap_opening / unit, costs.gap_extension / unit};
    attributes.memory_mode =
        strcmp(words[1], "ultralow") == 0 ? wavefront_memory_ultralow : wavefront_memory_high;
    attributes.heuristic.strategy = wf_heuristic_none; /* it is on by default, and not exact */
    wavefront_aligner_t *aligner = wavefront_aligner_new(&attributes);
    require(wavefront_align(aligner, b.letters, b.length, a.letters, a.length) == 0, "WFA2 failed");
    const cigar_t *cigar = aligner->cigar;
    printf("%d\n", (count == 7 ? -1 : 1) * score_of(cigar, costs));
    print_cigar((const unsigned char *)cigar->operations + cigar->begin_offset,
                cigar->end_offset - cigar->begin_offset,
                (const char[256]){['M'] = '=', ['X'] = 'X', ['I'] = 'I', ['D'] = 'D'});
    wavefront_aligner_delete(aligner);
    free(a.letters);
    free(b.letters);
    return 0;
}
