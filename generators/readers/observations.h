/* Reads what a hidden Markov model emitted: symbols between blanks, commas or semicolons; runs of
 * one-letter symbols; a column of a table; one-hot rows; a NumPy array; or a FASTA or FASTQ record.
 * Case counts only where symbols differ by it. */
#ifndef THINTRACE_OBSERVATIONS_H
#define THINTRACE_OBSERVATIONS_H

#include "readers/names.h"
#include "readers/table.h"

static inline tt_status append_symbol(bytes *out, int64_t symbol, tt_error *error) {
    return append(out, &(uint16_t){(uint16_t)symbol}, sizeof(uint16_t), error);
}

/* Obeys the keys observations, record, column, layout, header and separator. */
tt_status read_observations(const settings *keys, const name_set *symbols, bytes *out,
                            reporter report);

#endif
