/* The usual substitution matrices. Their numbers come from parasail's headers when the library is
 * built; nothing of parasail is linked. */
#include "sequences/scores.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#ifdef WITH_MATRICES
#include <parasail/matrices/blosum45.h>
#include <parasail/matrices/blosum50.h>
#include <parasail/matrices/blosum62.h>
#include <parasail/matrices/blosum80.h>
#include <parasail/matrices/blosum90.h>
#include <parasail/matrices/dnafull.h>
#include <parasail/matrices/pam120.h>
#include <parasail/matrices/pam250.h>
#include <parasail/matrices/pam30.h>
#include <parasail/matrices/pam70.h>

static bool copy_known(const char *name, letter_scores *matrix) {
    static const parasail_matrix_t *const known[] = {&parasail_blosum45,
                                                     &parasail_blosum50,
                                                     &parasail_blosum62,
                                                     &parasail_blosum80,
                                                     &parasail_blosum90,
                                                     &parasail_pam30,
                                                     &parasail_pam70,
                                                     &parasail_pam120,
                                                     &parasail_pam250,
                                                     &parasail_dnafull,
                                                     NULL};
    const parasail_matrix_t *const *found = known;
    while (*found && strcasecmp((*found)->name, name) != 0)
        found++;
    if (*found && matrix) {
        snprintf(matrix->letters, sizeof matrix->letters, "%.*s", (*found)->size,
                 (*found)->alphabet);
        for (int k = 0; k < (*found)->size * (*found)->size; k++)
            matrix->scores[k] = (*found)->matrix[k];
    }
    return *found;
}
#define KNOWN "the names are BLOSUM45, 50, 62, 80 and 90, PAM30, 70, 120 and 250, and DNAFULL"
#else
#define copy_known(name, matrix) ((void)(matrix), false)
#define KNOWN "this build knows none, since parasail's headers (libparasail-dev) were missing"
#endif

/* EMBOSS puts an E before each name, and NCBI has its own for DNAFULL. */
static const char *plain_name(const char *name) {
    return strcasecmp(name, "NUC.4.4") == 0 ? "DNAFULL" : name + (*name == 'E' || *name == 'e');
}

bool is_for_nucleotides(const char *matrix_name) {
    return strcasecmp(plain_name(matrix_name), "DNAFULL") == 0;
}

tt_status matrix_named(const char *name, letter_scores *matrix, tt_error *error) {
    return copy_known(plain_name(name), matrix)
               ? TT_OK
               : FAIL(error, TT_INVALID, "there is no matrix \"%.200s\": " KNOWN, name);
}
