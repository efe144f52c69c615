/* tt_reverse against a search of every schedule. */
#include "support.h"

#include <inttypes.h>

enum { WORDS = 8, PLACE = 64 + 16, MOST_STEPS = 400, MOST_PLACES = 9 };

typedef struct {
    int64_t next_back, calls, stop_at, reports;
} journey;

static void fill(uint64_t *state, int64_t position) {
    for (int64_t k = 0; k < WORDS; k++)
        state[k] = random_stream(position, k);
}

static bool is_at(const void *state, int64_t position) {
    uint64_t wanted[WORDS];
    fill(wanted, position);
    return (uintptr_t)state % 64 == 0 && memcmp(state, wanted, sizeof wanted) == 0;
}

static int forward(void *context, int64_t step, const void *before, void *after) {
    journey *self = context;
    assert_true(is_at(before, step) && before != after && (uintptr_t)after % 64 == 0);
    fill(after, step + 1);
    return ++self->calls == self->stop_at;
}

static int backward(void *context, int64_t step, const void *before, const void *after) {
    journey *self = context;
    assert_true(step == self->next_back-- && is_at(before, step) && is_at(after, step + 1));
    return ++self->calls == self->stop_at;
}

static int report(void *context, int64_t done, int64_t expected) {
    journey *self = context;
    assert_true(done > 0 && done <= expected);
    self->reports++;
    return ++self->calls == self->stop_at;
}

static tt_status travel(journey *self, int64_t count, int64_t memory, tt_result *result) {
    uint64_t start[WORDS + 1];
    fill(start + count % 2, 0); /* the caller's need not be aligned */
    self->next_back = count - 1;
    *result = TT_RESULT_INIT;
    return tt_reverse(
        &(tt_steps){sizeof(tt_steps), count, 8 * (int64_t)WORDS, start + count % 2, forward,
                    backward, self},
        &(tt_options){
            .size = sizeof(tt_options), .memory = memory, .progress = report, .context = self},
        result, NULL);
}

/* The pebble game itself, by breadth-first search. A position is the set of stored states and the
 * next backward step. The start takes a place only while it is being read. */
static int64_t fewest_by_search(int count, int places) {
    int64_t size = (int64_t)(count + 1) << (count + 1), *cost = pool_array(size, sizeof(int64_t)),
            best = INT64_MAX;
    cost[(int64_t)count << (count + 1)] = 1;
    for (bool changed = true; changed;) {
        changed = false;
        for (int64_t at = size - 1; at >= 0; at--) {
            int left = (int)(at >> (count + 1)), held = (int)(at & ((2 << count) - 1));
            for (int k = 0; cost[at] && left > 0 && k <= count; k++) {
                bool room = __builtin_popcount((unsigned)held) < places,
                     ready = k == 0 ? room : k == left && (held >> (k - 1) & 3) == 3;
                int64_t moves[][2] = {{at & ~(1 << k), 0},
                                      {k > 0 && room && held >> (k - 1) & 1 ? at | 1 << k : at, 1},
                                      {!ready   ? at
                                       : k == 0 ? at | 1
                                                : at - (2 << count),
                                       0}};
                for (int64_t m = 0; m < COUNT_OF(moves); m++)
                    if (!cost[moves[m][0]] || cost[at] + moves[m][1] < cost[moves[m][0]]) {
                        cost[moves[m][0]] = cost[at] + moves[m][1];
                        changed = true;
                    }
            }
            best = left == 0 && cost[at] ? min64(best, cost[at] - 1) : best;
        }
    }
    return best;
}

/* For longer runs: the best of all first advances. `first` says that no state after is held yet. */
static int64_t fewest_by_recurrence(int64_t count, int64_t free, bool first) {
    static int64_t known[2][MOST_STEPS + 1][MOST_PLACES + 1];
    if (count <= 1 || free == 1)
        return count <= 1 ? count : 1000000000;
    int64_t *best = &known[first][count][free];
    for (int64_t advance = 1, found = *best; advance <= count && !found; advance++) {
        int64_t steps = advance + fewest_by_recurrence(count - advance, free - 1, first) +
                        fewest_by_recurrence(advance - 1, free - first, false);
        *best = advance == 1 ? steps : min64(*best, steps);
    }
    return *best;
}

DEFINE_TEST(it_makes_the_fewest_calls_within_its_budget) {
    int64_t refused = 0;
    for (int64_t places = 3; places <= MOST_PLACES; places++)
        for (int64_t count = 1; count <= MOST_STEPS; count += 1 + count / 16) {
            tt_result result;
            journey self = {0};
            int64_t memory = 64 + places * PLACE + count % PLACE;
            tt_status status = travel(&self, count, memory, &result);
            if (status == TT_LIMIT && ++refused && result.least_bytes > memory && self.calls == 0)
                continue;
            int64_t fewest = count <= 10 && places <= 6 ? fewest_by_search((int)count, (int)places)
                                                        : fewest_by_recurrence(count, places, true);
            EXPECT(status == TT_OK && self.next_back == -1 && result.evaluations == fewest &&
                       result.peak_bytes <= memory && self.reports > 0,
                   "%" PRId64 " steps, %" PRId64 " places: %" PRId64 " calls, not %" PRId64, count,
                   places, result.evaluations, fewest);
            assert_int_equal(self.calls, fewest + count + self.reports);
        }
    assert_in_range(refused, 1, 40);
}

DEFINE_TEST(the_least_budget_is_exact_and_a_roomy_one_is_not_filled) {
    tt_result least, other;
    assert_int_equal(travel(&(journey){0}, 5000, TT_MEMORY_MIN, &least), TT_OK);
    assert_true(least.peak_bytes == least.least_bytes && least.evaluations <= 32 * INT64_C(5000));
    assert_int_equal(travel(&(journey){0}, 5000, least.least_bytes - 1, &other), TT_LIMIT);
    assert_int_equal(travel(&(journey){0}, 5000, 0, &other), TT_OK);
    assert_true(other.evaluations == 5000 && other.peak_bytes == 5000 * PLACE + 64);
    assert_true(travel(&(journey){0}, 0, 0, &other) == TT_OK && other.evaluations == 0);
}

DEFINE_TEST(any_call_may_cancel) {
    tt_result result;
    journey whole = {0};
    assert_int_equal(travel(&whole, 40, 64 + 5 * PLACE, &result), TT_OK);
    for (int64_t stop_at = 1; stop_at <= whole.calls; stop_at++) {
        journey self = {.stop_at = stop_at};
        assert_true(travel(&self, 40, 64 + 5 * PLACE, &result) == TT_CANCELLED &&
                    self.calls == stop_at);
    }
}

DEFINE_TEST(bad_steps_are_refused) {
    tt_error error;
    tt_steps steps = {sizeof steps, 5, 0, "", forward, backward, NULL};
    assert_true(tt_reverse(&steps, NULL, NULL, &error) == TT_INVALID &&
                strstr(error.message, "state_bytes"));
    steps.state_bytes = INT64_C(1) << 47;
    assert_true(tt_reverse(&steps, NULL, NULL, &error) == TT_LIMIT &&
                strstr(error.message, "this machine"));
    assert_int_equal(tt_reverse(&TT_STEPS_INIT, NULL, NULL, NULL), TT_INVALID);
    assert_int_equal(tt_reverse(NULL, NULL, NULL, NULL), TT_INVALID);
}

RUN_TESTS(TEST(it_makes_the_fewest_calls_within_its_budget),
          TEST(the_least_budget_is_exact_and_a_roomy_one_is_not_filled), TEST(any_call_may_cancel),
          TEST(bad_steps_are_refused))
