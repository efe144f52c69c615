/* The loop that a user of edlib would write: every read of a FASTA file, a line each, against one
 * reference in infix mode. It writes a line for each, and prints the first one's distance. */
#include "adapter.h"

#include <edlib.h>
#include <stdlib.h>
#include <string.h>

int main(int count, char **words) {
    require(count == 4, "usage: thintrace-edlib-reads READS REFERENCE OUTPUT");
    sequence reference = load_sequence(words[2]);
    FILE *reads = fopen(words[1], "r"), *out = fopen(words[3], "w");
    require(reads && out, "cannot open the reads or the output");
    char name[256], letters[4096];
    for (int done = 0; fscanf(reads, " >%255s %4095s", name, letters) == 2; done++) {
        EdlibAlignResult found =
            edlibAlign(letters, (int)strlen(letters), reference.letters, reference.length,
                       edlibNewAlignConfig(-1, EDLIB_MODE_HW, EDLIB_TASK_PATH, NULL, 0));
        require(found.status == EDLIB_STATUS_OK, "edlib failed");
        char *cigar =
            edlibAlignmentToCigar(found.alignment, found.alignmentLength, EDLIB_CIGAR_EXTENDED);
        fprintf(out, "%s\t%d\t%d\t%s\t%s\n", name, found.editDistance, found.startLocations[0],
                cigar, letters);
        if (done == 0)
            printf("%d\n", found.editDistance);
        free(cigar);
        edlibFreeAlignResult(found);
    }
    free(reference.letters);
    fclose(reads);
    return fclose(out) != 0;
}
