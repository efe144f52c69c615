#include "results/columns.h"

#include <string.h>

#define TALLY (ALWAYS | PORTABLE)
#define ON_COSTS (OVER_BUDGET | FIRST_RUN_DIFFERS)
#define ENGINES (TALLY | OURS | SOLVED)

/* A row has its fields in this order. */
const row_column row_columns[] = {
    /* What it is. */
    {"format", .traits = 0},
    {"id", .place = 13},
    {"family", .place = 1},
    {"params", .place = 2},
    {"group", "instance", .place = 14},
    {"instance", .place = 15},
    {"algorithm", .place = 3},
    {"contestant", "algorithm", .place = 16},
    {"series", .traits = 0},
    {"settings", .place = 17},
    {"status", .place = 4},
    {"cause", .place = 35},
    {"doubts", .traits = YIELDS, .place = AFTER_OWN + 5},
    {"globs", .traits = 0},
    {"vertices", "vertices T", COUNT_UNIT, TALLY, .place = 5},
    {"edges", NULL, COUNT_UNIT, TALLY | DETAIL, .place = 19},
    {"width", "width ω", PLAIN_UNIT, TALLY, .place = 6},
    {"memory", "memory budget", BYTE_UNIT, TALLY, .place = 18,
     .doubts = SPILLED | OVER_BUDGET | UNSEEN_MEMORY},
    {"threads", NULL, PLAIN_UNIT, TALLY | OURS, .place = AFTER_OWN},

    /* What it found, and how. */
    {"value", NULL, PLAIN_UNIT, TALLY | SOLVED, .place = 7},
    {"path_length", "path length", COUNT_UNIT, ENGINES | DETAIL, .place = 27},
    {"path_hash", .traits = ALWAYS | SOLVED | DETAIL, .place = 28},
    {"check", .traits = ALWAYS | DETAIL, .place = 29},
    {"canonical", .traits = ALWAYS | DETAIL, .place = 30},
    {"chosen", .traits = DETAIL, .place = 31},
    {"plan", .traits = SOLVED | DETAIL},
    {"kernel", .traits = ALWAYS | SOLVED | DETAIL, .place = 32},
    {"pruned", .traits = ALWAYS | SOLVED, .place = 40},

    /* Memory. The lengths of paths and arguments move massif's heap a little. */
    {"massif_heap_bytes", "peak heap", BYTE_UNIT, TALLY | FITTED | WINDOWED, .place = 9, HEAP_PASS,
     .change = {1025, 0}, .doubts = SPILLED | UNSEEN_MEMORY | FIRST_RUN_DIFFERS},
    {"massif_stack_bytes", "peak stack", BYTE_UNIT, TALLY | FITTED | DETAIL, .place = 25,
     STACK_PASS, .doubts = FIRST_RUN_DIFFERS},
    {"peak_bytes", "engine heap", BYTE_UNIT, ENGINES | FITTED | WINDOWED, .place = 10,
     .change = {1, 0}, .doubts = SPILLED},
    {"working_bytes", "working heap", BYTE_UNIT, ENGINES | FITTED, .place = 26, .doubts = SPILLED},
    {"window_bytes", "read window", BYTE_UNIT, TALLY | OURS, .place = 41},
    {"spilled_bytes", NULL, BYTE_UNIT, PORTABLE | OURS | SOLVED, .place = AFTER_OWN + 1},
    {"rss_bytes", "resident memory", BYTE_UNIT, TALLY, .place = 11, .doubts = SPILLED,
     .change = {1 << 20, 0.1}},
    {"input_bytes", "mapped input", BYTE_UNIT, TALLY | YIELDS, .place = AFTER_OWN + 2},
    {"footprint_bytes", "heap and input", BYTE_UNIT, PORTABLE | WINDOWED | YIELDS,
     .place = AFTER_OWN + 3, .formula = "massif_heap_bytes + input_bytes"},
    {"massif_kernel", .traits = ALWAYS | DETAIL, .place = 33},
    {"massif_note", .traits = 0},
    {"massif_timeline", .traits = DETAIL},

    /* Time and work. */
    {"engine_seconds", "solve time", SECOND_UNIT, ALWAYS | OURS | REPORTABLE | FITTED, .place = 24,
     .doubts = ON_COSTS},
    {"engine_seconds_low", NULL, SECOND_UNIT, ALWAYS | OURS, .place = AFTER_KEYS + 2,
     .doubts = ON_COSTS},
    {"engine_seconds_high", NULL, SECOND_UNIT, ALWAYS | OURS, .place = AFTER_KEYS + 3,
     .doubts = ON_COSTS},
    {"engine_samples", .traits = DETAIL},
    {"seconds", "wall time", SECOND_UNIT, ALWAYS | FITTED, .place = 8, .doubts = ON_COSTS},
    {"seconds_low", NULL, SECOND_UNIT, ALWAYS, .place = 20, .doubts = ON_COSTS},
    {"seconds_high", NULL, SECOND_UNIT, ALWAYS, .place = 21, .doubts = ON_COSTS},
    {"confidence", .traits = DETAIL},
    {"noisy", .traits = DETAIL, .place = 22},
    {"samples", .traits = DETAIL},
    {"user_seconds", "user time", SECOND_UNIT, ALWAYS | DETAIL, .place = 37, .doubts = ON_COSTS},
    {"system_seconds", "system time", SECOND_UNIT, ALWAYS | DETAIL, .place = 38,
     .doubts = ON_COSTS},
    {"cpu_seconds", "CPU time", SECOND_UNIT, ALWAYS | DETAIL, .place = 39, .doubts = ON_COSTS},
    {"evaluations", "vertices computed", COUNT_UNIT, ENGINES | REPORTABLE | FITTED, .place = 12,
     .change = {1, 0}, .doubts = OVER_BUDGET},
    {"instructions", NULL, COUNT_UNIT, ALWAYS | FITTED | YIELDS, .place = AFTER_OWN + 4,
     INSTRUCTION_PASS, .doubts = ON_COSTS, .change = {1, 0.005}},
    {"instructions_note", .traits = YIELDS},
    {"report_note", .traits = 0},

    /* Where it comes from. */
    {"cpu", .traits = ALWAYS, .place = 34},
    {"command", .traits = DETAIL, .place = 36},
    {"measured", .traits = YIELDS | DETAIL, .place = AFTER_OWN + 6},
    {"program_hash", .traits = YIELDS | DETAIL, .place = AFTER_OWN + 7},
    {"dag_version", "DAG file version", PLAIN_UNIT, PORTABLE | YIELDS | DETAIL,
     .place = AFTER_OWN + 8},
    {"build_id", .traits = 0},
    {"environment", .traits = 0},
    {"outdated", .place = AFTER_KEYS + 4},
    {"run", .traits = 0},

    /* What follows from the rest. */
    {"ratio", "wall time ratio", RATIO_UNIT, .place = 23, .doubts = ON_COSTS},
    {"sweeps", NULL, COMPUTED_UNIT, PORTABLE | OURS, .place = AFTER_KEYS,
     .formula = "evaluations / vertices"},
    {"frontiers", NULL, COMPUTED_UNIT, PORTABLE | OURS, .place = AFTER_KEYS + 1,
     .formula = "working_bytes / (8 * width)"},
    {0}};

const row_column *column_named(const char *name) {
    for (const row_column *each = row_columns; each->name; each++)
        if (*each->name == *name && strcmp(each->name, name) == 0)
            return each;
    return NULL;
}

bool has_trait(const char *name, trait wanted) {
    const row_column *found = column_named(name);
    return found && (found->traits & wanted);
}

bool is_reserved(const char *name) {
    return column_named(name) && !has_trait(name, YIELDS);
}

bool is_number_column(const char *name) {
    const row_column *found = column_named(name);
    return found && found->unit != NO_NUMBER;
}

valgrind_pass pass_for(const char *name) {
    const row_column *found = column_named(name);
    return found ? found->pass : NO_PASS;
}

const char *field_of_pass(valgrind_pass pass) {
    const row_column *each = row_columns;
    while (each->pass != pass)
        each++;
    return each->name;
}
