/* The lattice kernel: the rest of the template that strip_lanes.h begins.
 *
 * A strip of rows is swept along its anti-diagonals, wholly in registers. At time t its row k is
 * at column t - k, so a cell's three predecessors were computed at the last two times:
 *
 *        frontier:  the row above  ->  enters the last lane of register 0
 *        row k:     register k % 4, lane LANES - 1 - k / 4
 *        last row:  leaves lane 0 of register 3  ->  frontier
 *
 * Only one register is shuffled in a step; each of the others takes its neighbour's lanes whole.
 * Sixteen-bit lanes count from a base that moves with each chunk. The problem that chooses them
 * shows why they cannot overflow. */

#ifndef THINTRACE_STRIP_FORM
#define THINTRACE_STRIP_FORM
/* The compile-time shape of a strip's inner loop. */
typedef struct {
    bool affine, open_ended, labelled, decided;
} strip_form;
#endif

typedef struct {
    VECTOR value;
    MASK label;
} typed(scored);
#define SCORED typed(scored)

/* What a strip carries from one time to the next. */
typedef struct {
    SCORED main[STRIP_REGISTERS], diagonal[STRIP_REGISTERS];
    SCORED across[STRIP_REGISTERS], down[STRIP_REGISTERS], ended[STRIP_REGISTERS];
    VECTOR inner[STRIP_REGISTERS];
} typed(wave);

typedef struct {
    typed(wave) wave;
    VECTOR outer[STRIP_REGISTERS];
    /* The times, from the chunk's first, at which each row has cells, starts and ends. */
    MASK first[STRIP_REGISTERS], last[STRIP_REGISTERS];
    MASK last_start[STRIP_REGISTERS], first_end[STRIP_REGISTERS];
    typed(scoring) scoring;
    /* The row above, replaced as it is read by the last row, with the planes interleaved. */
    LANE edge[3 * STRIP_CHUNK];
    WHOLE edge_labels[3 * STRIP_CHUNK];
    LANE letters[HEIGHT + STRIP_CHUNK]; /* with a strip's height of earlier columns first */
    int64_t base;
} typed(sweeper);
#define SWEEPER typed(sweeper)

/* Moves every row's value to the row below. */
SPECIALISED void typed(lower)(SCORED *to, const SCORED *from, const SWEEPER *self, int at,
                              bool labelled) {
    SCORED wrapped = from[LAST];
    wrapped.value = SHUFFLE(wrapped.value, SPLAT(self->edge[at]), NEXT);
    if (labelled)
        wrapped.label = SHUFFLE(wrapped.label, SPLAT_WHOLE(self->edge_labels[at]), NEXT);
    EACH_REGISTER (r)
        to[r] = r == 0 ? wrapped : from[r - 1];
}

SPECIALISED SCORED typed(plus)(SCORED from, VECTOR weight) {
    return (SCORED){from.value + weight, from.label};
}

/* Takes `offer` where it is strictly better, and there sets *choice. */
SPECIALISED SCORED typed(contest)(SCORED best, MASK *choice, SCORED offer, MASK as) {
    MASK wins = offer.value > best.value;
    *choice = SELECT(wins, as, *choice);
    return (SCORED){LARGER(offer.value, best.value), SELECT(wins, offer.label, best.label)};
}

SPECIALISED SCORED typed(better_move)(bool a_outer, SCORED above, SCORED left, MASK *choice) {
    *choice = SPLAT_WHOLE(a_outer ? FROM_ABOVE : FROM_LEFT);
    return a_outer ? typed(contest)(above, choice, left, SPLAT_WHOLE(FROM_LEFT))
                   : typed(contest)(left, choice, above, SPLAT_WHOLE(FROM_ABOVE));
}

/* Passes a row on to the frontier. A strip that is not full has its last row at `row`. */
SPECIALISED void typed(leave)(SWEEPER *self, int at, const SCORED *rows, int row, bool labelled) {
    if (row == HEIGHT - 1) {
        self->edge[at] = rows[LAST].value[0];
        if (labelled)
            self->edge_labels[at] = rows[LAST].label[0];
        return;
    }
    SCORED chosen = rows[0];
    EACH_REGISTER (r)
        if (row % STRIP_REGISTERS == r)
            chosen = rows[r];
    self->edge[at] = chosen.value[LANES - 1 - row / STRIP_REGISTERS];
    if (labelled)
        self->edge_labels[at] = chosen.label[LANES - 1 - row / STRIP_REGISTERS];
}

/* Stores each lane's four decisions in the fewest bytes that hold them. */
SPECIALISED uint8_t *typed(record)(uint8_t *table, MASK word, int bits) {
    typedef uint8_t bytes __attribute__((vector_size(LANES)));
    typedef uint16_t halves __attribute__((vector_size(2 * LANES)));
    bytes small = __builtin_convertvector(word, bytes);
    typedef uint32_t quarters __attribute__((vector_size(4 * LANES)));
    quarters large = __builtin_convertvector(word, quarters);
    halves medium = __builtin_convertvector(word, halves);
    if (bits == 2)
        memcpy(table, &small, sizeof small);
    else if (bits == 4)
        memcpy(table, &medium, sizeof medium);
    else
        memcpy(table, &large, sizeof large);
    return table + HEIGHT * bits / 8;
}

/* What is not kept is not computed either. */
SPECIALISED void typed(keep)(SCORED *to, const SCORED *from, bool labelled) {
    EACH_REGISTER (r) {
        to[r].value = from[r].value;
        if (labelled)
            to[r].label = from[r].label;
    }
}

/* Sweeps the times [begin, end) of a chunk. `plain` promises that every row has a cell at each of
 * them, off the lattice's border: the loop that takes nearly all the time is then bare. */
SPECIALISED void typed(advance)(SWEEPER *self, const strip *job, int begin, int end, uint8_t *table,
                                strip_form form, bool plain, bool a_outer) {
    const lattice *grid = job->grid;
    const int planes = 1 + form.affine + form.open_ended,
              bits = bits_for(form.affine, form.open_ended);
    const int last_row = plain ? HEIGHT - 1 : (int)job->rows - 1;
    const VECTOR none = SPLAT(NONE), extension = SPLAT(grid->gap_extend);
    const typed(constants) constants = self->scoring.constants;
    const MASK zero = {0};
    SCORED start = {none, SPLAT_WHOLE(form.labelled ? job->state.labels[START_SLOT] : 0)};
    if (form.open_ended && !is_bottom(REAL ? REAL_SUM : INTEGER_SUM, job->state.values[START_SLOT]))
        start.value = SPLAT(REBASED ? -self->base : 0);
    const MASK local = SPLAT_WHOLE(-(grid->mode == LOCAL)); /* else no plain cell starts or ends */
    const bool looked_up = typed(looks_up)(&self->scoring);
    if (form.decided)
        table += (int64_t)begin * HEIGHT * bits / 8;

    typed(wave) wave = self->wave;
    for (int t = begin; t < end; t++) {
        SCORED above[STRIP_REGISTERS], down[STRIP_REGISTERS], ended[STRIP_REGISTERS];
        VECTOR pair[STRIP_REGISTERS], inner[STRIP_REGISTERS];
        typed(lower)(above, wave.main, self, planes * t, form.labelled);
        if (form.affine)
            typed(lower)(down, wave.down, self, planes * t + 1, form.labelled);
        if (form.open_ended)
            typed(lower)(ended, wave.ended, self, planes * t + planes - 1, form.labelled);
        const LANE *letter = self->letters + HEIGHT + t;
        if (looked_up) {
            typed(look_up)(pair, &self->scoring, letter, t);
        } else {
            EACH_REGISTER (r)
                inner[r] =
                    r > 0 ? wave.inner[r - 1] : SHUFFLE(wave.inner[LAST], SPLAT(*letter), NEXT);
            EACH_REGISTER (r) {
                wave.inner[r] = inner[r];
                pair[r] = typed(pair_scores)(constants, self->outer[r], inner[r]);
            }
        }

        MASK word = zero, now = SPLAT_WHOLE(t);
        EACH_REGISTER (r) {
            MASK across_bit = zero, down_bit = zero, choice = zero, ending = zero, move;
            VECTOR gap = typed(gap_scores)(constants, pair[r]);
            SCORED fallen = typed(plus)(above[r], gap);
            SCORED across = typed(plus)(wave.main[r], gap);
            if (form.affine) {
                across = typed(contest)(across, &across_bit, typed(plus)(wave.across[r], extension),
                                        SPLAT_WHOLE(ACROSS_EXTENDS));
                fallen = typed(contest)(fallen, &down_bit, typed(plus)(down[r], extension),
                                        SPLAT_WHOLE(DOWN_EXTENDS));
            }
            SCORED moved = typed(better_move)(a_outer, fallen, across, &move);
            SCORED best =
                typed(contest)(typed(plus)(wave.diagonal[r], pair[r]), &choice, moved, move);
            if (form.open_ended) {
                SCORED begun = {
                    SELECT(plain ? ~local : now > self->last_start[r], none, start.value),
                    start.label};
                if (REAL) /* a path that begins in a cell pays for it */
                    begun.value += gap;
                MASK inner_choice = choice;
                choice = SPLAT_WHOLE(FROM_START);
                best = typed(contest)(begun, &choice, best, inner_choice);
                SCORED ends = {SELECT(plain ? ~local : now < self->first_end[r], none, best.value),
                               best.label};
                SCORED earlier = typed(better_move)(a_outer, ended[r], wave.ended[r], &ending);
                wave.ended[r] = typed(contest)(earlier, &ending, ends, SPLAT_WHOLE(FROM_MAIN));
            }
            if (!plain) {
                MASK outside = (now < self->first[r]) | (now > self->last[r]);
                best.value = SELECT(outside, none, best.value);
                across.value = SELECT(outside, none, across.value);
                fallen.value = SELECT(outside, none, fallen.value);
                if (form.open_ended)
                    wave.ended[r].value = SELECT(outside, none, wave.ended[r].value);
            }
            wave.main[r] = best;
            wave.diagonal[r] = above[r];
            if (form.affine) {
                wave.across[r] = across;
                wave.down[r] = fallen;
            }
            word |= (choice | across_bit | down_bit | ending << ENDED_SHIFT)
                    << (r * bits % (int)(8 * sizeof(WHOLE)));
        }
        typed(leave)(self, planes * t, wave.main, last_row, form.labelled);
        if (form.affine)
            typed(leave)(self, planes * t + 1, wave.down, last_row, form.labelled);
        if (form.open_ended)
            typed(leave)(self, planes * t + planes - 1, wave.ended, last_row, form.labelled);
        if (form.decided)
            table = typed(record)(table, word, bits);
    }
    EACH_REGISTER (r)
        self->wave.inner[r] = wave.inner[r];
    typed(keep)(self->wave.main, wave.main, form.labelled);
    typed(keep)(self->wave.diagonal, wave.diagonal, form.labelled);
    if (form.affine) {
        typed(keep)(self->wave.across, wave.across, form.labelled);
        typed(keep)(self->wave.down, wave.down, form.labelled);
    }
    if (form.open_ended)
        typed(keep)(self->wave.ended, wave.ended, form.labelled);
}

SPECIALISED void typed(advance_as)(SWEEPER *self, const strip *job, int begin, int end,
                                   uint8_t *table, bool plain, strip_form form) {
    bool ordered = form.labelled || form.decided; /* ties do not change values */
    if (!plain)
        typed(advance)(self, job, begin, end, table, form, false, !ordered || job->grid->a_outer);
    else if (!ordered || job->grid->a_outer)
        typed(advance)(self, job, begin, end, table, form, true, true);
    else
        typed(advance)(self, job, begin, end, table, form, true, false);
}

SPECIALISED void typed(advance_kind)(SWEEPER *self, const strip *job, int begin, int end,
                                     uint8_t *table, bool plain, bool affine, bool open_ended) {
    if (table && !(REBASED && open_ended)) /* such decisions do not fit these lanes */
        typed(advance_as)(self, job, begin, end, table, plain,
                          (strip_form){affine, open_ended, false, true});
    else if (job->state.labels)
        typed(advance_as)(self, job, begin, end, table, plain,
                          (strip_form){affine, open_ended, true, false});
    else
        typed(advance_as)(self, job, begin, end, table, plain,
                          (strip_form){affine, open_ended, false, false});
}

static __attribute__((noinline)) void typed(advance_any)(SWEEPER *self, const strip *job, int begin,
                                                         int end, uint8_t *table, bool plain) {
    bool affine = !REAL && job->grid->affine, open_ended = OPEN_ENDS && job->grid->open_ended;
    if (begin >= end)
        return;
    if (affine && open_ended)
        typed(advance_kind)(self, job, begin, end, table, plain, true, true);
    else if (affine)
        typed(advance_kind)(self, job, begin, end, table, plain, true, false);
    else if (open_ended)
        typed(advance_kind)(self, job, begin, end, table, plain, false, true);
    else
        typed(advance_kind)(self, job, begin, end, table, plain, false, false);
}

#include "lattice/strip_edges.h"

#undef LANES
#undef HEIGHT
#undef LAST
#undef EACH_REGISTER
#undef SPLAT
#undef SPLAT_WHOLE
#undef ROW_OF
#undef SCORED
#undef SWEEPER
#undef typed
#undef LANE
#undef VECTOR
#undef WHOLE
#undef MASK
#undef LARGER
#undef NEXT
#undef NONE
#undef THRESHOLD
#undef REAL
#undef REBASED
#undef OPEN_ENDS
