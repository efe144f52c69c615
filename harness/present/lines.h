/* Sorts the rows that a plot chooses into lines of points. */
#ifndef THINTRACE_LINES_H
#define THINTRACE_LINES_H

#include "results/result_set.h"

/* The rows that differ only in their seed: their median, and their range. */
typedef struct {
    double x, y, low, high;
    const json_t *row; /* the first of them */
} point;

typedef struct {
    const char *name;
    json_t *rows;  /* with those that failed */
    point *points; /* from left to right */
    int64_t count;
} line;

typedef struct {
    const char *x, *y;
    json_t *rows;
    line *lines;
    int64_t count;
} chart;

chart chart_of(const json_t *all_rows, const json_t *plot);
/* On `memory`, an algorithm that has no budget stands at the heap that it used. */
double x_of(const chart *data, const json_t *row);
void sort_points(point *points, int64_t count);

#endif
