/* What a lattice knows by formula, against counting: its width, and which steps a path may take. */
#include "support.h"

/* The writer of an explicit body counts the live values as it goes. */
static void expect_counted_width(const char *recipe) {
    tt_dag *compact = make("%s", recipe), *plain = make("%s explicit=true", recipe);
    EXPECT(compact->width == plain->width, "%s: %d, counted %d", recipe, (int)compact->width,
           (int)plain->width);
    tt_close(compact);
    tt_close(plain);
    pool_release(0);
}

DEFINE_TEST(the_width_is_the_counted_one) {
    static const char *const kinds[] = {"scoring=edit", "scoring=affine", "mode=semiglobal",
                                        "mode=local scoring=affine", "mode=overlap match=1"};
    for (int m = 1; m <= 3; m++)
        for (int64_t k = 0; k < COUNT_OF(kinds); k++) {
            expect_counted_width(text("grid m=%d n=51000 %s", m, kinds[k]));
            expect_counted_width(text("band m=40000 band=%d %s", m + 1, kinds[k]));
        }
    for (int m = 1; m <= 6; m++)
        for (int n = 1; n <= 8; n++) {
            expect_counted_width(text("dtw m=%d n=%d", m, n));
            expect_counted_width(text("dtw m=%d n=%d mode=subsequence", m, n + 9));
            for (int band = abs(m - n) + 1; band <= 9; band++) {
                expect_counted_width(text("dtw m=%d n=%d window=%d", m, n, band));
                for (int64_t k = 0; k < COUNT_OF(kinds); k++)
                    expect_counted_width(
                        text("band m=%d n=%d band=%d %s", m, n, 2 * band, kinds[k]));
            }
        }
}

/* The checker's verdict on a path: its score, or INT64_MIN. */
static int64_t walked(const tt_dag *dag, const int64_t *path, int64_t length, int64_t at_once) {
    tt_error error;
    walk way = walk_begin(dag, pool_array(cursor_bytes(dag), 1), &error);
    tt_status status = TT_OK;
    for (int64_t k = 0; k < length && status == TT_OK; k += max64(at_once, 1))
        status = at_once ? walk_along(&way, path + k, min64(at_once, length - k))
                         : walk_to(&way, path[k]);
    return status == TT_OK && walk_arrived(&way) == TT_OK ? way.score.integer : INT64_MIN;
}

DEFINE_TEST(a_walk_by_runs_judges_as_one_by_edges) {
    static const char *const recipes[] = {"grid m=70",
                                          "grid m=50 n=70 scoring=affine",
                                          "band m=90 band=12",
                                          "band m=60 n=64 band=100 scoring=affine",
                                          "grid m=20 n=90 mode=semiglobal",
                                          "grid m=60 mode=local matrix=BLOSUM62"};
    uint64_t random = random_stream(1, 0);
    int64_t refused = 0, rescored = 0;
    for (int64_t k = 0; k < COUNT_OF(recipes); k++) {
        tt_dag *dag = make("%s divergence=0.05", recipes[k]),
               *other = make("%s divergence=0.3 seed=2", recipes[k]);
        solution best = SOLVE(dag), unfit = SOLVE(other);
        int64_t right = walked(dag, best.path, best.length, 0);
        for (int trial = 0; trial < 600; trial++) {
            /* The path of other letters is valid here too. One stretch of a path is then moved. */
            const solution *from = trial % 2 ? &best : &unfit;
            int64_t *path =
                memcpy(pool_array(from->length, 8), from->path, 8 * (size_t)from->length);
            int64_t first = random_below(&random, from->length),
                    shift = random_below(&random, 5) - 2;
            for (int64_t at = first, end = first + 1 + random_below(&random, 40);
                 at < min64(end, from->length); at++)
                path[at] += trial % 3 ? shift : shift * dag->slots;
            int64_t score = walked(dag, path, from->length, 0);
            EXPECT(walked(dag, path, from->length, 1 + random_below(&random, 99)) == score,
                   "%s, trial %d", recipes[k], trial);
            refused += score == INT64_MIN;
            rescored += score != INT64_MIN && score < right;
        }
        tt_close(dag);
        tt_close(other);
    }
    assert_true(refused > 1000 && rescored > 200);
}

RUN_TESTS(TEST(the_width_is_the_counted_one), TEST(a_walk_by_runs_judges_as_one_by_edges))
