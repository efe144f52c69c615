/* Divides a figure's paper among the title, the axes and the legend, so that no text is clipped. */
#ifndef THINTRACE_SHEET_H
#define THINTRACE_SHEET_H

#include "experiment/layout.h"

typedef struct {
    double width, height;          /* inches */
    double font_size, legend_size; /* points */
    json_t *title, *labels[2];     /* lists of lines */
    legend_place legend;
    int64_t entries, legend_rows;
    int64_t entry_width; /* characters; a longer entry is shortened */
    double legend_width, legend_height;
    double room_across, room_up; /* the axes' lengths, in characters and in lines */
} sheet;

/* `entries` lists the legend's text; "" is no entry. */
sheet lay_out_sheet(const plot_layout *layout, const char *title, const json_t *entries);
const char *legend_entry(const sheet *page, const char *entry);
/* Sets the variables that plots/figure.gp names. */
void write_sheet(FILE *script, const sheet *page);

#endif
