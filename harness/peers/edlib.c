#include "adapter.h"

#include <edlib.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

int main(int count, char **words) {
    bool infix = count == 4 && strcmp(words[3], "infix") == 0;
    require(count == 3 || infix, "usage: thintrace-edlib A B [infix]");
    sequence a = load_sequence(words[1]), b = load_sequence(words[2]);
    EdlibAlignResult found = edlibAlign(
        a.letters, a.length, b.letters, b.length,
        edlibNewAlignConfig(-1, infix ? EDLIB_MODE_HW : EDLIB_MODE_NW, EDLIB_TASK_PATH, NULL, 0));
    require(found.status == EDLIB_STATUS_OK, "edlib failed");
    printf("%d\n", found.editDistance);
    print_cigar(found.alignment, found.alignmentLength, (const char[256]){"=IDX"});
    edlibFreeAlignResult(found);
    free(a.letters);
    free(b.letters);
    return 0;
}
