/* An axis of a figure: its scale, its ends and its ticks. */
#ifndef THINTRACE_AXIS_H
#define THINTRACE_AXIS_H

#include "experiment/layout.h"
#include "present/wording.h"

enum { MOST_TICKS = 64 };

typedef struct {
    bool is_log;
    unit kind;
    double low, high;
    double ticks[MOST_TICKS];
    int count;
} axis;

/* An axis that shows the listed numbers, with `headroom` of its length free at the top. */
axis fit_axis(const axis_request *asked, unit kind, const json_t *values, double headroom);
/* Puts ticks on as many of the `swept` numbers as fit, or else on round ones; always at least two.
 * `room` is the axis's length in characters, or in lines of text if it is `upright`. */
void place_ticks(axis *self, const json_t *swept, double room, bool upright);
const char *tick_label(const axis *self, int index);
/* The characters to leave between two axes that stand side by side, so that their labels do not
 * touch. Each is `room` characters long. */
double gap_between(const axis *left, const axis *right, double room);
/* From 0 at the low end to 1 at the high one; NAN for what a log axis cannot show. */
double position_on(const axis *self, double value);

#endif
