/* Results for people: a summary, figures and a page. None of it runs a benchmark. */
#ifndef THINTRACE_PRESENT_H
#define THINTRACE_PRESENT_H

#include "results/result_set.h"

/* What was found, in a screen: a list of paragraphs, which are strings, and tables of cells. */
json_t *summary_of(const result_set *results);
void print_summary(const result_set *results);
/* Prints the expectations that failed, and returns how many. */
int64_t print_failed_expectations(const result_set *results);

/* The config's plots, or else the standard ones, each with a unique "name". */
json_t *plots_of(const result_set *results);
/* A plot as a gnuplot script without its terminal; NULL if it would show nothing. */
const char *figure_script(const result_set *results, json_t *plot, const char *style);

typedef struct {
    const char *folder;
    const char *template_path; /* or NULL for the built-in plots/figure.gp */
    bool reuse;                /* keep a figure whose script has not changed */
} plot_options;

/* Writes NAME.gp, .svg, .png and .pdf for each plot. */
tt_status draw_plots(const result_set *results, plot_options how, tt_error *error);
/* Takes figures from `plot_folder` where they are current, and else draws them. */
tt_status write_report(const result_set *results, const char *plot_folder, const char *path,
                       tt_error *error);
/* A plot as SVG; NULL if it would show nothing. */
tt_status plot_as_svg(const result_set *results, json_t *plot, const char *plot_folder,
                      const char **svg, tt_error *error);

/* The build embeds these. */
extern const char figure_template[], report_style[], report_script[];

#endif
