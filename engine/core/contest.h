/* What scalar twins are written with: a value and its label, and the choice between two. */
#ifndef THINTRACE_CONTEST_H
#define THINTRACE_CONTEST_H

#include "core/view.h"

typedef struct {
    tt_value value;
    uint32_t label;
} scored;

SPECIALISED scored plus(semiring ring, scored from, tt_value weight) {
    return (scored){extend(ring, from.value, weight), from.label};
}

/* Takes `offer` if it is strictly better, and then sets *choice. */
SPECIALISED void contest(semiring ring, scored *best, unsigned *choice, scored offer, unsigned as) {
    bool wins = better(ring, offer.value, best->value);
    best->label ^= (best->label ^ offer.label) & (0U - wins);
    *choice ^= (*choice ^ as) & (0U - wins);
    if (is_real(ring))
        best->value.real = wins ? offer.value.real : best->value.real;
    else
        best->value.integer = max64(offer.value.integer, best->value.integer);
}

SPECIALISED scored load(frontier state, bool labelled, int64_t slot) {
    return (scored){state.values[slot], labelled ? state.labels[slot] : 0};
}

SPECIALISED void store(semiring ring, frontier state, bool labelled, int64_t slot, scored cell) {
    if (!is_real(ring)) /* "unreachable" must not drift down from row to row */
        cell.value.integer = max64(cell.value.integer, INTEGER_BOTTOM);
    state.values[slot] = cell.value;
    if (labelled)
        state.labels[slot] = cell.label;
}

#endif
