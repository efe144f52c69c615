/* The keys that say how a view looks: a plot's size, axes and legend, and a table's parts. */
#ifndef THINTRACE_LAYOUT_H
#define THINTRACE_LAYOUT_H

#include "experiment/values.h"

typedef enum { ANY_SCALE = -1, LOG_SCALE, LINEAR_SCALE } axis_scale;
/* In the order of LEGEND_PLACES. */
typedef enum {
    BELOW,
    ABOVE,
    BESIDE,
    NO_LEGEND,
    TOP_LEFT,
    TOP_RIGHT,
    BOTTOM_LEFT,
    BOTTOM_RIGHT
} legend_place;

typedef struct {
    const char *field, *label; /* the label is NULL unless it is given */
    axis_scale scale;
    double low, high; /* NAN: as the data need */
} axis_request;

enum { MOST_PANELS = 24 };

typedef struct {
    bool is_profile;
    axis_request axes[2];
    legend_place legend;
    double width, height; /* in inches; a height of 0 follows from the content */
} plot_layout;

/* Checks all of a plot's keys. Its strings last as long as the pool's present content. */
tt_status read_plot(json_t *plot, const char *place, plot_layout *layout, tt_error *error);

/* A table's "value" is a field, or a list of fields and of objects. This gives for each the keys of
 * a table of that one field: its own, and for the rest the table's. */
json_t *parts_of_table(const json_t *table);
const char *first_value(const json_t *table);

#endif
