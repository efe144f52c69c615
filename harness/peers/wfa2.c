#include "adapter.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <wavefront/wavefront_align.h>

/* BiWFA leaves its score unset on short input, so the score is counted from the operations. */
static int cost_of(const unsigned char *operations, int count, affine_penalties_t costs) {
    int cost = 0;
    for (int begin = 0, end; begin < count; begin = end) {
        end = end_of_run(operations, begin, count);
        if (operations[begin] == 'X')
            cost += costs.mismatch * (end - begin);
        else if (operations[begin] != 'M')
            cost += costs.gap_opening + costs.gap_extension * (end - begin);
    }
    return cost;
}

int main(int count, char **words) {
    require(
        count == 4 || count == 7,
        "usage: thintrace-wfa2 high|ultralow A B [MISMATCH GAP_OPEN GAP_EXTEND]\n"
        "It aligns each record of A. Without scores it finds the edit distance. A match scores 0.");
    FILE *reads = open_sequences(words[2]);
    sequence a = {0}, b = load_sequence(words[3]);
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
    static const char codes[256] = {['M'] = '=', ['X'] = 'X', ['I'] = 'I', ['D'] = 'D'};
    int records = 0, total = 0;
    for (; next_sequence(reads, &a); records++) {
        require(wavefront_align(aligner, b.letters, b.length, a.letters, a.length) == 0,
                "WFA2 failed");
        const cigar_t *cigar = aligner->cigar;
        const unsigned char *operations =
            (const unsigned char *)cigar->operations + cigar->begin_offset;
        int length = cigar->end_offset - cigar->begin_offset;
        int value = (count == 7 ? -1 : 1) * cost_of(operations, length, costs);
        total += value;
        print_number(value, '\n');
        print_cigar(operations, length, codes);
    }
    if (records > 1)
        printf("total %d\n", total);
    fclose(reads);
    wavefront_aligner_delete(aligner);
    free(a.letters);
    free(b.letters);
    return 0;
}
