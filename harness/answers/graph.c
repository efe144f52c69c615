/* An alignment to a graph as GAF, or side by side. The notes are the query's name, its strand, and
 * each segment's name after '>' or '<'. */
#include "answers/answer.h"
#include "answers/view.h"

#include <inttypes.h>
#include <stdlib.h>

enum { GAF, VIEW };
enum { QUERY_NAME, STRAND, FIRST_SEGMENT };

/* Writes the walk, and gathers its letters. */
static tt_status write_walk(const answer *out, const tt_answer *found, bytes *letters) {
    for (int64_t k = 0; k < found->walk_length; k++)
        fputs(note_at(out, FIRST_SEGMENT + found->walk[k]), out->file);
    fputs(found->walk_length > 0 ? "" : "*", out->file);
    TRY(append(letters, NULL, spell_walk(out->model, found, NULL), out->sink.error));
    return spell_walk(out->model, found, letters->data) >= found->b_end
               ? TT_OK
               : DAMAGED(out->sink.error, "its segments are broken");
}

static void write_view(const answer *out, const tt_answer *found, const char *letters) {
    side_by_side lines = {.a = found->a_begin, .b = found->b_begin};
    fputs("\n\n", out->file);
    for (char *at = found->cigar; *at; at++)
        for (int64_t length = strtoll(at, &at, 10); length > 0; length--)
            view_column(&lines, out->file, *at,
                        (char)(*at == 'D' ? 0 : letter_of(out->model, true, lines.a)),
                        (char)(*at == 'I' ? 0 : letters[lines.b]));
    view_flush(&lines, out->file);
    if (*note_at(out, STRAND) == '-')
        fputs("\na is shown as its reverse complement\n", out->file);
}

static void end_gaf(const answer *out, const tt_answer *found, int64_t walked, tt_value value) {
    int64_t matches = 0, columns = 0;
    for (char *at = found->cigar; *at; at++) {
        int64_t length = strtoll(at, &at, 10);
        columns += length;
        matches += *at == '=' ? length : 0;
    }
    fprintf(out->file,
            "\t%" PRId64 "\t%" PRId64 "\t%" PRId64 "\t%" PRId64 "\t%" PRId64 "\t255\tNM:i:%" PRId64,
            walked, found->b_begin, found->b_end, matches, columns, columns - matches);
    if (out->dag->divisor > 1)
        fprintf(out->file, "\tAS:f:%.15g", value.real);
    else
        fprintf(out->file, "\tAS:i:%" PRId64,
                oriented(out->model->objective, TT_INTEGER, value).integer);
    fprintf(out->file, "%s%s\n", columns > 0 ? "\tcg:Z:" : "", found->cigar);
}

static tt_status write_alignment(answer *out, const tt_answer *found, tt_value value) {
    int64_t length = out->sizes.a_length;
    bool reversed = *note_at(out, STRAND) == '-';
    bytes letters = {0};
    if (out->format == GAF)
        fprintf(out->file, "%s\t%" PRId64 "\t%" PRId64 "\t%" PRId64 "\t%c\t",
                *note_at(out, QUERY_NAME) ? note_at(out, QUERY_NAME) : "a", length,
                reversed ? length - found->a_end : found->a_begin,
                reversed ? length - found->a_begin : found->a_end, reversed ? '-' : '+');
    else
        fputs("b is the walk ", out->file);
    tt_status status = write_walk(out, found, &letters);
    if (status == TT_OK && out->format == GAF)
        end_gaf(out, found, letters.size, value);
    else if (status == TT_OK)
        write_view(out, found, letters.data ? letters.data : "");
    free(letters.data);
    return status;
}

const answer_type graph_answer = {
    .formats = "gaf view", .problem = TT_GRAPH_ALIGNMENT, .write = write_alignment};
