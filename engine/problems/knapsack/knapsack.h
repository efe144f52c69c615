/* The 0/1 knapsack. Vertex i * (capacity + 1) + r is the best profit from the first i items with
 * at least r room to spare. Counting room, and not weight, lets a row overwrite the one before in
 * rising order, so the width is one row. Leaving an item wins a tie with taking it. */
#ifndef THINTRACE_KNAPSACK_H
#define THINTRACE_KNAPSACK_H

#include "core/model.h"
#include "core/run.h"

/* 32-bit lanes are used while the sizes of all profits add up to less than this. */
#define KNAPSACK_LANE_LIMIT (INT64_C(1) << 29)

/* Followed by the items. */
typedef struct {
    int64_t kind, count, capacity;
} knapsack_header;

typedef struct {
    int64_t profit, weight;
} knapsack_item;

typedef struct {
    int64_t count, size; /* size is capacity + 1 */
    int64_t useful;      /* no path to the target has more room than this less 1 */
    int64_t total_profit;
    const knapsack_item *items;
} knapsack;

/* A table has a bit for each vertex: whether it took its item. */
static inline int64_t knapsack_row_bytes(int64_t size) {
    return divide_up(size, 8);
}

typedef struct {
    void (*rows)(const knapsack_item *items, int64_t count, int64_t size, frontier state);
} knapsack_kernel;

extern const knapsack_kernel knapsack_twin;
KERNELS(knapsack_kernel, knapsack_vectors) /* 32-bit lanes */

/* A record is the index of an item that is taken. */
extern const answer_rules knapsack_items;
extern const model_type knapsack_type;

#endif
