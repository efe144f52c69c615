/* An alignment as CIGAR, side by side, or as SAM. `I` uses a letter of a, and `D` one of b. */
#include "core/words.h"
#include "format/names.h"
#include "sequences/runs.h"
#include "solver/answers/answer.h"
#include "solver/answers/view.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { CIGAR, VIEW, SAM };

typedef struct {
    bool begun;
    int64_t a_start, b_start, a, b;
    int64_t columns, differences;
    /* A read is mapped only if one of its letters is paired, so SAM holds the first gaps back. */
    bool mapped;
    char held[4 * NUMBER_SIZE];
    side_by_side view;
} tracker;

/* The notes of an alignment. */
enum { A_NAME, B_NAME, QUALITIES, STRAND, WHOLE_B };

/* For what every short read needs, where printf would take longer than the alignment. */
static void put_text(const answer *out, const char *before, const char *text, char after) {
    for (; *before; before++)
        putc_unlocked(*before, out->file);
    for (; *text; text++)
        putc_unlocked(*text, out->file);
    putc_unlocked(after, out->file);
}

/* Writes a record's name, with '_' for each character that SAM forbids there. */
static void write_name(const answer *out, bool of_a) {
    const char *name = note_at(out, of_a ? A_NAME : B_NAME);
    if (!*name)
        name = of_a ? "a" : "b";
    for (int k = 0; name[k] && (k < 254 || !of_a); k++) {
        const char *forbidden = of_a ? "@" : k == 0 ? "\\,\"`'()[]{}<>*=" : "\\,\"`'()[]{}<>";
        putc_unlocked(name[k] > ' ' && name[k] <= '~' && !strchr(forbidden, name[k]) ? name[k]
                                                                                     : '_',
                      out->file);
    }
}

static bool is_reversed(const answer *out) {
    return out->model && out->model->reversed;
}

static void write_qualities(const answer *out, int64_t length) {
    const char *qualities = out->read ? out->read->qualities : note_at(out, QUALITIES);
    bool usable = length > 0 && (int64_t)strlen(qualities) == length;
    for (int64_t k = 0; usable && k < length; k++)
        usable = qualities[k] > ' ' && qualities[k] <= '~';
    fputs(usable ? "\t" : "\t*", out->file);
    for (int64_t k = 0; usable && k < length; k++)
        putc_unlocked(qualities[is_reversed(out) ? length - 1 - k : k], out->file);
}

static void write_head(const answer *out) {
    int64_t length = out->sizes.b_length;
    if (out->format != SAM)
        return;
    fputs("@HD\tVN:1.6\tSO:unknown\n", out->file);
    if (length > 0) {
        fputs("@SQ\tSN:", out->file);
        write_name(out, false);
        fprintf(out->file, "\tLN:%" PRId64 "\n",
                max64(length, strtoll(note_at(out, WHOLE_B), NULL, 10)));
    }
    fprintf(out->file, "@PG\tID:thintrace\tPN:thintrace\tVN:%s\n", tt_version());
}

static void begin_sam(const answer *out, const tracker *at, bool mapped_at_all) {
    int64_t length = out->sizes.b_length;
    if (!out->read)
        write_head(out);
    write_name(out, true);
    if (!mapped_at_all) {
        fputs(is_reversed(out) ? "\t20\t*\t0\t0\t*" : "\t4\t*\t0\t0\t*", out->file);
        return;
    }
    fputs(is_reversed(out) ? "\t16\t" : "\t0\t", out->file);
    write_name(out, false);
    fprintf(out->file, "\t%" PRId64 "\t255\t", min64(at->b_start + 1, length));
    if (at->a_start > 0)
        fprintf(out->file, "%" PRId64 "S", at->a_start);
}

static void end_sam(const answer *out, const tracker *at, tt_value value) {
    int64_t length = out->sizes.a_length;
    if (!at->mapped)
        begin_sam(out, at, false);
    else if (at->a < length)
        fprintf(out->file, "%" PRId64 "S", length - at->a);
    fputs(length ? "\t*\t0\t0\t" : "\t*\t0\t0\t*", out->file);
    for (int64_t k = 0; k < length; k++)
        putc_unlocked(isalpha((unsigned char)letter_of(out->model, true, k))
                          ? letter_of(out->model, true, k)
                          : 'X',
                      out->file);
    write_qualities(out, length);
    if (at->mapped)
        fprintf(out->file, "\tNM:i:%" PRId64, at->differences);
    double score = out->dag->divisor > 1
                       ? value.real
                       : (double)oriented(out->model->objective, TT_INTEGER, value).integer;
    if (score == rint(score) && score >= INT32_MIN && score <= INT32_MAX) /* all that AS can hold */
        fprintf(out->file, "\tAS:i:%" PRId64, (int64_t)score);
    if (out->dag->divisor > 1)
        fprintf(out->file, "\tas:f:%.15g", value.real);
    putc_unlocked('\n', out->file);
}

static void write_unaligned(const answer *out) {
    const char *letters = out->read->letters;
    if (out->format != SAM) {
        fprintf(out->file, ">%s\n*\n", out->read->name);
        return;
    }
    begin_sam(out, NULL, false);
    fputs(*letters ? "\t*\t0\t0\t" : "\t*\t0\t0\t*", out->file);
    for (const char *at = letters; *at; at++)
        putc_unlocked(isalpha((unsigned char)*at) ? *at : 'X', out->file);
    write_qualities(out, (int64_t)strlen(letters));
    putc_unlocked('\n', out->file);
}

static tt_status write_run(answer *out, const int64_t *run) {
    tracker *at = out->state;
    char operation = (char)run[RUN_OPERATION];
    at->a = run[RUN_A];
    at->b = run[RUN_B];
    if (!at->begun && out->read && out->format != SAM)
        put_text(out, ">", out->read->name, '\n');
    if (!at->begun) {
        at->view.a = at->a_start = at->a;
        at->view.b = at->b_start = at->b;
    }
    at->columns += run[RUN_LENGTH];
    at->differences += operation == '=' ? 0 : run[RUN_LENGTH];
    for (int64_t k = 0; out->format == SAM && operation == '=' && k < run[RUN_LENGTH];
         k++) /* SAM's NM knows only four matches */
        at->differences += !strchr("ACGT", letter_of(out->model, true, at->a + k));
    if (out->format == SAM && operation && !at->mapped) {
        size_t held = strlen(at->held);
        if (strchr("ID", operation) && held + NUMBER_SIZE < sizeof at->held) {
            snprintf(at->held + held, NUMBER_SIZE, "%" PRId64 "%c", run[RUN_LENGTH], operation);
        } else {
            begin_sam(out, at, at->mapped = true);
            fputs(at->held, out->file);
        }
    }
    at->begun = true;
    for (int64_t k = 0; out->format == VIEW && k < run[RUN_LENGTH]; k++)
        view_column(&at->view, out->file, operation,
                    (char)(operation == 'D' ? 0 : letter_of(out->model, true, at->view.a)),
                    (char)(operation == 'I' ? 0 : letter_of(out->model, false, at->view.b)));
    if (operation && (out->format == CIGAR || at->mapped))
        put_text(out, "", digits_of(run[RUN_LENGTH], (char[DIGITS_SIZE]){0}), operation);
    return TT_OK;
}

static void finish(answer *out, tt_value value) {
    tracker *at = out->state;
    view_flush(&at->view, out->file);
    if (out->format == VIEW && is_reversed(out))
        fputs("\na is shown as its reverse complement\n", out->file);
    if (out->format == SAM)
        end_sam(out, at, value);
    if (out->format != CIGAR)
        return;
    put_text(out, "", at->columns ? "" : "*", '\n');
    if (out->sizes.open_ended)
        fprintf(out->file, "a\t%" PRId64 "\t%" PRId64 "\nb\t%" PRId64 "\t%" PRId64 "\n",
                at->a_start, at->a, at->b_start, at->b);
    if (*note_at(out, STRAND))
        fprintf(out->file, "strand\t%s\n", is_reversed(out) ? "-" : "+");
}

const answer_type alignment_answer = {
    "cigar view sam", TT_ALIGNMENT,   sizeof(tracker), write_run, finish, NULL, NULL,
    write_head,       write_unaligned};
