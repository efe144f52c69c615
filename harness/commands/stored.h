/* What the commands that choose rows and show stored results share. */
#ifndef THINTRACE_STORED_H
#define THINTRACE_STORED_H

#include "base/cli.h"
#include "results/result_set.h"

#define CHOICE_OPTIONS                                                                             \
    {"instances", 0, "A,B", "only these, by name or family"},                                      \
        {"algorithms", 0, "A,B", "only these, by name or label"}, {                                \
        "filter", 0, "TEXT", "only the rows with these words in their names, or with KEY=VALUE"    \
    }
#define CONFIG_OPTION                                                                              \
    { "config", 0, "FILE", "use this config's fields, plots and tables, not the stored ones" }

/* Those options, as choose_rows takes them. */
json_t *choice_of(const arguments *given);
/* Reads the results that the operands name, as one set in which `run` tells several apart. Applies
 * --config and the choice, and prints the cautions. Rows keep details that nothing names if they
 * are wanted `whole`. */
tt_status open_stored(const arguments *given, bool whole, result_set *results, tt_error *error);
/* Checks the plots and tables of --config, if it is given. */
tt_status check_given_views(const arguments *given, const result_set *results, tt_error *error);

/* Where `bench` drew a results folder's figures. */
const char *plots_folder(const char *results);
tt_status remember_plots_folder(const char *results, const char *plots, tt_error *error);

#endif
