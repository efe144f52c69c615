/* Tables of text, for terminals, papers and pages. A table is a list of rows, the first its
 * heading, and a row is a list of strings. A column of figures is set to the right. */
#ifndef THINTRACE_TABLE_FORMS_H
#define THINTRACE_TABLE_FORMS_H

#include "results/result_set.h"

typedef enum { TEXT_TABLE, MARKDOWN_TABLE, LATEX_TABLE, HTML_TABLE } table_form;

/* These fields of the rows, in their units, under headings in plain words. */
json_t *table_of(const json_t *rows, const json_t *fields);
void write_table(FILE *file, const json_t *cells, table_form form);
/* Of a line in TEXT_TABLE. */
int64_t table_width(const json_t *cells);

#endif
