#include "readers/gfa.h"

#include "core/limits.h"
#include "readers/names.h"
#include "sequences/letters.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int64_t begin, length; /* in the letters; the length is 0 until its S line comes */
    int64_t line;          /* on which it was first named */
    int64_t parent;        /* in a forest of linked segments, */
    bool turned;           /* and whether it runs against that one */
} segment;

typedef struct {
    text_reader text;
    name_set names;
    bytes segments, letters;
    bytes links; /* pairs of 2 * segment + 1 if it is reversed */
    bytes order; /* the segments, as their S lines come */
    bool twisted;
} gfa_reader;

tt_status end_segment(segment_graph *self, bool reversed, const char *name, tt_error *error) {
    TRY(append(&self->ends, &self->letters.size, sizeof(int64_t), error));
    TRY(append_text(&self->names, reversed ? "<" : ">", error));
    return append_string(&self->names, name, error);
}

tt_status add_link(segment_graph *self, int64_t from, int64_t to, tt_error *error) {
    return append(&self->links, (const int64_t[]){from, to}, sizeof(int64_t[2]), error);
}

void free_segments(segment_graph *self) {
    free(self->letters.data);
    free(self->ends.data);
    free(self->links.data);
    free(self->names.data);
}

static segment *segment_at(const gfa_reader *self, int64_t number) {
    return (segment *)self->segments.data + number;
}

static tt_status name_segment(gfa_reader *self, const char *name, int64_t *number) {
    int64_t known = self->names.count;
    TRY(intern(&self->names, name, number, self->text.report.error));
    segment fresh = {.line = self->text.line_number, .parent = *number};
    return *number < known ? TT_OK
                           : append(&self->segments, &fresh, sizeof fresh, self->text.report.error);
}

static tt_status read_segment(gfa_reader *self, char **fields, int count) {
    int64_t number;
    if (count < 3 || strcmp(fields[2], "*") == 0)
        return FAIL_HERE(&self->text, "this segment has no letters");
    for (char *letter = fields[2]; *letter; letter++)
        if (!isalpha((unsigned char)*letter))
            return FAIL_HERE(&self->text,
                             isdigit((unsigned char)*letter)
                                 ? "a segment's letters cannot be digits: is this GFA 2?"
                                 : "a segment may hold only letters");
    TRY(name_segment(self, fields[1], &number));
    segment *made = segment_at(self, number);
    if (made->length > 0)
        return FAIL_HERE(&self->text, "the segment \"%.60s\" is there twice", fields[1]);
    made->begin = self->letters.size;
    made->length = (int64_t)strlen(fields[2]);
    TRY(append(&self->order, &number, sizeof number, self->text.report.error));
    return append_text(&self->letters, fields[2], self->text.report.error);
}

/* Returns the root of the segment's tree, and leaves the segment right below it. */
static int64_t root_of(const gfa_reader *self, int64_t number) {
    int64_t root = number;
    bool turned = false;
    for (; segment_at(self, root)->parent != root; root = segment_at(self, root)->parent)
        turned ^= segment_at(self, root)->turned;
    while (number != root) {
        segment *at = segment_at(self, number);
        bool was = at->turned;
        number = at->parent;
        at->parent = root;
        at->turned = turned;
        turned ^= was;
    }
    return root;
}

static tt_status read_link(gfa_reader *self, char **fields, int count) {
    int64_t ends[2], roots[2];
    if (count < 5 || !strchr("+-", *fields[2]) || fields[2][1] || !strchr("+-", *fields[4]) ||
        fields[4][1])
        return FAIL_HERE(&self->text, "expected a link: L, a segment, + or -, a segment, + or -");
    if (count > 5 && strcmp(fields[5], "*") != 0 && strcmp(fields[5], "0M") != 0)
        return FAIL_HERE(
            &self->text,
            "this link overlaps by %.20s, and only 0M and * are read: make the graph blunt first",
            fields[5]);
    bool against = *fields[2] != *fields[4];
    for (int k = 0; k < 2; k++) {
        TRY(name_segment(self, fields[1 + 2 * k], &ends[k]));
        roots[k] = root_of(self, ends[k]);
        against ^= segment_at(self, ends[k])->turned;
        ends[k] = 2 * ends[k] + (*fields[2 + 2 * k] == '-');
    }
    segment *later = segment_at(self, max64(roots[0], roots[1]));
    self->twisted |= roots[0] == roots[1] && against;
    later->parent = min64(roots[0], roots[1]);
    later->turned = roots[0] != roots[1] && against;
    return append(&self->links, ends, sizeof ends, self->text.report.error);
}

static tt_status read_lines(gfa_reader *self) {
    for (char *line, *rest, *fields[6];
         self->letters.size + self->links.size / 16 <= MAX_GRAPH_ROWS / 2;) {
        TRY(next_content(&self->text, &line));
        if (!line)
            return TT_OK;
        int count = 0;
        while (count < 6 && (fields[count] = strtok_r(count ? NULL : line, " \t", &rest)))
            count++;
        if (count == 0 || fields[0][1] || !strchr("HSLPWCJA", *fields[0]))
            return FAIL_HERE(&self->text,
                             "expected a line of GFA 1, which begins with H, S, L, P or W");
        if (strchr("CJ", *fields[0]))
            return FAIL_HERE(&self->text,
                             "containments and jumps are not read: remove these lines");
        TRY(*fields[0] == 'S'   ? read_segment(self, fields, count)
            : *fields[0] == 'L' ? read_link(self, fields, count)
                                : TT_OK);
    }
    return FAIL(self->text.report.error, TT_LIMIT,
                "%s: a graph may have at most 1.25e8 letters and links", self->text.path);
}

static tt_status add_segment(gfa_reader *self, int64_t number, bool reversed, segment_graph *into) {
    const segment *given = segment_at(self, number);
    const char *name = name_at(&self->names, number);
    TRY(append(&into->letters, NULL, given->length, self->text.report.error));
    tt_error cause;
    if (store_letters(self->letters.data + given->begin, given->length, reversed, NULL, name,
                      (uint8_t *)into->letters.data + into->letters.size - given->length,
                      &cause) != TT_OK)
        return FAIL_AT(&self->text, given->line, "%s", cause.message);
    return end_segment(into, reversed, name, self->text.report.error);
}

/* Each segment's `parent` becomes its place in the file. */
static tt_status direct_segments(gfa_reader *self, segment_graph *into) {
    const int64_t count = self->names.count, *order = (const int64_t *)self->order.data;
    for (int64_t k = 0; k < count; k++)
        if (root_of(self, k) >= 0 && segment_at(self, k)->length == 0)
            return FAIL_AT(&self->text, segment_at(self, k)->line,
                           "this link names \"%.60s\", and there is no such segment",
                           name_at(&self->names, k));
    for (int64_t k = 0; k < count * (1 + self->twisted); k++) {
        segment *each = segment_at(self, order[k % count]);
        each->parent = k % count;
        into->turned |= each->turned && !self->twisted;
        TRY(add_segment(self, order[k % count], self->twisted ? k >= count : each->turned, into));
    }
    const int64_t *links = (const int64_t *)self->links.data;
    for (int64_t k = 0; k < self->links.size / 8; k += 2) {
        const segment *from = segment_at(self, links[k] / 2),
                      *to = segment_at(self, links[k + 1] / 2);
        int64_t shift = self->twisted * count, out = links[k] % 2, in = links[k + 1] % 2;
        if (self->twisted || out == from->turned)
            TRY(add_link(into, from->parent + shift * out, to->parent + shift * in,
                         self->text.report.error));
        if (self->twisted || out != from->turned)
            TRY(add_link(into, to->parent + shift * !in, from->parent + shift * !out,
                         self->text.report.error));
    }
    if (self->twisted)
        note_at_line(
            &self->text, 0,
            "some segment is linked on both strands, so a walk may take any in either direction");
    return count > 0 ? TT_OK : FAIL_AT(&self->text, 0, "there are no segments: expected GFA 1");
}

tt_status read_gfa(const char *path, segment_graph *into, reporter report) {
    gfa_reader self = {0};
    tt_status status = text_open(&self.text, path, report);
    status = status == TT_OK ? read_lines(&self) : status;
    status = status == TT_OK ? direct_segments(&self, into) : status;
    text_close(&self.text);
    free_names(&self.names);
    free(self.segments.data);
    free(self.letters.data);
    free(self.links.data);
    free(self.order.data);
    return status;
}
