#include "present/table.h"

#include "base/quote.h"
#include "present/wording.h"

#include <ctype.h>
#include <string.h>

static const struct {
    const char *(*escape)(const char *content);
    const char *before, *between, *after;
} forms[] = {[TEXT_TABLE] = {for_terminal, "", "  ", ""},
             [MARKDOWN_TABLE] = {for_markdown, "| ", " | ", " |"},
             [LATEX_TABLE] = {for_latex, "", " & ", " \\\\"},
             [HTML_TABLE] = {for_html, "<tr>", "", "</tr>"}};

json_t *table_of(const json_t *rows, const json_t *fields) {
    json_t *cells = pooled_json(json_array());
    for (size_t line = 0; line <= json_array_size(rows); line++) {
        int64_t mark = pool_mark();
        json_t *made = json_array();
        for (size_t k = 0; k < json_array_size(fields); k++)
            add_words(made,
                      line ? show_member(json_array_get(rows, line - 1), string_in(fields, k))
                           : field_words(string_in(fields, k)),
                      NULL);
        json_array_append_new(cells, made);
        pool_release(mark);
    }
    return cells;
}

typedef struct {
    int64_t width;
    bool to_right;
} column;

static column *columns_of(const json_t *cells, table_form form) {
    size_t count = json_array_size(json_array_get(cells, 0));
    column *columns = pool_array((int64_t)count, sizeof(column));
    for (size_t k = 0; k < count; k++) {
        int64_t mark = pool_mark(), figures = 0;
        columns[k].width = 3;
        for (size_t line = 0; line < json_array_size(cells); line++) {
            const char *cell = string_in(json_array_get(cells, line), k);
            columns[k].width = max64(columns[k].width, text_width(forms[form].escape(cell)));
            figures += line == 0 || !*cell                             ? 0
                       : isdigit((unsigned char)*cell) || *cell == '-' ? 1
                                                                       : -1;
        }
        columns[k].to_right = figures > 0;
        pool_release(mark);
    }
    return columns;
}

int64_t table_width(const json_t *cells) {
    const column *columns = columns_of(cells, TEXT_TABLE);
    int64_t width = -2;
    for (size_t k = 0; k < json_array_size(json_array_get(cells, 0)); k++)
        width += 2 + columns[k].width;
    return width;
}

static void write_line(FILE *file, const json_t *cells, const column *columns, table_form form,
                       bool heading) {
    int64_t mark = pool_mark();
    fputs(forms[form].before, file);
    for (size_t k = 0, count = json_array_size(cells); k < count; k++) {
        const char *cell = forms[form].escape(string_in(cells, k));
        int spare = (int)(columns[k].width - text_width(cell));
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

void write_table(FILE *file, const json_t *cells, table_form form) {
    const column *columns = columns_of(cells, form);
    size_t count = json_array_size(json_array_get(cells, 0));
    fputs(form == LATEX_TABLE  ? "\\begin{tabular}{"
          : form == HTML_TABLE ? "<div class=scroll><table>\n"
                               : "",
          file);
    for (size_t k = 0; form == LATEX_TABLE && k < count; k++)
        fprintf(file, "%c%s", columns[k].to_right ? 'r' : 'l', k + 1 < count ? "" : "}\n\\hline\n");
    write_line(file, json_array_get(cells, 0), columns, form, true);
    for (size_t k = 0; form == MARKDOWN_TABLE && k < count; k++)
        fprintf(file, "| %s %s", columns[k].to_right ? "--:" : "---", k + 1 < count ? "" : "|\n");
    fputs(form == LATEX_TABLE ? "\\hline\n" : "", file);
    for (size_t line = 1; line < json_array_size(cells); line++)
        write_line(file, json_array_get(cells, line), columns, form, false);
    fputs(form == LATEX_TABLE  ? "\\hline\n\\end{tabular}\n"
          : form == HTML_TABLE ? "</table></div>\n"
                               : "",
          file);
}
