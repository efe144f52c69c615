/* Arithmetic on named numbers: + - * / ^, brackets, log2, sqrt, min and max. Results are pooled. */
#ifndef THINTRACE_EXPRESSION_H
#define THINTRACE_EXPRESSION_H

#include "base/pool.h"

enum { MOST_NESTING = 64, LONGEST_EXPRESSION = 4096 };

typedef struct {
    char code; /* an operator; '#' a number; '$' a name; '~' negates; or a function's own letter */
    double number;
    const char *name;
    int at; /* its character, from 1 */
} operation;

/* Its operations are in postfix order. */
typedef struct {
    operation *operations;
    int64_t count;
    double *stack;
} expression;

/* A message begins with the character at which the fault lies. */
tt_status compile_expression(const char *source, expression *made, tt_error *error);

typedef double number_finder(const json_t *context, const char *name);
/* NAN if any part of it is not a finite number. */
double evaluate(const expression *self, number_finder *read, const json_t *context);

#endif
