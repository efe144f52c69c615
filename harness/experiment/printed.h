/* What an outside program prints: its value, its path, and the figures of its "report". */
#ifndef THINTRACE_PRINTED_H
#define THINTRACE_PRINTED_H

#include "experiment/experiment.h"

/* Checks the regular expressions of an entry, and the names in its report. */
tt_status check_expressions(const contestant *who, const char *place, tt_error *error);
/* Finds the value in the output, and the lines of the path after it, which leave out those of the
 * report. Returns false if there is no value. */
bool read_outside_output(const contestant *who, const made_instance *made, const char *printed,
                         double *value, const char **rest);
/* One figure of the report; NAN if the text does not have it. */
double read_reported(const contestant *who, const char *name, const char *printed);
/* The report, as an object of regular expressions; or NULL. */
json_t *report_of(const contestant *who);
/* Whether a figure is taken from every timed run, and not only from the checked one. */
bool is_timed_figure(const char *name);

#endif
