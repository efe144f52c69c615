/* Prunes a knapsack. A place is a room. At any price for a unit of room, the rest of a path adds at
 * most the price of the room that it uses, and each later item's surplus where that is positive.
 * The best price is the profit per weight of the first item that greedy filling leaves out.
 *
 * A path falls short of that bound by the surplus of each item on which it goes against the price.
 * So an item whose surplus is larger than all the slack is forced. */
#include "problems/knapsack/knapsack.h"

#include <float.h>

/* Moving a room in and out of a patch costs as much as about 25 rows of it, so patches are long.
 * Time `solve knapsack profits=equal` with and without --no-pruning to choose these again. */
enum { GRAIN = 128, LEAST_ROOMS = 2048, LEAST_ITEMS = 32, BISECTIONS = 50 };
/* In an outlook: the box's diagonal_high; the weights of the next steps' taken and free items; and
 * the most room that the items before the goal can use up. */
enum { FORCING, TAKEN_WEIGHT, FREE_WEIGHT, MOST_ROOM };

double find_price(const knapsack *model) {
    double low = 0, high = 0;
    for (int64_t k = 0; k < model->count; k++)
        high =
            fmax(high, (double)model->items[k].profit / (double)max64(1, model->items[k].weight));
    for (int round = 0; round < BISECTIONS && model->useful >= LEAST_ROOMS; round++) {
        knapsack trial = *model;
        int64_t weight = 0;
        trial.price = (low + high) / 2;
        for (int64_t k = 0; k < model->count; k++)
            weight += surplus(&trial, model->items[k]) > 0 ? model->items[k].weight : 0;
        *(weight >= model->size ? &low : &high) = trial.price;
    }
    return high;
}

static double gains(const solver *task, int64_t begin, int64_t end) {
    const knapsack *model = task->dag->model;
    double total = 0;
    for (int64_t step = max64(1, begin); step < end; step++)
        total += fmax(0, surplus(model, model->items[step - 1]));
    return total;
}

/* Rounding cannot move a bound by as much. */
static double rounding(const knapsack *model) {
    return 8 * DBL_EPSILON * (double)(model->count + 2) *
           ((double)model->total_profit + model->price * (double)model->size);
}

static pruning_plan plan(const solver *task) {
    const knapsack *model = task->dag->model;
    double ceiling = gains(task, 0, model->count + 1) + model->price * (double)(model->useful - 1);
    return (pruning_plan){
        .grain = model->useful >= LEAST_ROOMS && model->count >= LEAST_ITEMS ? GRAIN : 0,
        .lap = GRAIN,
        .groups = 1,
        .planes = 1,
        .value_bytes = 2,
        .ceiling = (int64_t)fmin(ceiling, (double)model->total_profit),
        .slack = 1 + model->total_profit / (1 + model->count * model->count),
        .patience = USUAL_PATIENCE};
}

static double slack_of(const knapsack *model, const outlook *from) {
    return from->gained + from->ahead + model->price * (double)(model->useful - 1 - from->place) +
           rounding(model) - (double)from->floor.integer;
}

static void look(const solver *task, outlook *from) {
    const knapsack *model = task->dag->model;
    int64_t *own = from->own, first = max64(1, from->step);
    from->end = from->goal / model->size + 1;
    own[MOST_ROOM] = from->place = from->goal % model->size;
    own[FORCING] = 1 + (int64_t)fmin(0x1p62, fmax(0, slack_of(model, from)));
    for (int64_t step = first; step < from->step + from->steps; step++) {
        item_fate fate = fate_of(model, own[FORCING], step);
        own[fate == TAKEN_ITEM ? TAKEN_WEIGHT : FREE_WEIGHT] +=
            fate == LEFT_ITEM ? 0 : model->items[step - 1].weight;
    }
    for (int64_t step = first; step < from->end && own[MOST_ROOM] < model->useful; step++)
        own[MOST_ROOM] +=
            fate_of(model, own[FORCING], step) == LEFT_ITEM ? 0 : model->items[step - 1].weight;
}

static bool alive(const solver *task, const outlook *from, int64_t room, const tt_value *cell) {
    const knapsack *model = task->dag->model;
    return room >= from->place && room <= from->own[MOST_ROOM] &&
           (double)(cell->integer - from->floor.integer) +
                   model->price * (double)(room - from->place) + from->ahead + rounding(model) >=
               0;
}

SEEK_ALIVE(INTEGER_SUM, 1)

static interval reach(const solver *task, const outlook *from, const live_run *run) {
    const knapsack *model = task->dag->model;
    int64_t least = from->place + from->own[TAKEN_WEIGHT], top = model->useful - 1;
    if (run)
        return (interval){max64(least, run->places.low - from->own[FREE_WEIGHT]), run->places.high};
    if (from->step > 0)
        return NOWHERE;
    double unused = fmin((double)top, fmax(0, slack_of(model, from)) / fmax(model->price, DBL_MIN));
    return (interval){max64(least, top - (int64_t)unused), min64(top, from->own[MOST_ROOM])};
}

static patch frame(const solver *task, const outlook *from, interval rooms) {
    (void)task;
    int64_t taken = from->own[TAKEN_WEIGHT];
    bool holds_goal = reaches_goal(from) && rooms.low == from->place + taken;
    return (patch){{.begin = from->step,
                    .end = from->step + from->steps,
                    .exit = holds_goal ? 1 : START_SLOT,
                    .slots = 2 + rooms.high - rooms.low,
                    .box = {rooms.low, rooms.high, 0, from->own[FORCING]}},
                   rooms,
                   {rooms.low - taken, rooms.high - taken},
                   rooms,
                   1 - rooms.low,
                   1 - rooms.low + taken,
                   0,
                   0};
}

const pruning knapsack_pruning = {plan, look, seek, reach, frame, .gains = gains};
