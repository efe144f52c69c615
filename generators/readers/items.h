/* Reads a knapsack in the layouts in which they are published:
 *
 *   count and capacity, on one line or two; then profit and weight; perhaps then a solution
 *   the count; then number, profit and weight; then the capacity
 *   Pisinger's records: a name, lines for n, c, z and time, and number, profit, weight and solution
 *   a table whose header names its columns, with the capacity as a key */
#ifndef THINTRACE_ITEMS_H
#define THINTRACE_ITEMS_H

#include "readers/table.h"

typedef struct {
    bytes *weights, *profits; /* int64_t; but the profits are doubles if `decimal` */
    bool decimal;
    int64_t capacity;
} item_list;

/* Obeys the keys file, capacity, record, header and separator. */
tt_status read_items(const settings *keys, item_list *into, reporter report);

#endif
