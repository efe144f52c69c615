#include "readers/openfst.h"

#include "readers/table.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

tt_status add_transition(automaton *self, const char *from, const char *to, const char *input,
                         const char *output, const numeral *weight) {
    tt_error *error = self->graph.error;
    TRY(RESERVE(self->label_offsets, self->capacity, self->graph.count + 1, error));
    self->label_offsets[self->graph.count] = self->labels.size;
    self->finals += !to;
    TRY(append_text(&self->labels, input, error));
    TRY(append_text(&self->labels, "\t", error));
    TRY(append_string(&self->labels, output, error));
    return add_arc(&self->graph, from, to, weight);
}

void free_automaton(automaton *self) {
    free_graph(&self->graph);
    free(self->labels.data);
    free(self->label_offsets);
    free(self->withdrawn);
}

/* A later final weight replaces an earlier one, and an infinite one takes it back. */
static tt_status withdraw_final(automaton *self, int64_t state) {
    int64_t known = self->withdrawn_capacity;
    TRY(RESERVE(self->withdrawn, self->withdrawn_capacity, state + 1, self->graph.error));
    memset(self->withdrawn + known, 0,
           (size_t)(self->withdrawn_capacity - known) * sizeof *self->withdrawn);
    self->withdrawn[state] = self->graph.count;
    return TT_OK;
}

static void drop_withdrawn(automaton *self) {
    graph *whole = &self->graph;
    int64_t kept = 0;
    for (int64_t k = 0; k < whole->count; k++) {
        arc each = whole->arcs[k];
        bool dropped = each.to == NO_VERTEX && each.from < self->withdrawn_capacity &&
                       k < self->withdrawn[each.from];
        self->finals -= dropped;
        whole->arcs[kept] = each;
        self->label_offsets[kept] = self->label_offsets[k];
        kept += !dropped;
    }
    whole->count = kept;
}

static bool is_infinite(const char *field) {
    return has_word("Infinity inf", field) || begins_with(field, "Infinity,");
}

static bool is_state(const char *field) {
    return *field && !field[strspn(field, "0123456789")] && (field[0] != '0' || !field[1]);
}

enum { MOST_FIELDS = 5, MOST_TITLES = 8 };

typedef struct {
    const char *fields[MOST_FIELDS];
    int64_t count, number;
    bool open_ended; /* empty fields follow */
} arc_line;

/* The lines are kept until all have been seen, since one late line can tell their form. */
typedef struct {
    table in; /* for its numbers */
    const settings *keys;
    bytes text, scratch;
    int64_t *numbers, count, capacity;
    bool tabs, kaldi, doubted;
    fst_form form;
} listing;

static tt_status split_line(listing *self, const char *text, int64_t number, bool tabs,
                            arc_line *line) {
    self->scratch.size = 0;
    self->in.current.line = number;
    TRY(append_text(&self->scratch, text, self->in.text.report.error));
    *line = (arc_line){{"", "", "", "", ""}, 0, number, false};
    int64_t seen = 0;
    for (char *rest = self->scratch.data + strspn(self->scratch.data, " \t"), *field;
         (field = strsep(&rest, tabs ? "\t" : " \t"));) {
        bool blank_label = tabs && (seen == 2 || seen == 3) && strcmp(field, " ") == 0;
        field = blank_label ? field : trimmed(field);
        seen += tabs || *field;
        if (*field && seen > MOST_FIELDS)
            return FAIL_ROW(&self->in, "more than 5 fields, which is the most that an arc has");
        if (*field)
            line->fields[(line->count = seen) - 1] = field;
    }
    line->open_ended = seen > line->count;
    /* An arc whose labels are empty has tabs for both; a final state may have one stray tab. */
    if (line->count == 2 && seen >= 4 && is_state(line->fields[1]))
        line->count = 3;
    return TT_OK;
}

typedef tt_status line_visitor(listing *self, const arc_line *line, void *context);

/* Frees the first lines, which take so many bytes. */
static void forget_lines(listing *self, int64_t lines, int64_t size) {
    self->text.size -= size;
    self->count -= lines;
    memmove(self->text.data, self->text.data + size, (size_t)self->text.size);
    memmove(self->numbers, self->numbers + lines, (size_t)self->count * sizeof *self->numbers);
    char *text = realloc(self->text.data, (size_t)self->text.size + 1);
    int64_t *numbers = realloc(self->numbers, (size_t)(self->count + 1) * sizeof *numbers);
    self->text.data = text ? text : self->text.data;
    self->numbers = numbers ? numbers : self->numbers;
}

/* The last visit forgets the lines as it goes, which makes room for the automaton. */
static tt_status each_line(listing *self, line_visitor *visit, void *context, bool is_last) {
    for (int64_t k = 0, at = 0; k < self->count; k++) {
        if (is_last && at > max64(1 << 20, self->text.size / 4)) {
            forget_lines(self, k, at);
            k = at = 0;
        }
        arc_line line;
        TRY(split_line(self, self->text.data + at, self->numbers[k], self->tabs, &line));
        TRY(visit(self, &line, context));
        at += (int64_t)strlen(self->text.data + at) + 1;
    }
    return TT_OK;
}

/* Kaldi writes two costs, and for a compact lattice a list of ids. Returns false for any other
 * text. */
static bool kaldi_cost(const char *field, double *cost) {
    char parts[2][NUMBER_SIZE];
    numeral graph_cost, acoustic_cost;
    int used = 0;
    if (sscanf(field, "%39[^,],%39[^,]%n", parts[0], parts[1], &used) != 2 ||
        !parse_numeral(parts[0], &graph_cost) || !parse_numeral(parts[1], &acoustic_cost) ||
        field[used + (int)strspn(field + used, ",_0123456789")])
        return false;
    *cost = graph_cost.real + acoustic_cost.real;
    return true;
}

static const char *last_word(const char *line) {
    const char *end = line + strlen(line);
    while (end > line && strchr(" \t", end[-1]))
        end--;
    while (end > line && !strchr(" \t", end[-1]))
        end--;
    return end;
}

static bool is_one_word(const char *line) {
    return last_word(line) == line + strspn(line, " \t");
}

/* A weight such as 1,5 may have a decimal comma, unless an utterance's name stands above. */
static void find_dialect(listing *self) {
    const text_reader *text = &self->in.text;
    int64_t doubtful = 0;
    for (const held_line *line = text->ahead;
         line < text->ahead + text->ahead_count && !self->kaldi; line++) {
        char word[2 * NUMBER_SIZE];
        double cost;
        snprintf(word, sizeof word, "%s", last_word(line->text));
        if (is_one_word(line->text) || !kaldi_cost(trimmed(word), &cost))
            continue;
        self->kaldi = is_one_word(first_content(text)) || !looks_numeric(word);
        doubtful = doubtful ? doubtful : line->number;
    }
    if (is_given(self->keys, "dialect"))
        self->kaldi = integer_of(self->keys, "dialect");
    else if (doubtful && !self->kaldi)
        note_at_line(
            text, doubtful,
            "the comma is read as a decimal mark: for a lattice's two costs, give dialect=kaldi");
}

typedef struct {
    int64_t count, matches;
    bool keeping;
    char listed[256];
} utterances;

static void begin_utterance(const listing *self, const char *name, utterances *seen) {
    const char *wanted = text_of(self->keys, "record");
    size_t used = strlen(seen->listed);
    snprintf(seen->listed + used, sizeof seen->listed - used, "%s%.40s", used ? ", " : "", name);
    seen->keeping = wanted ? strcmp(wanted, name) == 0 : seen->count == 0;
    seen->matches += seen->keeping;
    seen->count++;
}

/* In Kaldi's archives each lattice follows a line with its name, and a blank line ends it. */
static tt_status keep_lines(listing *self) {
    text_reader *text = &self->in.text;
    utterances seen = {.keeping = !is_given(self->keys, "record")};
    bool after_blank = true;
    for (char *line;;) {
        TRY(next_line(text, &line));
        if (!line)
            break;
        char word[NUMBER_SIZE];
        snprintf(word, sizeof word, "%s", line + strspn(line, " \t"));
        const char *first = trimmed(word);
        word[strcspn(word, " \t")] = 0;
        if (self->kaldi && is_one_word(line) && *first && *first != '#' &&
            (!is_state(first) ||
             (after_blank &&
              (seen.count == 0 ? self->count == 0 : line[strlen(line) - 1] == ' ')))) {
            begin_utterance(self, trimmed(line), &seen);
        } else if (self->count == 0 && *first && *first != '#' && !strchr("0123456789", *first) &&
                   text->line_number <= MOST_TITLES && !strchr(line, '\t')) {
            notice_title(text, text->line_number, line);
        } else if (*first && *first != '#' && seen.keeping) {
            TRY(RESERVE(self->numbers, self->capacity, self->count + 1, text->report.error));
            TRY(append_string(&self->text, line, text->report.error));
            self->numbers[self->count++] = text->line_number;
        }
        after_blank = !*first || (after_blank && *first == '#');
    }
    if (is_given(self->keys, "record") ? seen.matches != 1 : seen.count > 1)
        return FAIL_AT(text, 0, "choose one of its %" PRId64 " lattices with record=NAME: %s",
                       seen.count, seen.listed);
    return TT_OK;
}

/* Tabs alone separate the fields if they do so on every line, so that a label may be a blank or
 * have one in it. OpenFst itself also splits at blanks, which matters if a number follows one. */
static void find_separator(listing *self) {
    const char *text = self->text.data;
    int64_t doubtful = 0;
    self->tabs = true;
    for (int64_t k = 0; k < self->count; k++, text += strlen(text) + 1) {
        const char *line = text + strspn(text, " \t"), *tab = strchr(line, '\t'),
                   *last = last_word(line), *before = last;
        char word[NUMBER_SIZE];
        self->tabs &=
            is_one_word(line) || (tab && line + strspn(line, "0123456789 ") == tab &&
                                  tab[1] != '\t' && !memchr(line, ' ', (size_t)(tab - line - 1)));
        while (before > line && before[-1] == ' ')
            before--;
        snprintf(word, sizeof word, "%s", last);
        if (!doubtful && before > line && before[-1] != '\t' && looks_numeric(trimmed(word)))
            doubtful = self->numbers[k];
    }
    if (integer_of(self->keys, "separator") != ANY_SEPARATOR) {
        self->tabs = integer_of(self->keys, "separator") == TAB;
    } else if (self->tabs && doubtful) {
        note_at_line(
            &self->in.text, doubtful,
            "blanks are read as separators too: if they are part of a label, give separator=tab");
        self->tabs = false;
    }
}

/* Notes, for each form, the first line that can only be of it. */
static tt_status gather_evidence(listing *self, const arc_line *line, void *context) {
    int64_t *evidence = context;
    const char *last = line->fields[max64(0, line->count - 1)];
    double cost;
    bool weighs = self->kaldi ? kaldi_cost(last, &cost) : looks_numeric(last);
    fst_form form = EITHER_FORM;
    if (line->count == 5 || (line->count == 4 && !weighs && !is_infinite(last)))
        form = TRANSDUCER;
    else if (line->count == 3 || (line->count == 4 && count_in(last) < 0))
        form = ACCEPTOR;
    if (line->count > 2 && evidence[form] == 0 && !(line->count == 3 && line->open_ended))
        evidence[form] = line->number;
    return TT_OK;
}

static tt_status find_form(listing *self) {
    int64_t evidence[3] = {0};
    TRY(each_line(self, gather_evidence, evidence, false));
    self->form = evidence[TRANSDUCER] ? TRANSDUCER : ACCEPTOR;
    if (is_given(self->keys, "acceptor"))
        self->form = integer_of(self->keys, "acceptor") ? ACCEPTOR : TRANSDUCER;
    else if (evidence[EITHER_FORM] && !evidence[ACCEPTOR] && !evidence[TRANSDUCER])
        return FAIL_AT(&self->in.text, evidence[EITHER_FORM],
                       "is the fourth field a weight or an "
                       "output label? Give acceptor=true for a weight, or acceptor=false");
    else if (evidence[ACCEPTOR] && evidence[TRANSDUCER])
        note_at_line(&self->in.text, evidence[ACCEPTOR],
                     "other arcs have two labels, so the fourth field is read as an output label, "
                     "as OpenFst reads it "
                     "(acceptor=false): if it is a weight, write both labels before it");
    return TT_OK;
}

static tt_status add_line(listing *self, const arc_line *line, void *context) {
    automaton *into = context;
    table *in = &self->in;
    const char *const *fields = line->fields;
    int64_t unweighted = line->count <= 2 ? 1 : self->form == ACCEPTOR ? 3 : 4, state;
    if (line->count + line->open_ended < unweighted || line->count > unweighted + 1)
        return FAIL_ROW(in, "%" PRId64 " fields do not make an arc of %s", line->count,
                        self->form == ACCEPTOR ? "an acceptor" : "a transducer");
    if (!is_state(fields[0]) || (line->count > 2 && !is_state(fields[1])))
        return FAIL_ROW(in, "states must be numbers, as fstprint writes them without --ssymbols");
    TRY(intern(&into->graph.names, fields[0], &state, into->graph.error));
    const char *field = line->count > unweighted ? fields[unweighted] : "0";
    numeral weight;
    double cost;
    if (line->count > 2 && strcmp(fields[2], "-1") == 0 && !is_given(self->keys, "objective") &&
        !self->doubted) {
        note_at_line(&in->text, line->number,
                     "the label -1 marks k2's form, whose numbers are scores. They are read as "
                     "costs, which gives the worst path: objective=max gives the best");
        self->doubted = true;
    }
    if (is_infinite(field) && integer_of(self->keys, "objective"))
        return FAIL_ROW(in, "a score cannot be infinite");
    if (is_infinite(field) ||
        (integer_of(self->keys, "objective") && *field == '-' && is_infinite(field + 1)))
        return line->count > 2 ? TT_OK : withdraw_final(into, state);
    if (self->kaldi && kaldi_cost(field, &cost))
        weight = numeral_of(cost);
    else
        TRY(table_number(in, field, "weight", &weight));
    if (line->count <= 2)
        return add_transition(into, fields[0], NULL, "", "", &weight);
    return add_transition(into, fields[0], fields[1], fields[2], fields[unweighted - 1], &weight);
}

static tt_status read_opened(listing *self, automaton *into) {
    const row *none;
    TRY(look_ahead(&self->in.text));
    find_dialect(self);
    TRY(keep_lines(self));
    find_separator(self);
    TRY(find_form(self));
    TRY(each_line(self, add_line, into, true));
    TRY(next_row(&self->in, &none)); /* at the end, this judges the decimal marks */
    drop_withdrawn(into);
    if (into->finals == 0)
        return FAIL_AT(&self->in.text, 0,
                       "no state is final: a line with a state alone makes it so");
    tell_reading(self->in.text.report,
                 "%s of %" PRId64 " state%s and %" PRId64 " arc%s, which starts at %s%s",
                 self->kaldi
                     ? (self->form == ACCEPTOR ? "a compact Kaldi lattice" : "a Kaldi lattice")
                 : self->form == ACCEPTOR ? "an acceptor"
                                          : "a transducer",
                 COUNTED(into->graph.names.count), COUNTED(into->graph.count - into->finals),
                 name_at(&into->graph.names, 0),
                 self->kaldi ? "; the two costs are added, and any ids are left out" : "");
    return TT_OK;
}

tt_status read_openfst(automaton *into, const settings *keys, reporter report) {
    listing self = {.keys = keys};
    tt_status status = text_open(&self.in.text, into->graph.path, report);
    self.in.text.keep_blanks = true;
    if (status == TT_OK)
        status = read_opened(&self, into);
    table_close(&self.in);
    free(self.text.data);
    free(self.scratch.data);
    free(self.numbers);
    return status;
}
