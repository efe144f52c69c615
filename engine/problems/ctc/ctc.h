/* Forced alignment by connectionist temporal classification. L targets give 2L + 1 states, with
 * blanks at the even ones. Vertex t * states + s is state s at frame t, and every edge into it
 * weighs its token's emission there. Ties go to staying, then to the state before, and then, into a
 * target that differs from the last, to the state two before. One last vertex chooses between the
 * last target, which wins a tie, and the last blank.
 *
 * The row view takes the states in pairs: blank i and then target i. A path moves on by at most one
 * pair a frame, so a piece is a box of frames and pairs. Its slots do not depend on the box:
 *
 *   | start | blanks, padded to whole groups | nothing | targets, padded | */
#ifndef THINTRACE_CTC_H
#define THINTRACE_CTC_H

#include "core/model.h"
#include "core/run.h"

#define MAX_EMISSION 1e100

/* Rows are swept in whole groups of pairs. A group's decisions are three bytes, with a bit for each
 * pair: its blank came from the target before; its target did not stay; its target skipped. */
enum { CTC_GROUP = 8, GROUP_BYTES = 3 };

/* Followed by the emissions, as doubles; then a blank and the targets, padded with blanks. The
 * typed kind has an array_header in place of the emissions, whose array may lack the last token:
 * that is then 0.  */
typedef struct {
    int64_t kind, frames, tokens, length, blank;
} ctc_header;

typedef struct {
    int64_t frames, tokens, length, blank, states;
    int64_t pairs; /* with the padding */
    number_array emissions;
    const int64_t *targets; /* [-1] is there too */
    double magnitude; /* the sizes of all frames' best emissions together, which bound rounding */
} ctc;

static inline double emission_in(const ctc *model, int64_t frame, int64_t token) {
    return token < model->emissions.columns ? array_number(&model->emissions, frame, token) : 0;
}

/* A frame's best emission, or 0 if it has none. */
double best_emission(const ctc *model, int64_t frame);

static inline int64_t padded_pairs(int64_t length) {
    return round_up(length + 1, CTC_GROUP);
}

static inline int64_t ctc_bytes(const ctc_header *header, bool typed) {
    return SIZE_OF(ctc_header) +
           (typed ? SIZE_OF(array_header) : 8 * header->frames * header->tokens) +
           8 * (1 + padded_pairs(header->length));
}

/* From a blank's slot to its target's. */
static inline int64_t target_offset(const ctc *model) {
    return model->pairs + 1;
}

static inline int64_t slot_of(const ctc *model, int64_t state) {
    return 1 + state / 2 + state % 2 * target_offset(model);
}

/* Computes the groups [first, end) of a frame in place. The table begins at the first of them. */
typedef struct {
    void (*frame)(const ctc *model, const double *emission, int64_t first, int64_t end,
                  frontier state);
} ctc_kernel;

extern const ctc_kernel ctc_twin;
KERNELS(ctc_kernel, ctc_vectors)

extern const view ctc_view;
extern const pruning ctc_pruning;
/* A record is a target's token and its range of frames. */
extern const answer_rules ctc_spans;
extern const model_type ctc_type, typed_ctc_type;

#endif
