/*   sum     = product { (+ | -) product }
 *   product = factor { (* | /) factor }
 *   factor  = - factor | atom [ ^ factor ]
 *   atom    = number | name | name ( sum { , sum } ) | ( sum ) */
#include "base/expression.h"

#include "core/words.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define FUNCTIONS "log2 sqrt min max"
#define FUNCTION_CODES "lq<>"

typedef struct {
    const char *source, *at;
    int depth;
    expression *made;
    tt_error *error;
} parser;

static int place_of(const parser *self) {
    return (int)(self->at - self->source) + 1;
}

static char peek(parser *self) {
    self->at += strspn(self->at, " \t\r\n");
    return *self->at;
}

static tt_status expected(const parser *self, const char *what) {
    return FAIL(self->error, TT_INVALID, "at character %d: expected %s, but %s", place_of(self),
                what, *self->at ? text("found \"%.20s\"", self->at) : "it ends there");
}

static tt_status emit(const parser *self, operation next) {
    self->made->operations[self->made->count++] = next;
    return TT_OK;
}

static tt_status close_bracket(parser *self) {
    if (peek(self) != ')')
        return expected(self, "\")\"");
    self->at++;
    return TT_OK;
}

static tt_status read_chain(parser *self, const char *operators);

static tt_status read_call(parser *self, const char *name, int at) {
    int64_t function, arguments = 0;
    if (choose_word(FUNCTIONS, name, "function", &function, self->error) != TT_OK) {
        prefix_error(self->error, "at character %d", at);
        return TT_INVALID;
    }
    operation call = {.code = FUNCTION_CODES[function]};
    bool folds = call.code == '<' || call.code == '>';
    do {
        self->at++;
        TRY(read_chain(self, "+-"));
        if (++arguments > 1 || !folds)
            emit(self, call);
    } while (folds && peek(self) == ',');
    return folds && arguments == 1 ? expected(self, "\",\" and a second argument")
                                   : close_bracket(self);
}

static tt_status read_atom(parser *self) {
    unsigned char first = (unsigned char)peek(self);
    const char *start = self->at;
    int at = place_of(self);
    if (first == '(') {
        self->at++;
        TRY(read_chain(self, "+-"));
        return close_bracket(self);
    }
    if (isalpha(first) || first == '_') {
        while (isalnum((unsigned char)*self->at) || *self->at == '_' || *self->at == '.')
            self->at++;
        const char *name = text("%.*s", (int)(self->at - start), start);
        return peek(self) == '(' ? read_call(self, name, at)
                                 : emit(self, (operation){.code = '$', .name = name, .at = at});
    }
    char *end;
    double number = strtod(start, &end);
    if ((!isdigit(first) && first != '.') || end == start || !isfinite(number))
        return expected(self, "a number, a name or \"(\"");
    self->at = end;
    return emit(self, (operation){.code = '#', .number = number});
}

static tt_status read_factor(parser *self) {
    if (++self->depth > MOST_NESTING)
        return FAIL(self->error, TT_INVALID, "at character %d: it is nested more than %d deep",
                    place_of(self), MOST_NESTING);
    bool negated = peek(self) == '-';
    if (!negated)
        TRY(read_atom(self));
    if (negated || peek(self) == '^') {
        self->at++;
        TRY(read_factor(self));
        emit(self, (operation){.code = negated ? '~' : '^'});
    }
    self->depth--;
    return TT_OK;
}

/* A sum or a product, by its two operators. */
static tt_status read_chain(parser *self, const char *operators) {
    for (char code = 0;; self->at++) {
        TRY(*operators == '+' ? read_chain(self, "*/") : read_factor(self));
        if (code)
            emit(self, (operation){.code = code});
        code = peek(self);
        if (!code || !strchr(operators, code))
            return TT_OK;
    }
}

tt_status compile_expression(const char *source, expression *made, tt_error *error) {
    int64_t length = (int64_t)strlen(source); /* every operation takes a character or more */
    if (length > LONGEST_EXPRESSION)
        return FAIL(error, TT_INVALID, "an expression may have at most %d characters",
                    LONGEST_EXPRESSION);
    *made =
        (expression){pool_array(length, sizeof(operation)), 0, pool_array(length, sizeof(double))};
    parser self = {source, source, 0, made, error};
    TRY(read_chain(&self, "+-"));
    return peek(&self) ? expected(&self, "one of + - * / ^") : TT_OK;
}

static double combine(char code, double a, double b) {
    switch (code) {
    case '+':
        return a + b;
    case '-':
        return a - b;
    case '*':
        return a * b;
    case '/':
        return a / b;
    case '^':
        return pow(a, b);
    default:
        return code == '<' ? fmin(a, b) : fmax(a, b);
    }
}

double evaluate(const expression *self, number_finder *read, const json_t *context) {
    double *stack = self->stack;
    int64_t top = -1;
    for (const operation *each = self->operations; each < self->operations + self->count; each++) {
        if (each->code == '#' || each->code == '$') {
            stack[++top] = each->name ? read(context, each->name) : each->number;
        } else if (strchr("~lq", each->code)) {
            stack[top] = each->code == '~'   ? -stack[top]
                         : each->code == 'l' ? log2(stack[top])
                                             : sqrt(stack[top]);
        } else {
            top--;
            stack[top] = combine(each->code, stack[top], stack[top + 1]);
        }
        if (!isfinite(stack[top]))
            return NAN;
    }
    return *stack;
}
