/* Every family in the table, with both bodies, under every algorithm and at many budgets. */
#include "support.h"

#include "family.h"

#include <inttypes.h>

/* The digest pins the file's bytes: the same keys and seed must give them on every machine. */
static const struct {
    const char *recipe, *digest;
} recipes[] = {
    {"grid m=45 n=70", "e260aae1"},
    {"grid m=150 n=140 scoring=lcs divergence=0.5", "9150a5a9"},
    {"grid m=170 n=200 scoring=affine divergence=0.2", "294d8ea4"},
    {"grid m=40 n=90 mode=semiglobal scoring=affine match=1", "9d5c608c"},
    {"grid m=90 n=40 mode=semiglobal", "47a337b8"},
    {"grid m=70 n=60 mode=local match=2 divergence=0.6", "0222310f"},
    {"grid m=50 n=60 mode=local match=3 gap_open=-2 gap_extend=-1 divergence=0.4", "24813d37"},
    {"grid m=0 n=5", "e25bc234"},
    {"grid m=0 n=0 scoring=affine", "a41c373c"},
    {"band m=2000 band=20", "4fced655"},
    {"band m=900 n=890 band=41 scoring=affine", "c9d6f2e6"},
    {"band m=300 n=303 band=36 mode=local match=1", "7b3a98d3"},
    {"band m=60 n=61 band=2 mode=semiglobal gap_open=-1", "471b5e90"},
    {"band m=50 band=0", "79ce0cd7"},
    {"chain length=30000 weights=1", "fef1bae3"},
    {"chain length=9000 k=7 objective=bottleneck", "0900de9e"},
    {"chain length=9000 k=3 objective=min real=true", "ee2ff334"},
    {"chain length=900 k=300 weights=1e12", "cf158e1d"},
    {"chain length=1", "9f5a12a7"},
    {"pathwidth vertices=20000 width=40 weights=2", "b54277fc"},
    {"pathwidth vertices=5000 width=300 objective=bottleneck real=true", "ba043061"},
    {"pathwidth vertices=40 width=1", "dc31e749"},
    {"gadget width=20 layers=60 query=7", "8a5028e2"},
    {"ladder steps=400", "27cb6e10"},
    {"late steps=2000", "2127025a"},
    {"late steps=30 blocks=20", "7449bfed"},
    {"nested levels=3 blocks=7", "fab1aad9"},
    {"edges vertices=5000 span=150 sources=0.05 weights=1", "5cb137e9"},
    {"fst states=3000", "eb786ad3"},
    {"hmm states=3 length=4000", "7d361b74"},
    {"hmm states=37 length=150 symbols=300", "c2d1d174"},
    {"hmm states=260 length=3", "2a2d9a89"},
    {"hmm states=1 length=1", "c7501b58"},
    {"dtw m=130 n=100", "31c011ee"},
    {"dtw m=700 n=710 window=20", "03b69c89"},
    {"dtw m=1 n=4", "e5abb8f3"},
    {"knapsack items=90 capacity=333", "163e31c1"},
    {"knapsack items=0 capacity=0", "63e6ea2b"},
    {"ctc frames=300 length=70 tokens=5", "fcc8d122"},
    {"ctc frames=120 length=100 tokens=30 sound=noise", "d1087247"},
    {"ctc frames=900 length=7 blank=2 tokens=3", "cf78c53b"},
    {"ctc frames=1 length=0", "65296b8d"},
    {"ctc frames=700 length=270 tokens=6", "01dc8156"},
    {"graph m=90 divergence=0.2", "168ac5a3"},
    {"graph m=80 divergence=0.3 scoring=affine mode=semiglobal", "a9168f48"},
    {"graph m=85 divergence=0.3 mode=local", "c4c4a66f"},
    {"graph m=70 divergence=0.4 matrix=BLOSUM62 mode=local", "75caa7ac"},
    {"graph m=1", "991a56c0"},
    {"hmm states=40 moves=3 length=200", "cb9941d6"},
    {"dtw m=70 n=90 dimensions=3 metric=cosine", "d72fc5fa"},
    {"dtw m=40 n=110 dimensions=2 mode=subsequence metric=manhattan", "8c80ada8"},
    {"dtw m=80 n=45 mode=subsequence diagonal=2", "d0239ff0"},
    {"dtw m=200 n=205 window=20 diagonal=2 metric=sqeuclidean", "ddc4cfa8"},
    {"dtw m=35 n=40 dimensions=130", "248c8730"},
};

DEFINE_TEST(every_family_has_a_recipe) {
    const family *kind;
    for (int64_t index = 0; (kind = family_at(index)); index++) {
        bool found = false;
        for (int64_t k = 0; k < COUNT_OF(recipes); k++)
            found |=
                strncmp(recipes[k].recipe, text("%s ", kind->name), strlen(kind->name) + 1) == 0;
        EXPECT(found, "add a recipe for %s", kind->name);
    }
}

DEFINE_TEST(the_same_keys_give_the_same_bytes) {
    int64_t changed = 0;
    for (int64_t k = 0; k < COUNT_OF(recipes); k++) {
        tt_close(make("%s", recipes[k].recipe));
        if (strncmp(hash_file("made.dag"), recipes[k].digest, 8) != 0 && ++changed)
            print_error("{\"%s\", \"%.8s\"}\n", recipes[k].recipe, hash_file("made.dag"));
    }
    assert_int_equal(changed, 0);
}

/* A sanitized run is several times as slow, so there the recipes take turns at the budgets. */
#ifdef __SANITIZE_ADDRESS__
enum { STRIDE = 3 };
#else
enum { STRIDE = 1 };
#endif

DEFINE_TEST(all_algorithms_budgets_and_bodies_agree) {
    static const int64_t extras[] = {0, 700, 5000, 40000, 1000000}, bases[] = {0, 0, 0, 500, 40};
    for (int64_t k = 0; k < COUNT_OF(recipes); k++)
        for (int64_t budget = k % STRIDE; budget < COUNT_OF(extras); budget += STRIDE) {
            const char *recipe = strncmp(recipes[k].recipe, "ladder", 6)
                                     ? text("%s seed=%" PRId64, recipes[k].recipe, budget)
                                     : recipes[k].recipe;
            tt_options options = {
                .size = sizeof options, .memory = extras[budget], .base = bases[budget]};
            tt_dag *compact = make("%s", recipe), *plain = make("%s explicit=true", recipe);
            solution first = expect_agreement(compact, options, recipe);
            solution second = compact->is_explicit
                                  ? first
                                  : expect_agreement(plain, options, text("%s explicit", recipe));
            EXPECT(first.status == TT_OK && same_path(&first, &second) &&
                       value_of(&first) == value_of(&second),
                   "%s", recipe);
            EXPECT(compact->width == plain->width && compact->edges == plain->edges, "%s", recipe);
            tt_close(compact);
            tt_close(plain);
            pool_release(0);
        }
}

DEFINE_TEST(universal_gives_one_path_on_both_bodies) {
    static const char *const small[] = {"grid m=20 n=60", "grid m=40 n=35 scoring=affine",
                                        "knapsack items=30 capacity=40",
                                        "band m=80 band=9 scoring=lcs"};
    for (int64_t k = 0; k < COUNT_OF(small); k++) {
        tt_dag *compact = make("%s", small[k]), *plain = make("%s explicit=true", small[k]);
        solution first = SOLVE(compact, .algorithm = "universal"),
                 second = SOLVE(plain, .algorithm = "universal");
        EXPECT(first.status == TT_OK && same_path(&first, &second), "%s", small[k]);
        tt_close(compact);
        tt_close(plain);
    }
}

/* Past 100,000 vertices a compact body's width is measured only where it should be greatest. */
DEFINE_TEST(sampled_widths_are_exact) {
    static const char *const large[] = {"grid m=400 n=330",
                                        "grid m=200 n=300 scoring=affine",
                                        "band m=900 n=800 band=301",
                                        "band m=400 band=600 mode=local match=1",
                                        "hmm states=20 length=6000",
                                        "dtw m=2000 window=40",
                                        "knapsack items=300 capacity=500"};
    for (int64_t k = 0; k < COUNT_OF(large); k++) {
        tt_dag *compact = make("%s", large[k]), *plain = make("%s explicit=true", large[k]);
        EXPECT(compact->vertices > 100000 && compact->width == plain->width, "%s", large[k]);
        tt_close(compact);
        tt_close(plain);
    }
}

DEFINE_TEST(a_huge_knapsack_is_made_without_walking_its_rows) {
    tt_dag *dag = make("knapsack items=2 capacity=1e9");
    assert_int_equal(dag->width, 1000000001);
    tt_close(dag);
}

DEFINE_TEST(impossible_keys_are_refused) {
    expect_refusal("chian", "did you mean \"chain\"");
    expect_refusal("chain lenght=5", "did you mean \"length\"");
    expect_refusal("chain length=0", "length must be from 1");
    expect_refusal("chain length=2.5", "whole number");
    expect_refusal("chain length=5 length=6", "twice");
    expect_refusal("chain length=10000 weights=1e15", "overflow");
    expect_refusal("grid", "give a to read a file, or m");
    expect_refusal("grid m=5 gap_open=6", "minus sign");
    expect_refusal("grid m=5 gap_extend=2", "minus sign");
    expect_refusal("grid m=5 scoring=edit match=2", "fixed scores");
    expect_refusal("grid m=5 mode=local match=0", "positive match");
    expect_refusal("band m=10 n=3 band=4", "band=14");
    expect_refusal("dtw m=10 n=3 window=4", "window=7");
    expect_refusal("gadget width=4 query=4", "below width");
    expect_refusal("edges file=absent", "absent");
}

RUN_TESTS(TEST(every_family_has_a_recipe), TEST(the_same_keys_give_the_same_bytes),
          TEST(all_algorithms_budgets_and_bodies_agree),
          TEST(universal_gives_one_path_on_both_bodies), TEST(sampled_widths_are_exact),
          TEST(a_huge_knapsack_is_made_without_walking_its_rows), TEST(impossible_keys_are_refused))
