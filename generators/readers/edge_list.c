#include "readers/edge_list.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FROM, TO, WEIGHT };
static const char *const column_names[] = {
    [FROM] = "from source src tail start parent node1 origin from_node source_node",
    [TO] = "to target dst dest destination head end child node2 to_node target_node",
    [WEIGHT] = "weight cost length score distance value capacity time duration w"};

#define NOT_WEIGHTS "id key index type label name kind color colour comment note"

static int64_t column_named(const row *header, int role) {
    for (int64_t k = 0; role == WEIGHT && k < header->count; k++)
        if (has_word("weight", header->fields[k]))
            return k;
    for (int64_t k = 0; k < header->count; k++)
        if (has_word(column_names[role], header->fields[k]))
            return k;
    return -1;
}

/* "start,end,5" and "source target" among other such lines are edges: see refuse_lost_edge. */
static bool is_header(const row *fields) {
    return column_named(fields, FROM) >= 0 && column_named(fields, TO) >= 0 &&
           count_numeric(fields, 0) == 0 && *fields->fields[fields->count - 1] != '{';
}

static int fit(const row *fields) {
    if (fields->count < 3)
        return fields->count == 2;
    return *fields->fields[2] == '{' || count_numeric(fields, 2) == fields->count - 2
               ? 2 + (fields->count == 3)
               : 0;
}

typedef struct {
    int64_t at[3], count;
} columns;

/* The weight is the column of that name, or else the only one that could be it. */
static tt_status choose_weight(const table *in, columns *layout) {
    const row *header = &in->heading;
    int64_t likely = 0, possible = 0, other = -1;
    for (int64_t k = 0; k < header->count; k++) {
        const char *name = header->fields[k];
        if (has_word("weight", name))
            return TT_OK;
        if (k == layout->at[FROM] || k == layout->at[TO] || !*name || has_word(NOT_WEIGHTS, name))
            continue;
        likely += has_word(column_names[WEIGHT], name);
        possible++;
        other = k;
    }
    if (possible > 1 && likely != 1)
        return FAIL_AT(&in->text, header->line, "which column is the weight? Name it \"weight\"");
    if (possible == 1)
        layout->at[WEIGHT] = other;
    if (possible == 0 && header->count > 2)
        notice_at(&in->text, header->line, header->fields[header->count - 1],
                  "no weight: each edge weighs 1");
    return TT_OK;
}

static tt_status choose_columns(const table *in, const row *first, columns *layout) {
    const row *header = &in->heading;
    *layout = (columns){{0, 1, first->count > 2 ? 2 : -1}, first->count};
    if (header->count > 0 && is_header(header)) {
        *layout = (columns){
            {column_named(header, FROM), column_named(header, TO), column_named(header, WEIGHT)},
            header->count};
        return choose_weight(in, layout);
    }
    if (first->count > 3)
        return FAIL_ROW(in,
                        "%" PRId64 " fields, where from, to and weight are expected: put a header "
                        "above that names those columns, or choose separator=",
                        first->count);
    return TT_OK;
}

/* Takes the weight from networkx's {'weight': 3, ...}. As there, it is 1 if it is missing. */
static tt_status attribute_weight(table *in, const char *attributes, numeral *weight) {
    const char *found = NULL;
    int depth = 0;
    for (const char *at = attributes; *at && !found; at++) {
        depth += (*at == '{') - (*at == '}');
        if (depth == 1 && (strncmp(at, "'weight':", 9) == 0 || strncmp(at, "\"weight\":", 9) == 0))
            found = at;
    }
    if (!found && strpbrk(attributes, ":"))
        return FAIL_ROW(in, "the edge has attributes, but none is named weight");
    if (!found)
        return TT_OK;
    found += strlen("'weight':");
    size_t wrapper = strcspn(found, "(,}"); /* np.float64(2.5) */
    found += found[wrapper] == '(' ? wrapper + 1 : 0;
    char text[128];
    snprintf(text, sizeof text, "%.*s", (int)min64((int64_t)strcspn(found, "),}"), sizeof text - 1),
             found);
    return table_number(in, trimmed(text), "weight", weight);
}

static tt_status read_edge(table *in, const row *line, const columns *layout, graph *into) {
    int64_t needed = 1 + max64(layout->at[WEIGHT], max64(layout->at[FROM], layout->at[TO]));
    if (line->count < max64(needed, 2) || line->count > layout->count)
        return FAIL_ROW(in, "%" PRId64 " field%s, where %" PRId64 " are expected (from, to%s)",
                        line->count, line->count == 1 ? "" : "s", max64(layout->count, 2),
                        layout->at[WEIGHT] >= 0 ? ", weight" : "");
    const char *from = line->fields[layout->at[FROM]], *to = line->fields[layout->at[TO]];
    if (!*from || !*to)
        return FAIL_ROW(in, "a vertex has no name");
    numeral weight = {.whole = true, .integer = 1, .real = 1};
    if (layout->at[WEIGHT] >= 0) {
        const char *field = line->fields[layout->at[WEIGHT]];
        if (into->objective == TT_BOTTLENECK && strcmp(field, "inf") == 0)
            return add_arc(into, from, to, NULL);
        TRY(*field == '{' ? attribute_weight(in, field, &weight)
                          : table_number(in, field, "weight", &weight));
        if (weight.too_long || (weight.whole && fabs(weight.real) >= 0x1p61))
            return FAIL_ROW(
                in, "the weight %.60s could overflow: integers must be below 2^61 (2.3e18) in size",
                field);
    }
    if (into->divisor > 1)
        weight = (numeral){.whole = true, .integer = llround(weight.real * (double)into->divisor)};
    return add_arc(into, from, to, &weight);
}

/* A heading that names vertices was an edge with a slip in it. */
static tt_status refuse_lost_edge(const table *in, const graph *into) {
    const row *heading = &in->heading;
    if (heading->count < 2 || (is_header(heading) && column_named(heading, WEIGHT) >= 0) ||
        (heading->count == 3 && column_named(heading, WEIGHT) == 2) ||
        (heading->count > 3 && !looks_numeric(heading->fields[heading->count - 1])))
        return TT_OK;
    bool names_a_vertex = false;
    for (int64_t k = 0; k < max64(2, heading->count - 1); k++)
        names_a_vertex |= look_up(&into->names, heading->fields[k]) >= 0;
    if (!names_a_vertex)
        return TT_OK;
    return FAIL_AT(&in->text, heading->line,
                   "a header, or an edge without a proper weight? It names a "
                   "vertex. Give it a number as its weight, or begin it with '#'");
}

/* Without weights, a header looks like an edge: one that meets no other. */
static void notice_lone_edge(const table *in, const graph *into, int64_t line) {
    for (int64_t k = 1; k < into->count; k++)
        if (into->arcs[k].from < 2 || into->arcs[k].to < 2)
            return;
    if (into->count > 1 && in->heading.count == 0)
        notice_at(
            &in->text, line, name_at(&into->names, 0),
            "the start of an edge that meets no other: if the line is a header, begin it with '#'");
}

static tt_status read_edges(table *in, graph *into) {
    columns layout = {0};
    int64_t first_line = 0;
    for (const row *line;;) {
        TRY(next_row(in, &line));
        if (!line)
            break;
        if (into->count == 0)
            TRY(choose_columns(in, line, &layout));
        first_line = first_line ? first_line : line->line;
        TRY(read_edge(in, line, &layout, into));
    }
    if (into->count == 0)
        return FAIL_AT(&in->text, in->heading.line,
                       "no edges: expected lines of from, to and a number");
    if (layout.at[WEIGHT] < 0)
        notice_lone_edge(in, into, first_line);
    return refuse_lost_edge(in, into);
}

/* The first line of an export gives what a plain list cannot. The target's name comes last. */
static tt_status read_signature(const text_reader *text, bool keep_objective, graph *into) {
    const char *line = text->first_comment.data;
    if (!line || strncmp(line, EDGES_SIGNATURE, strlen(EDGES_SIGNATURE)) != 0)
        return TT_OK;
    const char *target = strstr(line, " target="), *unit = strstr(line, " divisor="),
               *objective = strstr(line, " objective=");
    if (objective && !keep_objective)
        into->objective = strstr(objective, "=min ")          ? TT_MINIMISE
                          : strstr(objective, "=bottleneck ") ? TT_BOTTLENECK
                                                              : TT_MAXIMISE;
    if (unit && (!target || unit < target))
        into->divisor = clamp64(strtoll(strchr(unit, '=') + 1, NULL, 10), 1, MAX_DIVISOR);
    return target ? append_text(&into->target, strchr(target, '=') + 1, into->error) : TT_OK;
}

tt_status read_edge_list(graph *into, separator given, bool keep_objective, reporter report) {
    static const table_shape shape = {fit, is_header};
    table in;
    tt_status status = table_open(&in, into->path, given, &shape, report);
    if (status == TT_OK)
        status = read_signature(&in.text, keep_objective, into);
    if (status == TT_OK)
        status = read_edges(&in, into);
    table_close(&in);
    return status;
}
