/* An alignment as CIGAR, side by side, or as SAM. `I` uses a letter of a, and `D` one of b. */
#include "answers/alignment.h"

#include "answers/answer.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum { CIGAR, VIEW, SAM };
enum { VIEW_COLUMNS = 60 };

typedef struct {
    row_hint near;
    int64_t a_start, b_start, a, b;
    int64_t columns, differences;
    char operation; /* of the run that is not written yet */
    int64_t run;
    char lines[3][VIEW_COLUMNS + 1];
    int64_t a_shown, b_shown;
} tracker;

/* Writes a record's name in the characters that SAM allows everywhere. */
static void write_name(const answer *out, bool of_a) {
    const char *name = note_at(out, !of_a);
    if (!*name)
        name = of_a ? "a" : "b";
    for (int k = 0; name[k] && k < 254; k++)
        fputc(isalnum((unsigned char)name[k]) || strchr("!#$%&+./:;?^_|~-", name[k]) ? name[k]
                                                                                     : '_',
              out->file);
}

static void begin_sam(const answer *out, const tracker *at, bool mapped_at_all) {
    int64_t length = side_length(out->model->model, false);
    fputs("@HD\tVN:1.6\tSO:unknown\n", out->file);
    if (length > 0) {
        fputs("@SQ\tSN:", out->file);
        write_name(out, false);
        fprintf(out->file, "\tLN:%" PRId64 "\n", length);
    }
    fprintf(out->file, "@PG\tID:thintrace\tPN:thintrace\tVN:%s\n", tt_version());
    write_name(out, true);
    if (!mapped_at_all) {
        fputs("\t4\t*\t0\t0\t*", out->file);
        return;
    }
    fputs("\t0\t", out->file);
    write_name(out, false);
    fprintf(out->file, "\t%" PRId64 "\t255\t", min64(at->b_start + 1, length));
    if (at->a_start > 0)
        fprintf(out->file, "%" PRId64 "S", at->a_start);
}

static bool is_mapped(const answer *out, const tracker *at) {
    return at->columns > 0 && side_length(out->model->model, false) > 0;
}

static void end_sam(const answer *out, const tracker *at, tt_value value) {
    const lattice *grid = out->model->model;
    int64_t length = side_length(grid, true);
    if (!is_mapped(out, at))
        begin_sam(out, at, false);
    else if (at->a < length)
        fprintf(out->file, "%" PRId64 "S", length - at->a);
    fputs(length ? "\t*\t0\t0\t" : "\t*\t0\t0\t*", out->file);
    for (int64_t k = 0; k < length; k++)
        fputc(isalpha((unsigned char)side_letter(grid, true, k)) ? side_letter(grid, true, k) : 'X',
              out->file);
    fputs("\t*", out->file);
    if (is_mapped(out, at))
        fprintf(out->file, "\tNM:i:%" PRId64, at->differences);
    int64_t score = oriented(out->model->objective, TT_INTEGER, value).integer;
    if (score == (int32_t)score) /* SAM has no room for more */
        fprintf(out->file, "\tAS:i:%" PRId64, score);
    fputc('\n', out->file);
}

static void flush_run(const answer *out, tracker *at) {
    if (at->run > 0 && (out->format == CIGAR || is_mapped(out, at)))
        fprintf(out->file, "%" PRId64 "%c", at->run, at->operation);
    at->run = 0;
}

static void flush_view(const answer *out, tracker *at) {
    if (!*at->lines[0])
        return;
    fprintf(out->file, "%sa %9" PRId64 " %s %" PRId64 "\n%12s%s\nb %9" PRId64 " %s %" PRId64 "\n",
            at->columns > VIEW_COLUMNS ? "\n" : "", min64(at->a_shown + 1, at->a), at->lines[0],
            at->a, "", at->lines[1], min64(at->b_shown + 1, at->b), at->lines[2], at->b);
    memset(at->lines, 0, sizeof at->lines);
    at->a_shown = at->a;
    at->b_shown = at->b;
}

static void add_column(const answer *out, tracker *at, bool uses_a, bool uses_b) {
    const lattice *grid = out->model->model;
    char from_a = (char)(uses_a ? side_letter(grid, true, at->a++) : '-');
    char from_b = (char)(uses_b ? side_letter(grid, false, at->b++) : '-');
    char operation = (char)(!uses_b ? 'I' : !uses_a ? 'D' : from_a == from_b ? '=' : 'X');
    int64_t column = at->columns++ % VIEW_COLUMNS;
    at->differences += operation != '=';
    if (out->format == VIEW) {
        at->lines[0][column] = from_a;
        at->lines[1][column] = (char)(operation == '=' ? '|' : operation == 'X' ? '.' : ' ');
        at->lines[2][column] = from_b;
        if (column + 1 == VIEW_COLUMNS)
            flush_view(out, at);
        return;
    }
    if (out->format == SAM && at->columns == 1 && is_mapped(out, at))
        begin_sam(out, at, true);
    if (operation != at->operation)
        flush_run(out, at);
    at->operation = operation;
    at->run++;
}

static tt_status take_vertex(answer *out, int64_t vertex) {
    const lattice *grid = out->model->model;
    tracker *at = out->state;
    lattice_point point = locate(grid, &at->near, vertex);
    int64_t a = grid->a_outer ? point.row : point.column,
            b = grid->a_outer ? point.column : point.row;
    if (out->previous < 0) {
        at->a_shown = at->a_start = at->a = a;
        at->b_shown = at->b_start = at->b = b;
    }
    if (point.state == ENDED || (a == at->a && b == at->b))
        return TT_OK;
    if ((uint64_t)(a - at->a) > 1 || (uint64_t)(b - at->b) > 1)
        return FAIL(out->error, TT_WRONG_PATH,
                    "the path is no alignment: it jumps to vertex %" PRId64, vertex);
    add_column(out, at, a > at->a, b > at->b);
    return TT_OK;
}

static void finish(answer *out, tt_value value) {
    const lattice *grid = out->model->model;
    tracker *at = out->state;
    flush_view(out, at);
    flush_run(out, at);
    if (out->format == SAM)
        end_sam(out, at, value);
    if (out->format != CIGAR)
        return;
    fputs(at->columns ? "\n" : "*\n", out->file);
    if (grid->open_ended)
        fprintf(out->file, "a\t%" PRId64 "\t%" PRId64 "\nb\t%" PRId64 "\t%" PRId64 "\n",
                at->a_start, at->a, at->b_start, at->b);
}

const answer_type alignment_answer = {"cigar view sam", &alignment_type, sizeof(tracker),
                                      take_vertex, finish};
