/* Alignments of a sequence to another, and to a graph. */
#include "draw.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    char *letters;
    int64_t length, room;
} sequence_draft;

static sequence_draft draft(int64_t room) {
    return (sequence_draft){pool_array(room + 1, 1), 0, room};
}

static void append(sequence_draft *to, char letter) {
    if (to->length < to->room)
        to->letters[to->length++] = letter;
}

/* Appends a stretch that is random, periodic or constant. */
static void append_stretch(sequence_draft *to, int64_t count, int64_t alphabet, uint64_t *random) {
    int64_t period = one_in(random, 3) ? of_any_scale(random, 1, 60) : count;
    for (int64_t k = 0; k < count && to->length < to->room; k++)
        append(to, *(k < period ? &"ACGTWKYMNR"[random_below(random, alphabet)]
                                : &to->letters[to->length - period]));
}

static void fill(sequence_draft *to, int64_t length, int64_t alphabet, uint64_t *random) {
    while (to->length < min64(length, to->room))
        append_stretch(to, min64(length - to->length, between(random, 1, 600)), alphabet, random);
}

/* Appends a copy with small errors, which now and then skips, inserts or repeats a stretch. */
static void append_copy(sequence_draft *to, const char *from, int64_t count, int64_t alphabet,
                        uint64_t *random) {
    int64_t rate = of_any_scale(random, 3, 3000), longest = one_in(random, 2) ? 400 : 20;
    for (int64_t k = 0; k < count && to->length < to->room;) {
        int64_t kind = random_below(random, 1500), size = between(random, 1, longest);
        if (kind > 2)
            size = one_in(random, rate);
        if (size == 0)
            append(to, from[k++]);
        else if (kind == 2)
            k = max64(0, k - size);
        else
            append_stretch(to, kind % 3 == 0 ? 0 : size, alphabet, random);
        k += kind != 2 && kind % 3 != 1 ? size : 0;
    }
}

static void turn_about(sequence_draft *query) {
    char *copy = text("%s", query->letters);
    for (int64_t k = 0; k < query->length; k++) {
        const char *letters = "ACGTWKYMNR", *at = strchr(letters, copy[query->length - 1 - k]);
        query->letters[k] = "TGCAWMRKNY"[at - letters];
    }
}

static int64_t draw_alphabet(uint64_t *random) {
    static const int64_t sizes[] = {1, 2, 2, 4, 4, 4, 4, 4, 10};
    return ONE_OF(random, sizes);
}

static tt_scores draw_scores(tt_mode mode, bool must_gain, uint64_t *random) {
    /* Match, mismatch, opening and extension. The last six are at or past the limits of lanes. */
    static const double rows[][4] = {{0, -4, -6, -2},   {2, -3, -5, -1},        {1, -1, 0, -1},
                                     {2, -4, -4, -2},   {1, -90, -2, -1},       {0, -1, -3, 0},
                                     {1, -1, -4, 0},    {-3, -5, 0, -1},        {-1, -3, 0, -2},
                                     {0, 0, 0, 0},      {1.5, -2, -3, -.5},     {2, -60, -29, -1},
                                     {100, -7, 0, -10}, {3, -60, -29, -1},      {28, -30, 0, -4},
                                     {14, -30, 0, -18}, {5e3, -4e3, -9e3, -700}};
    for (;;) {
        int64_t kind = random_below(random, 10);
        const double *row = rows[random_below(random, one_in(random, 2) ? 4 : COUNT_OF(rows))];
        if (kind == 0)
            return tt_usual_scores(TT_AFFINE, mode, one_in(random, 2) ? "BLOSUM62" : "DNAFULL");
        if (kind == 1 && mode != TT_LOCAL)
            return (tt_scores){.scoring = TT_LCS};
        if (kind <= 4 && !must_gain)
            return (tt_scores){.scoring = TT_EDIT};
        if (row[0] > 0 || !must_gain)
            return (tt_scores){.scoring = row[2] < 0 || one_in(random, 4) ? TT_AFFINE : TT_LINEAR,
                               .match = row[0],
                               .mismatch = row[1],
                               .gap_open = row[2],
                               .gap_extend = row[3]};
    }
}

static const char *scores_in_words(tt_scores scores) {
    return text("scoring %d (%g %g %g %g %s)", scores.scoring, scores.match, scores.mismatch,
                scores.gap_open, scores.gap_extend, scores.matrix_name ? scores.matrix_name : "");
}

/* Makes the longer side unrelated to the shorter, or a copy of it, or a text that holds copies of
 * it or of its parts. */
static sequence_draft draw_partner(const sequence_draft *given, int64_t longest, int64_t alphabet,
                                   uint64_t *random) {
    sequence_draft made = draft(longest);
    int64_t kind = random_below(random, 8), length = given->length;
    if (kind == 0)
        fill(&made, telling_size(random, 0, longest), alphabet, random);
    else if (kind < 4)
        append_copy(&made, given->letters, length, alphabet, random);
    for (int64_t copies = kind < 4 ? 0 : between(random, 1, 3); copies > 0; copies--) {
        int64_t first = one_in(random, 4) ? random_below(random, length + 1) : 0,
                end = one_in(random, 4) ? between(random, first, length) : length;
        if (!one_in(random, 4))
            fill(&made, made.length + of_any_scale(random, 1, longest / 2), alphabet, random);
        append_copy(&made, given->letters + first, end - first, alphabet, random);
    }
    if (kind >= 4 && !one_in(random, 3))
        fill(&made, made.length + of_any_scale(random, 1, longest / 2), alphabet, random);
    return made;
}

static instance define_pair(tt_alignment pair) {
    instance made = {.what = text("%" PRId64 " by %" PRId64 ", mode %d, free ends %" PRId64
                                  ", band %" PRId64 ", %s",
                                  pair.a_length, pair.b_length, pair.mode, pair.free_ends,
                                  pair.banded ? pair.band : -1, scores_in_words(pair.scores))};
    tt_error error;
    must_define(tt_define_alignment(&pair, &made.dag, &error), &error, made.what);
    for (int k = 0; k < 2 && made.dag->other; k++) {
        pair.strand = TT_FORWARD_STRAND;
        pair.reverse_complement = k;
        must_define(tt_define_alignment(&pair, &made.strands[k], &error), &error, made.what);
    }
    return made;
}

static instance draw_pair(int64_t length, int64_t longest, uint64_t *random) {
    static const tt_mode modes[] = {TT_GLOBAL,     TT_GLOBAL, TT_GLOBAL, TT_SEMIGLOBAL,
                                    TT_SEMIGLOBAL, TT_LOCAL,  TT_OVERLAP};
    int64_t alphabet = draw_alphabet(random);
    sequence_draft first = draft(length);
    fill(&first, length, alphabet, random);
    sequence_draft second = draw_partner(&first, longest, alphabet, random);
    sequence_draft *a = one_in(random, 4) ? &second : &first, *b = a == &first ? &second : &first;
    tt_alignment pair = {.size = sizeof pair,
                         .a = a->letters,
                         .b = b->letters,
                         .a_length = a->length,
                         .b_length = b->length,
                         .mode = ONE_OF(random, modes),
                         .strand = one_in(random, 3) ? TT_BOTH_STRANDS : TT_FORWARD_STRAND};
    if (pair.mode == TT_GLOBAL && one_in(random, 3))
        pair.free_ends = between(random, 1, 15);
    pair.banded = one_in(random, length > 1000 ? 3 : 10);
    pair.band = 2 * (llabs(a->length - b->length) + of_any_scale(random, 1, 1500));
    bool may_be_empty = (pair.free_ends & TT_A_START && pair.free_ends & TT_B_END) ||
                        (pair.free_ends & TT_B_START && pair.free_ends & TT_A_END);
    pair.scores = draw_scores(pair.mode, may_be_empty || pair.mode >= TT_LOCAL, random);
    if (pair.strand == TT_BOTH_STRANDS && one_in(random, 2))
        turn_about(a);
    return define_pair(pair);
}

/* A global pair that diagonal transitions serve, often with waves wider than their tiles. */
instance draw_similar_pair(uint64_t *random) {
    const bool wide = one_in(random, 3);
    int64_t alphabet = draw_alphabet(random), length = of_any_scale(random, wide ? 2000 : 40, 2400);
    sequence_draft first = draft(length), second = draft(2 * length);
    fill(&first, length, alphabet, random);
    for (int64_t k = 0, rate = of_any_scale(random, 8, wide ? 24 : 100); k < length; k++) {
        int64_t kind = one_in(random, rate) ? random_below(random, 3) : -1;
        append_stretch(&second,
                       kind < 1    ? 0
                       : kind == 1 ? 1
                                   : of_any_scale(random, 1, 9),
                       alphabet, random);
        if (kind < 0 || kind == 2)
            append(&second, first.letters[k]);
    }
    sequence_draft *a = one_in(random, 2) ? &second : &first, *b = a == &first ? &second : &first;
    bool both = one_in(random, 4);
    if (both && one_in(random, 2))
        turn_about(a);
    return define_pair((tt_alignment){.size = sizeof(tt_alignment),
                                      .a = a->letters,
                                      .b = b->letters,
                                      .a_length = a->length,
                                      .b_length = b->length,
                                      .strand = both ? TT_BOTH_STRANDS : TT_FORWARD_STRAND,
                                      .scores = draw_scores(TT_GLOBAL, false, random)});
}

instance draw_alignment(uint64_t *random) {
    int64_t length = telling_size(random, one_in(random, 6) ? 0 : 100, 1200);
    return draw_pair(length, max64(3 * length / 2, min64(5000, 900000 / (length + 1))), random);
}

/* Wide enough for threads, and for a band that is pruned. */
instance draw_wide_alignment(uint64_t *random) {
    int64_t length = telling_size(random, 2040, 2400);
    return draw_pair(length, length + 300, random);
}

typedef struct {
    sequence_draft letters;
    int64_t *ends, segments, *link_ends, links;
} graph_draft;

static int64_t add_segment(graph_draft *graph, const char *letters, int64_t count) {
    for (int64_t k = 0; k < count; k++)
        append(&graph->letters, letters[k]);
    graph->ends[graph->segments] = graph->letters.length;
    return graph->segments++;
}

static void add_link(graph_draft *graph, int64_t from, int64_t to) {
    graph->link_ends[2 * graph->links] = from;
    graph->link_ends[2 * graph->links++ + 1] = to;
}

/* Cuts a text into a chain of segments. Branches repeat parts of the text and may skip far ahead,
 * and some places have many short ones side by side. A few begin or end nowhere. */
static graph_draft draw_branches(const sequence_draft *walk, uint64_t *random) {
    enum { MOST_CHAINED = 24, MOST_BRANCHES = 90, LONGEST_BRANCH = 300 };
    int64_t most = MOST_CHAINED + MOST_BRANCHES;
    graph_draft graph = {.letters = draft(walk->length + (int64_t)MOST_BRANCHES * LONGEST_BRANCH),
                         .ends = pool_array(most, 8),
                         .link_ends = pool_array(4 * most, 8)};
    for (int64_t at = 0, size; at < walk->length; at += size) {
        size = graph.segments + 1 < MOST_CHAINED ? of_any_scale(random, 1, 400) : walk->length;
        size = min64(size, walk->length - at);
        if (add_segment(&graph, walk->letters + at, size) > 0)
            add_link(&graph, graph.segments - 2, graph.segments - 1);
    }
    for (int64_t from = 0, chained = graph.segments; from + 1 < chained; from++) {
        int64_t to = min64(chained - 1, from + between(random, 1, 5));
        int64_t count = one_in(random, 20) ? between(random, 2, 60) : one_in(random, 2);
        for (int64_t k = 0; k < count && graph.segments < most; k++) {
            int64_t first = random_below(random, walk->length),
                    size = of_any_scale(random, 1, count > 1 ? 8 : LONGEST_BRANCH);
            int64_t branch =
                add_segment(&graph, walk->letters + first, min64(size, walk->length - first));
            if (!one_in(random, 30))
                add_link(&graph, from, branch);
            if (!one_in(random, 30))
                add_link(&graph, branch, to);
        }
    }
    return graph;
}

instance draw_graph(uint64_t *random) {
    static const tt_mode modes[] = {TT_GLOBAL, TT_GLOBAL, TT_SEMIGLOBAL, TT_SEMIGLOBAL, TT_LOCAL};
    int64_t alphabet = draw_alphabet(random),
            length = telling_size(random, one_in(random, 6) ? 1 : 60, 800);
    sequence_draft query = draft(length);
    fill(&query, length, alphabet, random);
    sequence_draft walk = draw_partner(&query, 1200, alphabet, random);
    if (walk.length == 0)
        append(&walk, 'A');
    graph_draft graph = draw_branches(&walk, random);
    tt_graph_alignment problem = {.size = sizeof problem,
                                  .a = query.letters,
                                  .a_length = query.length,
                                  .segments = graph.segments,
                                  .letters = graph.letters.letters,
                                  .ends = graph.ends,
                                  .links = graph.links,
                                  .link_ends = graph.link_ends,
                                  .mode = ONE_OF(random, modes),
                                  .strand =
                                      one_in(random, 3) ? TT_BOTH_STRANDS : TT_FORWARD_STRAND};
    problem.scores = draw_scores(problem.mode, problem.mode == TT_LOCAL, random);
    if (problem.strand == TT_BOTH_STRANDS && one_in(random, 2))
        turn_about(&query);
    instance made = {.what = text("%" PRId64 " letters against %" PRId64 " in %" PRId64
                                  " segments, mode %d, %s",
                                  length, graph.letters.length, graph.segments, problem.mode,
                                  scores_in_words(problem.scores))};
    tt_error error;
    must_define(tt_define_graph_alignment(&problem, &made.dag, &error), &error, made.what);
    for (int k = 0; k < 2 && made.dag->other; k++) {
        problem.strand = TT_FORWARD_STRAND;
        problem.reverse_complement = k;
        must_define(tt_define_graph_alignment(&problem, &made.strands[k], &error), &error,
                    made.what);
    }
    return made;
}
