#include "present/table.h"

#include "base/latex.h"
#include "base/quote.h"
#include "core/words.h"
#include "present/wording.h"
#include "results/doubts.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { NOTE_WIDTH = 78, WIDEST_IN_COLUMN = 48, WIDEST_ON_PAGE = 72 /* characters */ };

static const struct {
    const char *(*escape)(const char *content);
    const char *before, *between, *after, *bold, *unbold;
} forms[] = {[TEXT_TABLE] = {for_terminal, "", "  ", "", "*", ""},
             [MARKDOWN_TABLE] = {for_markdown, "| ", " | ", " |", "**", "**"},
             [LATEX_TABLE] = {for_latex, "", " & ", " \\\\", "\\textbf{\\boldmath ", "}"},
             [CSV_TABLE] = {for_csv, "", ",", "", "", ""},
             [HTML_TABLE] = {for_html, "<tr>", "", "</tr>", "<b>", "</b>"}};

void add_note(json_t *notes, const char *note) {
    for (size_t k = 0; k < json_array_size(notes); k++)
        if (strcmp(string_in(notes, k), note) == 0)
            return;
    add_words(notes, note, NULL);
}

const char *mark_doubts(json_t *notes, unsigned doubts) {
    const char *marks = "";
    for (const doubt_kind *kind = doubt_kinds; kind->name; kind++)
        if (doubts & kind->which) {
            marks = text("%s%s", marks, kind->mark);
            add_note(notes, text("%s %s", kind->mark, kind->words));
        }
    return marks;
}

grid table_of(const result_set *results, const json_t *fields) {
    grid made = {.cells = pooled_json(json_array()), .notes = pooled_json(json_array())};
    for (size_t line = 0; line <= json_array_size(results->chosen); line++)
        json_array_append_new(made.cells, json_array());
    for (size_t k = 0; k < json_array_size(fields); k++) {
        const char *field = string_in(fields, k);
        unsigned about = doubts_about(fields_of(results), field);
        const json_t *row;
        size_t index;
        add_words(json_array_get(made.cells, 0), field_words(config_of(results), field), NULL);
        double least = NAN, greatest = NAN;
        json_array_foreach (results->chosen, index, row) {
            double size = field_of(row, field) == 0 ? NAN : fabs(field_of(row, field));
            least = fmin(least, size);
            greatest = fmax(greatest, size);
        }
        json_array_foreach (results->chosen, index, row) {
            int64_t mark = pool_mark();
            unsigned doubts = isnan(field_of(row, field)) ? 0 : doubts_on(row, about, (rivals){0});
            const char *shown =
                isnan(field_of(row, field))
                    ? show_member(row, field)
                    : show_beside(unit_in(config_of(results), row, field), field_of(row, field),
                                  example_between(least, greatest));
            add_words(json_array_get(made.cells, index + 1),
                      text("%s%s", shown, mark_doubts(made.notes, doubts)), NULL);
            pool_release(mark);
        }
        if (windows_decide(results->chosen, field))
            add_note(made.notes, WINDOWS_NOTE);
    }
    return made;
}

static const char *shown_in(const json_t *cell) {
    return json_is_string(cell) ? json_string_value(cell) : string_at(cell, "shown");
}

static const char *written(const json_t *cell, table_form form) {
    if (form == CSV_TABLE)
        return csv_field(json_is_object(cell) ? json_object_get(cell, "plain") : cell);
    const char *safe = forms[form].escape(shown_in(cell));
    if (!true_at(cell, "bold"))
        return safe;
    return form == LATEX_TABLE && !strchr(safe, '$')
               ? text("\\textbf{%s}", safe)
               : text("%s%s%s", forms[form].bold, safe, forms[form].unbold);
}

typedef struct {
    int64_t width;
    bool to_right;
} column;

static column *columns_of(const json_t *cells, table_form form) {
    size_t count = json_array_size(json_array_get(cells, 0));
    column *columns = pool_array((int64_t)count, sizeof(column));
    for (size_t k = 0; k < count; k++) {
        int64_t figures = 0;
        columns[k].width = 3;
        for (size_t line = 0; line < json_array_size(cells); line++) {
            int64_t mark = pool_mark();
            const json_t *cell = json_array_get(json_array_get(cells, line), k);
            char first = *shown_in(cell);
            columns[k].width = max64(columns[k].width, text_width(written(cell, form)));
            bool is_figure = (isdigit((unsigned char)first) || first == '-') &&
                             !json_is_string(json_object_get(cell, "plain"));
            figures += line == 0 || !first ? 0 : is_figure ? 1 : -1;
            pool_release(mark);
        }
        columns[k].to_right = figures > 0;
    }
    return columns;
}

int64_t table_width(grid table) {
    const column *columns = columns_of(table.cells, TEXT_TABLE);
    int64_t width = -2;
    for (size_t k = 0; k < json_array_size(json_array_get(table.cells, 0)); k++)
        width += 2 + columns[k].width;
    return width;
}

static void write_line(FILE *file, const json_t *cells, const column *columns, table_form form,
                       bool heading) {
    int64_t mark = pool_mark();
    fputs(forms[form].before, file);
    for (size_t k = 0, count = json_array_size(cells); k < count; k++) {
        const char *cell = written(json_array_get(cells, k), form);
        int spare = form == CSV_TABLE ? 0 : (int)(columns[k].width - text_width(cell));
        if (form == HTML_TABLE)
            fprintf(file, "<t%c%s>%s", heading ? 'h' : 'd',
                    columns[k].to_right ? " class=number" : "", cell);
        else
            fprintf(file, "%s%*s%s%*s", k ? forms[form].between : "",
                    columns[k].to_right ? spare : 0, "", cell,
                    columns[k].to_right || (form == TEXT_TABLE && k + 1 == count) ? 0 : spare, "");
    }
    fprintf(file, "%s\n", forms[form].after);
    pool_release(mark);
}

void write_prose(FILE *file, const char *prose, table_form form) {
    const json_t *lines = wrapped(prose ? prose : "", NOTE_WIDTH);
    if (json_array_size(lines) == 0 || form == CSV_TABLE)
        return;
    if (form == HTML_TABLE)
        fprintf(file, "<p class=quiet>%s</p>\n", for_html(prose));
    else if (form == MARKDOWN_TABLE)
        fprintf(file, "\n%s\n", for_markdown(prose));
    for (size_t k = 0; (form == TEXT_TABLE || form == LATEX_TABLE) && k < json_array_size(lines);
         k++)
        fprintf(file, "%s%s\n", form == LATEX_TABLE ? "% " : "", string_in(lines, k));
}

/* A long heading takes two lines, which break near its middle. */
static const char *folded_heading(const json_t *cell, column shape) {
    enum { LONGEST_UNFOLDED = 14 };
    const char *words = shown_in(cell), *blank = NULL, *middle = words + strlen(words) / 2;
    for (const char *at = words; (at = strchr(at, ' ')); at++)
        blank = !blank || labs(at - middle) < labs(blank - middle) ? at : blank;
    if (!blank || text_width(words) <= LONGEST_UNFOLDED)
        return for_latex(words);
    return text("\\shortstack[%c]{\\strut %s\\\\\\strut %s}", shape.to_right ? 'r' : 'l',
                for_latex(text("%.*s", (int)(blank - words), words)), for_latex(blank + 1));
}

/* LaTeX alone knows the width of the line, so the table is set again in smaller type until it fits.
 */
#define FITTING                                                                                    \
    "\\sbox0{\\cells}%\n"                                                                          \
    "\\def\\shrink#1{\\ifdim\\wd0>\\linewidth\\sbox0{#1\\tabcolsep=.4em\\cells}\\fi}%\n"           \
    "\\shrink\\small\\shrink\\footnotesize\\shrink\\scriptsize\n"                                  \
    "\\ifdefined\\resizebox\\else\\shrink\\tiny\\def\\resizebox#1#2#3{#3}\\fi\n"                   \
    "\\noindent\\ifdim\\wd0>\\linewidth\\resizebox{\\linewidth}{!}{\\usebox0}"                     \
    "\\else\\usebox0\\fi\n"

static void write_latex(FILE *file, grid table, const column *columns) {
    const json_t *headings = json_array_get(table.cells, 0);
    size_t count = json_array_size(headings);
    bool is_wide = table_width(table) > WIDEST_IN_COLUMN,
         spans = table.size && *table.size ? has_word("page", table.size) : is_wide,
         folds = is_wide && (!spans || table_width(table) > WIDEST_ON_PAGE);
    const char *kind = spans ? "table*" : "table";
    write_prose(file, table.about, LATEX_TABLE);
    if (table.latex_caption)
        fprintf(file, "\\begin{%s}\n\\centering\n\\caption{%s}\n\\label{tab:%s}\n\\smallskip\n",
                kind, table.latex_caption, table.name);
    fputs("\\begingroup\\def\\cells{%\n\\begin{tabular}{", file);
    for (size_t k = 0; k < count; k++)
        fputc(columns[k].to_right ? 'r' : 'l', file);
    fputs("}\n\\hline\n", file);
    for (size_t k = 0; folds && k < count; k++)
        fprintf(file, "%s%s", folded_heading(json_array_get(headings, k), columns[k]),
                k + 1 < count ? " & " : " \\\\\n\\hline\n");
    for (size_t line = folds; line < json_array_size(table.cells); line++) {
        write_line(file, json_array_get(table.cells, line), columns, LATEX_TABLE, line == 0);
        fputs(line == 0 || line + 1 == json_array_size(table.cells) ? "\\hline\n" : "", file);
    }
    for (size_t k = 0; k < json_array_size(table.notes); k++)
        fprintf(file, "\\multicolumn{%zu}{l}{\\footnotesize %s} \\\\\n", count,
                for_latex(string_in(table.notes, k)));
    fprintf(file, "\\end{tabular}%%\n}%%\n%s\\endgroup\n%s", FITTING,
            table.latex_caption ? text("\\end{%s}\n", kind) : "");
}

void write_table(FILE *file, grid table, table_form form) {
    const column *columns = columns_of(table.cells, form);
    size_t count = json_array_size(json_array_get(table.cells, 0));
    if (form == LATEX_TABLE) {
        write_latex(file, table, columns);
        return;
    }
    fputs(form == HTML_TABLE ? "<div class=scroll><table>\n" : "", file);
    write_line(file, json_array_get(table.cells, 0), columns, form, true);
    for (size_t k = 0; form == MARKDOWN_TABLE && k < count; k++)
        fprintf(file, "| %s %s", columns[k].to_right ? "--:" : "---", k + 1 < count ? "" : "|\n");
    for (size_t line = 1; line < json_array_size(table.cells); line++)
        write_line(file, json_array_get(table.cells, line), columns, form, false);
    fputs(form == HTML_TABLE ? "</table></div>\n" : "", file);
    write_prose(file,
                joined(table.caption ? table.caption : "", " ", table.about ? table.about : ""),
                form);
    for (size_t k = 0; k < json_array_size(table.notes); k++)
        write_prose(file, string_in(table.notes, k), form);
}
