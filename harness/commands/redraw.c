/* `plot` and `report`: from stored results, without running anything. */
#include "base/files.h"
#include "commands/commands.h"
#include "experiment/layout.h"
#include "present/lines.h"
#include "present/present.h"
#include "words.h"

static tt_status check_plot(const result_set *results, json_t *plot, const char *place,
                            tt_error *error) {
    plot_layout layout;
    TRY(read_plot(plot, place, &layout, error));
    chart data = chart_of(results->rows, plot);
    bool any_sound = false;
    for (int64_t k = 0; k < data.count; k++)
        if (data.lines[k].count > 0)
            return TT_OK;
    for (size_t k = 0; k < json_array_size(data.rows); k++)
        any_sound |= is_ok(json_array_get(data.rows, k));
    return any_sound || data.count == 0
               ? FAIL(error, TT_INVALID, "%s: none of the chosen rows has both %s and %s", place,
                      data.x, data.y)
               : TT_OK;
}

/* Takes only the plots of a config, so that its programs and data need not be here. */
static tt_status take_plots(const char *path, const result_set *results, tt_error *error) {
    json_t *config, *plot;
    size_t index;
    TRY(load_json(path, &config, to_terminal(error)));
    json_t *plots = json_object_get(config, "plots");
    json_array_foreach (plots, index, plot)
        TRY(check_plot(results, plot, text("%s: plots[%zu]", path, index), error));
    json_object_set(results->run, "config", config);
    return TT_OK;
}

static tt_status run_plot(const arguments *given, tt_error *error) {
    result_set results;
    const char *folder, *out = option_value(given, "out");
    TRY(load_results(given->operands[0], &results, &folder, error));
    if (option_value(given, "config"))
        TRY(take_plots(option_value(given, "config"), &results, error));
    plot_options how = {out ? out : text("%s/plots", folder), option_value(given, "template"),
                        false};
    TRY(draw_plots(&results, how, error));
    printf("figures  %s\n", how.folder);
    return TT_OK;
}

static tt_status run_report(const arguments *given, tt_error *error) {
    result_set results;
    const char *folder, *out = option_value(given, "out");
    const char *ending = out ? ending_of(out) : "";
    if (has_word("tex md markdown csv", ending))
        return FAIL(error, TT_INVALID,
                    "a report is an HTML page: for a table in %s, use `thintrace table %s -o %s`",
                    out, given->operands[0], out);
    if (*ending && !has_word("html htm xhtml", ending))
        say("thintrace: note: %s will hold HTML, whatever its name", out);
    TRY(load_results(given->operands[0], &results, &folder, error));
    TRY(write_report(&results, text("%s/plots", folder), out ? out : text("%s/report.html", folder),
                     error));
    if (!out)
        printf("report   %s/report.html\n", folder);
    return TT_OK;
}

static const option plot_flags[] = {
    {"out", 'o', "DIR", "where to draw (default: plots in the results folder)"},
    {"config", 0, "FILE", "draw this config's plots, not the stored ones"},
    {"template", 0, "FILE", "a gnuplot style in place of figure.gp"},
    {0}};
static const option report_flags[] = {
    {"out", 'o', "FILE", "the page (default: report.html in the results folder)"}, {0}};

const command plot_command = {
    "plot",  "RESULTS [options]", "redraw the figures of a results folder", plot_flags, 1, 1,
    run_plot};
const command report_command = {
    "report", "RESULTS [-o FILE]", "write one HTML page for a results folder", report_flags, 1,
    1,        run_report};
