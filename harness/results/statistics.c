#include "results/statistics.h"

#include "core/words.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static int ascending(const void *left, const void *right) {
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

/* The chance that exactly k of n samples lie below the true median. */
static double binomial_half(int64_t n, int64_t k) {
    return exp(lgamma((double)n + 1) - lgamma((double)k + 1) - lgamma((double)(n - k) + 1) -
               (double)n * M_LN2);
}

double median_of(double *values, int64_t count) {
    qsort(values, (size_t)count, sizeof(double), ascending);
    return count > 0 ? (values[(count - 1) / 2] + values[count / 2]) / 2 : NAN;
}

estimate estimate_median(const json_t *samples) {
    int64_t count = (int64_t)json_array_size(samples), dropped = 0;
    if (count == 0)
        return (estimate){NAN, NAN, NAN, NAN};
    double *sorted = pool_array(count, sizeof(double)), tail = binomial_half(count, 0);
    for (int64_t k = 0; k < count; k++)
        sorted[k] = json_number_value(json_array_get(samples, (size_t)k));
    double median = median_of(sorted, count);
    while (tail + binomial_half(count, dropped + 1) <= 0.025)
        tail += binomial_half(count, ++dropped);
    return (estimate){median, sorted[dropped], sorted[count - 1 - dropped],
                      round(1e4 * (1 - 2 * tail)) / 1e4};
}

double reach_of(const json_t *row, const char *field, const char *end) {
    field = strcmp(field, "ratio") == 0 ? "seconds" : field;
    const char *name = text("%s_%s", field, end);
    double factor = column_named(name) ? number_at(row, name) / number_at(row, field) : NAN;
    return isfinite(factor) && factor > 0 ? factor : 1;
}

bool comparable(const json_t *row, const json_t *other, const char *field) {
    bool one_benchmark = agree_in(row, other, "outdated") && agree_in(row, other, "build_id") &&
                         agree_in(row, other, "environment");
    return (one_benchmark || !agree_in(row, other, "run")) &&
           (agree_in(row, other, "cpu") || has_trait(field, PORTABLE));
}

/* Student's t for a two-sided 95%: from three degrees on, Fisher's series, within 0.1%. */
static double student_95(int64_t degrees) {
    double x = 1 / (double)degrees;
    return degrees == 1   ? 12.706
           : degrees == 2 ? 4.303
                          : 1.96 + x * (2.3723 + x * (2.8225 + x * (2.5558 + x * 1.5895)));
}

power_law fit_power_law(const json_t *rows, const char *x, const char *y) {
    double mean_x = 0, mean_y = 0, spread_x = 0, spread_y = 0, together = 0;
    power_law fit = {NAN, NAN, 0};
    const json_t *first = NULL, *points = group_seeds(rows), *seeds;
    double *xs = pool_array(2 * (int64_t)json_array_size(rows), sizeof(double)),
           *ys = xs + json_array_size(rows);
    size_t index;
    json_array_foreach (points, index, seeds) {
        int64_t count = 0;
        for (size_t k = 0; k < json_array_size(seeds); k++) {
            const json_t *row = json_array_get(seeds, k);
            xs[count] = field_of(row, x);
            ys[count] = field_of(row, y);
            if (!is_ok(row) || !(xs[count] > 0 && ys[count] > 0))
                continue;
            first = first ? first : row;
            if (!comparable(row, first, y))
                return fit;
            count++;
        }
        if (count == 0)
            continue;
        double u = log(median_of(xs, count)), v = log(median_of(ys, count)), across = u - mean_x,
               up = v - mean_y;
        mean_x += across / (double)++fit.points;
        mean_y += up / (double)fit.points;
        spread_x += across * (u - mean_x);
        spread_y += up * (v - mean_y);
        together += across * (v - mean_y);
    }
    if (spread_x <= 0.05)
        return fit;
    fit.exponent = together / spread_x;
    double residual = fmax(0, spread_y - fit.exponent * together);
    if (fit.points > 2)
        fit.margin =
            student_95(fit.points - 2) * sqrt(residual / (double)(fit.points - 2) / spread_x);
    return fit;
}

double ratio_of(const json_t *row, const json_t *rival, const char *field) {
    return is_ok(row) && is_ok(rival) && comparable(row, rival, field)
               ? field_of(row, field) / field_of(rival, field)
               : NAN;
}

static tt_status find_label(const json_t *rows, const char *name, const char **label,
                            tt_error *error) {
    json_t *contestants = group_rows(rows, "contestant"), *own;
    suggester hint = suggest_for(name);
    const char *each;
    int bare = 0;
    json_object_foreach (contestants, each, own) {
        if (consider(&hint, each)) {
            *label = each;
            return TT_OK;
        }
        if (strcmp(bare_label(json_array_get(own, 0)), name) == 0 && ++bare)
            *label = each;
    }
    return bare == 1 ? TT_OK
                     : FAIL(error, TT_INVALID, "unknown label \"%.80s\": a ratio needs one of %s",
                            name, hint.known);
}

static const char *rival_place(bool of_run, const json_t *row) {
    return string_at(row, of_run ? "id" : "instance");
}

/* Whether no instance has two contestants of this name, which may then have several labels. */
static bool names_one_on_each(const json_t *rows, const char *name) {
    json_t *seen = pooled_json(json_object()), *row;
    size_t index;
    json_array_foreach (rows, index, row) {
        if (!string_is(row, "algorithm", name))
            continue;
        const json_t *other = json_object_get(seen, string_at(row, "instance"));
        if (other && !agree_in(other, row, "contestant"))
            return false;
        json_object_set(seen, string_at(row, "instance"), row);
    }
    return json_object_size(seen) > 0;
}

tt_status find_rivals(const json_t *rows, const char *name, rivals *found, tt_error *error) {
    const char *label = name;
    json_t *row;
    size_t index;
    tt_status status = find_label(rows, name, &label, error);
    const char *field = status == TT_OK                 ? "contestant"
                        : names_one_on_each(rows, name) ? "algorithm"
                                                        : "run";
    *found = (rivals){pooled_json(json_object()), strcmp(field, "run") == 0};
    json_array_foreach (rows, index, row)
        if (*name && string_is(row, field, status == TT_OK ? label : name))
            json_array_append(list_at(found->rows, rival_place(found->of_run, row)), row);
    return json_object_size(found->rows) > 0 ? TT_OK : status;
}

json_t *rival_of(rivals among, const json_t *row) {
    json_t *listed = json_object_get(among.rows, rival_place(among.of_run, row)), *each,
           *found = NULL;
    size_t index;
    json_array_foreach (listed, index, each)
        if (agree_in(each, row, "params") && (!found || agree_in(each, row, "run")))
            found = each;
    return found;
}

rivals divisors_of(const json_t *rows, const char *relative_to) {
    rivals found = {0};
    if (*relative_to)
        find_rivals(rows, relative_to, &found, NULL);
    return found;
}

double figure_of(const json_t *row, const char *field, rivals divisors) {
    double figure =
        divisors.rows ? ratio_of(row, rival_of(divisors, row), field) : field_of(row, field);
    return is_ok(row) && isfinite(figure) ? figure : NAN;
}
