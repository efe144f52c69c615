/* Every problem, plan, kernel and budget against the full table of the scalar twin, on the inputs
 * where pruning can go wrong: repeats, long gaps, unequal lengths, heavy ties and guesses that
 * fail. */
#include "support.h"

#include "vectors/instructions.h"

#include <inttypes.h>
#include <stdio.h>

enum { LONGEST = 6000 };

/* What plans say of their fast paths, and how often each was said since the last check. */
static const char *const fast_paths[] = {"waves",     "trimmed",        "in bits",
                                         "in bytes",  "in local lanes", "1 guess",
                                         "3 guesses", "below the least"};
static int64_t reached[COUNT_OF(fast_paths)];

static void note_plan(const char *plan) {
    for (int64_t k = 0; k < COUNT_OF(fast_paths); k++)
        reached[k] += strstr(plan, fast_paths[k]) != NULL;
}

static void expect_reached(const char *names) {
    for (int64_t k = 0; k < COUNT_OF(fast_paths); k++)
        EXPECT(reached[k] > 0 || !strstr(names, fast_paths[k]), "nothing ran %s", fast_paths[k]);
    memset(reached, 0, sizeof reached);
}

/* PRUNING_ROUNDS=100 makes a longer search. */
static int64_t rounds(int64_t usual) {
    const char *more = getenv("PRUNING_ROUNDS");
    return more ? strtoll(more, NULL, 10) : usual;
}

static const char *const scorings[] = {
    "scoring=edit", "scoring=lcs", "scoring=affine", "scoring=linear",
    "match=2 mismatch=-3 gap_open=-5 gap_extend=-1",
    "match=1 mismatch=-90 gap_open=-2 gap_extend=-1",
    "match=0 mismatch=-1 gap_open=-3 gap_extend=0",
    "match=1 mismatch=-1 gap_open=0 gap_extend=-1 scoring=affine",
    "match=-3 mismatch=-5 gap_extend=-1", "match=0 mismatch=0 gap_open=0 gap_extend=0",
    /* at the limits of 8-bit lanes, and past them */
    "match=2 mismatch=-60 gap_open=-29 gap_extend=-1", "match=100 mismatch=-7 gap_extend=-10",
    "match=3 mismatch=-60 gap_open=-29 gap_extend=-1",
    "match=5000 mismatch=-4000 gap_open=-9000 gap_extend=-700", "matrix=BLOSUM62",
    "matrix=BLOSUM62 mode=local", "mode=local", "mode=local match=1 gap_extend=0 gap_open=-4",
    "mode=local scoring=linear", "mode=semiglobal", "mode=semiglobal scoring=affine",
    "mode=semiglobal matrix=BLOSUM62", "mode=semiglobal scoring=lcs", "mode=overlap",
    "mode=overlap scoring=lcs", "mode=overlap matrix=BLOSUM62", "mode=global free_ends=a_start",
    "mode=global free_ends=a_end,b_end", "mode=global free_ends=b_end scoring=affine",
    "mode=global free_ends=a_start,b_end match=1",
    "mode=global free_ends=a_start,b_start scoring=affine", "mode=semiglobal scoring=linear",
    "mode=semiglobal match=2 gap_open=-4 strand=both",
    "mode=semiglobal match=3 mismatch=-60 gap_open=-28 gap_extend=-1",
    "mode=semiglobal match=-1 mismatch=-3 gap_extend=-2",
    "mode=semiglobal match=0 mismatch=-1 gap_open=-3 gap_extend=0",
    "mode=local match=28 mismatch=-30 gap_extend=-4"};

static int64_t add_letters(char *to, int64_t at, int64_t count, int64_t letters, uint64_t *random) {
    int64_t period = random_below(random, 3) ? LONGEST : 1 + random_below(random, 40);
    for (int64_t k = 0; k < count && at < LONGEST; k++, at++)
        to[at] = (char)(k < period ? "ACGTWKYMNR"[random_below(random, letters)] : to[at - period]);
    return at;
}

/* b copies a with errors, and now and then skips, inserts or repeats a stretch. */
static void put_pair(uint64_t *random) {
    static const int64_t alphabets[] = {1, 2, 2, 4, 4, 4, 4, 10}, rates[] = {3, 10, 30, 100, 2000};
    char *a = pool_array(LONGEST, 1), *b = pool_array(LONGEST, 1);
    int64_t letters = alphabets[random_below(random, COUNT_OF(alphabets))], m = 0, n = 0;
    int64_t rate = rates[random_below(random, COUNT_OF(rates))];
    int64_t gap = random_below(random, 2) ? 500 : 20;
    for (int64_t length = 130 + random_below(random, 1500); m < length;)
        m = add_letters(a, m, 1 + random_below(random, 400), letters, random);
    for (int64_t k = 0; k < m && n < LONGEST / 2;) {
        int64_t event = random_below(random, k == 0 ? 6 : 1500);
        int64_t size = event < 3 ? random_below(random, gap) : !random_below(random, rate);
        if (size == 0)
            b[n++] = a[k++];
        if (event % 3 != 0)
            n = add_letters(b, n, event == 2 ? 0 : size, letters, random);
        k = event == 2 ? max64(0, k - size) : k + (event % 3 != 1 ? size : 0);
    }
    bool swap = random_below(random, 2);
    for (int64_t copies = random_below(random, 2) ? 0 : 3; copies > 0; copies--) { /* far apart */
        n = add_letters(b, n, random_below(random, 700), letters, random);
        for (int64_t k = random_below(random, 9); k < m && n < LONGEST - 1 && copies > 1; k++)
            b[n++] = a[k];
    }
    b[min64(n, LONGEST - 1)] = 0;
    put_text("a", text(">a\n%s\n", swap ? b : a));
    put_text("b", text(">b\n%s\n", swap ? a : b));
}

static void expect_canonical(tt_dag *dag, uint64_t *random, const char *what) {
    static const char *const plans[] = {"auto", "checkpoint", "auto", "auto", "labelled"};
    solution full = SOLVE(dag, .algorithm = "naive", .kernel = "scalar", .no_pruning = true);
    for (instruction_set set = SCALAR; set < INSTRUCTION_SETS && can_run(set); set++) {
        const char *name = instructions_name(set);
        solution value = SOLVE(dag, .algorithm = "value", .kernel = name);
        EXPECT(value.status == full.status && value_of(&value) == value_of(&full),
               "%s, %s: %g, not %g", what, name, value_of(&value), value_of(&full));
        const int64_t budgets[] = {0, 0, 20000 + random_below(random, 200000),
                                   5000 + random_below(random, 40000), 0};
        for (int k = set == SCALAR; k < (set == SCALAR ? 2 : COUNT_OF(plans)); k++) {
            solution found =
                SOLVE(dag, .algorithm = plans[k], .kernel = name, .memory = budgets[k]);
            bool tried = budgets[k] > 0 && found.result.least_bytes > budgets[k];
            if (tried && found.status == TT_LIMIT && found.length == 0 &&
                strstr(found.error.message, text("%" PRId64, found.result.least_bytes)))
                continue;
            EXPECT(found.status == TT_OK && same_path(&found, &full) &&
                       found.result.reversed == full.result.reversed &&
                       (!budgets[k] || found.result.peak_bytes <= budgets[k]),
                   "%s, %s, %s: %s", what, name, found.result.plan, found.error.message);
            note_plan(tried ? "below the least" : found.result.plan);
        }
    }
    tt_close(dag);
}

DEFINE_TEST(alignments_keep_the_canonical_path) {
    for (int open = 0; open < 2; open++) {
        for (int64_t seed = 0; seed < rounds(3) * COUNT_OF(scorings); seed++) {
            const char *scoring = scorings[seed % COUNT_OF(scorings)];
            if (open != (strstr(scoring, "mode=") != NULL))
                continue;
            int64_t mark = pool_mark();
            uint64_t random = random_stream(seed, 0);
            put_pair(&random);
            expect_canonical(make("grid a=a b=b %s", scoring), &random,
                             text("seed %" PRId64 ", %s", seed, scoring));
            pool_release(mark);
        }
        expect_reached(open ? "in bits, in bytes, in local lanes, 1 guess, 3 guesses"
                            : "waves, in bits, in bytes");
    }
}

/* A walk with substitutions, deletions, and branches that repeat it, and a query that keeps near
 * it. */
static void put_graph(uint64_t *random) {
    char *walk = pool_array(LONGEST, 1), *query = pool_array(LONGEST, 1);
    const char *graph = "";
    int64_t letters = random_below(random, 4) ? 4 : 2, length = 0, m = 0,
            count = 4 + random_below(random, 20);
    int64_t rate = 1 << (4 + random_below(random, 7));
    for (int64_t k = 0; k < count; k++) {
        int64_t first = length, size = 1 + random_below(random, random_below(random, 2) ? 300 : 3);
        length = min64(add_letters(walk, length, size, letters, random), LONGEST - 1);
        graph = text("%sS %" PRId64 " %.*s\n", graph, k, (int)max64(1, length - first),
                     walk + min64(first, length - 1));
        int64_t copied = random_below(random, length), far = k + 1 + random_below(random, 5);
        if (k + 1 < count)
            graph = text("%sL %" PRId64 " + %" PRId64 " + 0M\n", graph, k, k + 1);
        if (far < count && random_below(random, 3))
            graph = text("%sS r%" PRId64 " %.*s\nL %" PRId64 " + r%" PRId64 " + 0M\nL r%" PRId64
                         " + %" PRId64 " + 0M\n",
                         graph, k, (int)min64(length - copied, 1 + random_below(random, 400)),
                         walk + copied, k, k, k, far);
    }
    for (int64_t k = random_below(random, 2) * random_below(random, 90);
         k < length && m < LONGEST - 1; k++) {
        int64_t event = random_below(random, rate);
        k += event == 0 ? random_below(random, 30) : 0;
        query[m++] = (char)(event == 1 || k >= length ? 'G' : walk[k]);
        k -= event == 2;
    }
    static const char partner[128] = {['A'] = 'T', ['C'] = 'G', ['G'] = 'C', ['T'] = 'A'};
    for (int64_t k = 0; k < m; k++)
        walk[m - 1 - k] = partner[(uint8_t)query[k]];
    walk[m] = 0;
    put_text("g", graph);
    put_text("a", text(">a\n%sAC\n", random_below(random, 2) ? query : walk));
}

DEFINE_TEST(graphs_keep_the_canonical_path) {
    for (int64_t seed = 0; seed < rounds(1) * COUNT_OF(scorings); seed++) {
        int64_t mark = pool_mark();
        uint64_t random = random_stream(seed, 1);
        const char *scoring = scorings[seed % COUNT_OF(scorings)];
        if (strstr(scoring, "overlap") || strstr(scoring, "free_ends"))
            continue;
        put_graph(&random);
        expect_canonical(make_unsettled(text("graph graph=g a=a %s", scoring)), &random,
                         text("seed %" PRId64 ", %s", seed, scoring));
        pool_release(mark);
    }
    expect_reached("trimmed, 1 guess, below the least");
}

static void expect_each(const char *const *recipes, int64_t count, const char *paths) {
    for (int64_t seed = 0; seed < rounds(1) * count; seed++) {
        int64_t mark = pool_mark();
        uint64_t random = random_stream(seed, 2);
        const char *recipe = text("%s seed=%" PRId64, recipes[seed % count], seed);
        expect_canonical(make("%s", recipe), &random, recipe);
        expect_reached(paths);
        pool_release(mark);
    }
}

DEFINE_TEST(bands_wide_scores_warpings_and_speech_keep_it) {
    static const char *const recipes[] = {
        "band m=2500 n=2100 band=1100 divergence=0.3 scoring=affine",
        "band m=2500 band=1100 divergence=0.9",
        "grid m=2200 divergence=0.02 mode=local match=28 mismatch=-30 gap_extend=-4",
        "grid m=1700 n=1900 divergence=0.02 mode=semiglobal match=14 mismatch=-30 gap_extend=-18",
        "graph m=500 divergence=0.3",
        "graph m=400 mode=local matrix=BLOSUM62 divergence=0.9",
        "dtw m=1100 n=1300",
        "dtw m=1050 dimensions=3 diagonal=2",
        "dtw m=300 n=4000 mode=subsequence",
        "dtw m=600 n=3000 mode=subsequence diagonal=2 dimensions=2",
        "dtw m=900 n=400 mode=subsequence",
        "ctc frames=1500 length=400",
        "ctc frames=900 length=400 tokens=3",
        "ctc frames=1000 length=300 sound=noise"};
    expect_each(recipes, COUNT_OF(recipes), "trimmed");
}

DEFINE_TEST(knapsacks_keep_it) {
    static const char *const recipes[] = {
        "knapsack items=300 capacity=6000",
        "knapsack items=200 capacity=30000 heaviest=900 profits=unrelated",
        "knapsack items=400 capacity=2100 heaviest=12 profits=unrelated",
        "knapsack items=40 capacity=9001 heaviest=3000 profits=equal",
        "knapsack items=50 capacity=2500 heaviest=5000",
        "knapsack items=150 capacity=90000"};
    expect_each(recipes, COUNT_OF(recipes), "trimmed");
    for (int64_t seed = 0; seed < rounds(6);
         seed++) { /* with items that are free, worthless, harmful or too heavy */
        uint64_t random = random_stream(seed, 3);
        const char *items = "140 5003\n";
        for (int k = 0; k < 140; k++) {
            int64_t profit = 10 * random_below(&random, 12) - 20,
                    weight = 100 * random_below(&random, 4);
            items = text("%s%" PRId64 " %" PRId64 "\n", items, profit,
                         random_below(&random, 30) ? weight : 6000);
        }
        put_text("items", items);
        expect_canonical(make("knapsack file=items"), &random, items);
    }
    expect_reached("trimmed");
}

/* b is a restless series, and a is a noisy part of it. */
static void put_excerpt(int64_t m, int64_t n, double noise, uint64_t *random) {
    FILE *a = fopen("a", "w"), *b = fopen("b", "w");
    double level = 0;
    for (int64_t k = 0, first = random_below(random, n - m + 1); k < n; k++) {
        level = 0.9 * level + (double)(random_below(random, 21) - 10);
        fprintf(b, "%.0f\n", level);
        if (k >= first && k < first + m)
            fprintf(a, "%.0f\n", level + noise * (random_fraction(random) - 0.5));
    }
    fclose(a);
    fclose(b);
}

DEFINE_TEST(excerpts_keep_it) {
    for (int64_t seed = 0; seed < rounds(4); seed++) {
        uint64_t random = random_stream(seed, 4);
        put_excerpt(260 + random_below(&random, 700), 1000 + random_below(&random, 2000),
                    (double)(seed % 4 * 3), &random);
        expect_canonical(make("dtw a=a b=b mode=subsequence diagonal=%d", seed % 3 ? 1 : 2),
                         &random, text("seed %" PRId64, seed));
    }
    expect_reached("trimmed");
}

/* The work is a small share of the vertices, in far less than the guaranteed least memory. */
DEFINE_TEST(similar_inputs_are_cheap_in_every_mode) {
    static const struct {
        const char *recipe;
        int64_t share, memory;
    } cases[] = {
        {"graph m=30000 divergence=0.001", 30, 200000},
        {"graph m=30000 divergence=0.001 mode=semiglobal scoring=affine", 10, 300000},
        {"grid m=20000 n=60000 divergence=0.005 mode=semiglobal", 10, 200000},
        {"dtw a=a b=b mode=subsequence", 2, 0},
        {"knapsack items=2000 capacity=5000000 heaviest=10000 profits=unrelated", 300, 8000000}};
    put_excerpt(4000, 30000, 2, &(uint64_t){1});
    for (int64_t k = 0; k < COUNT_OF(cases); k++) {
        tt_dag *dag = make("%s", cases[k].recipe);
        solution found = SOLVE(dag, .memory = cases[k].memory);
        EXPECT(found.status == TT_OK && found.result.least_bytes > cases[k].memory &&
                   found.result.evaluations * cases[k].share < dag->vertices,
               "%s: %s, 1 / %" PRId64 " of the vertices", cases[k].recipe, found.error.message,
               dag->vertices / found.result.evaluations);
        tt_close(dag);
    }
}

typedef struct {
    int64_t calls, last, stop;
} watcher;

static int watch(void *context, int64_t done, int64_t expected) {
    watcher *seen = context;
    assert_true(done > seen->last && done <= expected);
    seen->last = done;
    return ++seen->calls == seen->stop;
}

static void cancel_everywhere(tt_dag *dag, const char *kernel) {
    tt_options options = {
        .size = sizeof options, .kernel = kernel, .progress = watch, .context = &(watcher){0}};
    tt_result result = TT_RESULT_INIT;
    assert_int_equal(tt_solve(dag, &options, &result, NULL), TT_OK);
    int64_t calls = ((watcher *)options.context)->calls;
    EXPECT(calls > 10 && strstr(result.plan, "guesses"), "%s: %s", kernel, result.plan);
    for (watcher seen = {.stop = 1}; seen.stop <= calls; seen = (watcher){.stop = seen.stop + 2}) {
        options.context = &seen;
        assert_int_equal(tt_solve(dag, &options, NULL, NULL), TT_CANCELLED);
        assert_int_equal(seen.calls, seen.stop);
    }
}

/* Wider vectors make a guess dearer, so the query is long enough for the widest to guess again. */
DEFINE_TEST(progress_and_cancellation_work_while_guesses_fail) {
    tt_dag *dag = make("grid m=6000 n=18000 divergence=0.2 mode=semiglobal");
    for (instruction_set set = SCALAR + 1; set < INSTRUCTION_SETS && can_run(set); set++)
        cancel_everywhere(dag, instructions_name(set));
    tt_close(dag);
}

DEFINE_TEST(trimming_sweeps_fewer_cells_than_the_proven_band) {
    tt_dag *dag = make("grid m=20000 divergence=0.2 scoring=affine");
    solution band = SOLVE(dag, .algorithm = "labelled"), wedge = SOLVE(dag, .algorithm = "auto");
    assert_true(same_path(&band, &wedge));
    assert_true(wedge.result.evaluations < band.result.evaluations * 7 / 10);
    tt_close(dag);
}

RUN_TESTS(TEST(alignments_keep_the_canonical_path), TEST(graphs_keep_the_canonical_path),
          TEST(bands_wide_scores_warpings_and_speech_keep_it), TEST(knapsacks_keep_it),
          TEST(excerpts_keep_it), TEST(similar_inputs_are_cheap_in_every_mode),
          TEST(progress_and_cancellation_work_while_guesses_fail),
          TEST(trimming_sweeps_fewer_cells_than_the_proven_band))
