/* Pruning and trimming against the full table of the scalar twin, on the pairs where they can go
 * wrong: repeats, long gaps, unequal lengths and heavy ties. */
#include "support.h"

#include "vectors/instructions.h"

#include <inttypes.h>

enum { LONGEST = 6000 };

static int64_t waves; /* how often `auto` took that shortcut */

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
    "mode=semiglobal matrix=BLOSUM62", "mode=local match=28 mismatch=-30 gap_extend=-4"};

static int64_t add_letters(char *to, int64_t at, int64_t count, int64_t letters, uint64_t *random) {
    int64_t period = random_below(random, 3) ? LONGEST : 1 + random_below(random, 40);
    for (int64_t k = 0; k < count && at < LONGEST; k++, at++)
        to[at] = (char)(k < period ? "ACGTWKLMNP"[random_below(random, letters)] : to[at - period]);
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
    put_text("a", text(">a\n%s\n", swap ? b : a));
    put_text("b", text(">b\n%s\n", swap ? a : b));
}

/* Returns how many of the runs were trimmed. */
static int64_t expect_canonical(const tt_dag *dag, uint64_t *random, const char *what) {
    solution full = SOLVE(dag, .algorithm = "naive", .kernel = "scalar", .no_pruning = true);
    solution any = SOLVE(dag, .algorithm = "auto");
    EXPECT(any.status == TT_OK && same_path(&any, &full), "%s, %s: %s", what, any.result.plan,
           any.error.message);
    waves += strstr(any.result.plan, "waves") != NULL;
    int64_t trimmed = 0;
    for (instruction_set set = SCALAR; set < INSTRUCTION_SETS && can_run(set); set++) {
        const char *name = instructions_name(set);
        solution value = SOLVE(dag, .algorithm = "value", .kernel = name);
        EXPECT(value.status == TT_OK && value_of(&value) == value_of(&full), "%s, %s: %g, not %g",
               what, name, value_of(&value), value_of(&full));
        const int64_t budgets[] = {0, 60000 + random_below(random, 150000)};
        for (int k = 0; k < (set == SCALAR ? 1 : 3); k++) {
            solution found = SOLVE(dag, .algorithm = k < 2 ? "checkpoint" : "labelled",
                                   .kernel = name, .memory = budgets[k % 2]);
            if (k == 1 && found.result.least_bytes > budgets[1])
                continue;
            EXPECT(found.status == TT_OK && same_path(&found, &full), "%s, %s, %s: %s", what, name,
                   found.result.plan, found.error.message);
            trimmed += k == 0 && set == SCALAR && strstr(found.result.plan, "trimmed");
        }
    }
    return trimmed;
}

DEFINE_TEST(alignments_keep_the_canonical_path) {
    int64_t trimmed = 0, rounds = 4;
    for (int64_t seed = 0; seed < rounds * COUNT_OF(scorings); seed++) {
        int64_t mark = pool_mark();
        uint64_t random = random_stream(seed, 0);
        put_pair(&random);
        const char *scoring = scorings[seed % COUNT_OF(scorings)];
        tt_dag *dag = make("grid a=a b=b %s", scoring);
        trimmed += expect_canonical(dag, &random, text("seed %" PRId64 ", %s", seed, scoring));
        tt_close(dag);
        pool_release(mark);
    }
    assert_true(trimmed > rounds * COUNT_OF(scorings) * 3 / 4);
    assert_true(waves > rounds);
}

DEFINE_TEST(wide_bands_and_scores_that_outgrow_their_lanes) {
    static const char *const recipes[] = {
        "band m=2500 n=2100 band=1100 divergence=0.3 scoring=affine",
        "band m=2500 band=1100 divergence=0.9",
        "grid m=2200 divergence=0.02 mode=local match=28 mismatch=-30 gap_extend=-4",
        "grid m=1700 n=1900 divergence=0.02 mode=semiglobal match=14 mismatch=-30 gap_extend=-18"};
    uint64_t random = random_stream(1, 0);
    for (int64_t k = 0; k < COUNT_OF(recipes); k++) {
        tt_dag *dag = make("%s", recipes[k]);
        assert_int_equal(expect_canonical(dag, &random, recipes[k]), 1);
        tt_close(dag);
    }
}

DEFINE_TEST(graphs_warpings_and_speech_keep_the_canonical_path) {
    static const char *const recipes[] = {
        "graph m=500 divergence=0.3",
        "graph m=450 scoring=affine",
        "graph m=400 scoring=lcs divergence=0.6",
        "graph m=400 mode=local divergence=0.5",
        "graph m=400 mode=local matrix=BLOSUM62 divergence=0.9",
        "graph m=450 mode=semiglobal",
        "graph m=400 mode=semiglobal match=1 gap_open=-2 divergence=0.8",
        "dtw m=1100 n=1300",
        "dtw m=1050 dimensions=3 diagonal=2",
        "ctc frames=1500 length=400",
        "ctc frames=900 length=400 tokens=3",
        "ctc frames=1000 length=300 sound=noise"};
    uint64_t random = random_stream(2, 0);
    for (int64_t k = 0; k < 2 * COUNT_OF(recipes); k++) {
        const char *recipe = text("%s seed=%" PRId64, recipes[k / 2], k);
        tt_dag *dag = make("%s", recipe);
        assert_int_equal(expect_canonical(dag, &random, recipe), *recipe != 'c');
        tt_close(dag);
    }
}

DEFINE_TEST(trimming_sweeps_fewer_cells_than_the_proven_band) {
    tt_dag *dag = make("grid m=20000 divergence=0.2 scoring=affine");
    solution band = SOLVE(dag, .algorithm = "labelled"), wedge = SOLVE(dag, .algorithm = "auto");
    assert_true(same_path(&band, &wedge));
    assert_true(wedge.result.evaluations < band.result.evaluations * 7 / 10);
    tt_close(dag);
}

RUN_TESTS(TEST(alignments_keep_the_canonical_path),
          TEST(wide_bands_and_scores_that_outgrow_their_lanes),
          TEST(graphs_warpings_and_speech_keep_the_canonical_path),
          TEST(trimming_sweeps_fewer_cells_than_the_proven_band))
