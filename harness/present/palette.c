#include "present/palette.h"

#include "algorithms/algorithms.h"

#include <string.h>

/* Okabe and Ito's colours and then Tol's, which stay apart for colour-blind readers. Our algorithms
 * take them in table order. From 4 on, gnuplot's markers come in pairs of open and filled. */
static const pen styles[] = {{"#777777", 1, 0},  {"#e69f00", 5, 0},  {"#56b4e9", 9, 0},
                             {"#d55e00", 11, 0}, {"#882255", 2, 0},  {"#009e73", 7, 0},
                             {"#0072b2", 13, 0}, {"#cc79a7", 15, 0}, {"#000000", 3, 0},
                             {"#332288", 4, 0},  {"#aa4499", 6, 0},  {"#999933", 8, 0},
                             {"#cc6677", 10, 0}, {"#44aa99", 12, 0}, {"#117733", 14, 0}};

static int64_t own_style(const char *name) {
    for (int64_t index = 0; algorithm_at(index) && index < COUNT_OF(styles); index++)
        if (strcmp(algorithm_at(index)->name, name) == 0)
            return index;
    return -1;
}

/* The least used, and of those the boldest: filled markers come first, and grey last. */
static int64_t spare_style(const int *uses) {
    static const int order[] = {6, 7, 5, 3, 2, 1, 8, 9, 11, 14, 10, 13, 12, 4, 0};
    _Static_assert(sizeof order / sizeof *order == sizeof styles / sizeof *styles,
                   "each has a turn");
    int64_t best = order[0];
    for (int64_t k = 1; k < COUNT_OF(order); k++)
        best = uses[order[k]] < uses[best] ? order[k] : best;
    return best;
}

/* A label that is an algorithm's name has the first claim on its style, and then its other labels.
 */
json_t *palette_of(const json_t *all_rows) {
    json_t *palette = pooled_json(json_object()), *contestants = group_rows(all_rows, "contestant"),
           *own;
    const char *name;
    int uses[COUNT_OF(styles)] = {0};
    for (int round = 0; round < 3; round++)
        json_object_foreach (contestants, name, own) {
            const char *label = bare_label(json_array_get(own, 0));
            int64_t style =
                round == 2
                    ? spare_style(uses)
                    : own_style(round ? string_at(json_array_get(own, 0), "algorithm") : label);
            if (json_object_get(palette, label) || style < 0 || (round < 2 && uses[style] > 0))
                continue;
            json_object_set_new(palette, label, json_integer(style));
            uses[style]++;
        }
    return palette;
}

pen pen_of(const json_t *palette, const json_t *row, int variant, bool lone) {
    pen made = styles[json_integer_value(json_object_get(palette, bare_label(row)))];
    made.dashes = variant;
    if (lone && variant > 0)
        made.marker = made.marker < 4
                          ? 3 + variant % 12
                          : 4 + (((made.marker - 4) ^ (variant % 2)) + variant / 2 * 2) % 12;
    return made;
}

const char *dash_pattern(int dashes) {
    static const char *const patterns[] = {
        "1", "2", "3", "4", "5", "(24,8)", "(24,6,3,6)", "(3,16)", "(10,20)", "(16,5,16,16)"};
    return patterns[dashes % COUNT_OF(patterns)];
}
