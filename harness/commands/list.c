#include "algorithms/algorithms.h"
#include "commands/commands.h"
#include "experiment/schema.h"
#include "family.h"

#include <stdio.h>

static void print_keys(const key *keys, const char *margin) {
    for (const key *each = keys; each && each->name; each++)
        printf("%s%-20s %s%s\n", margin,
               each->initial ? text("%s=%s", each->name, each->initial) : each->name, each->help,
               each->choices ? text(" [%s]", each->choices) : "");
}

static void print_family(const family *kind) {
    printf("%s: %s\n", kind->name, kind->summary);
    print_keys(kind->keys, "  ");
}

static tt_status run_list(const arguments *given, tt_error *error) {
    static const char *const promises[] = {"no path", "may be wrong", "optimal", "canonical"};
    const family *kind;
    const algorithm *method;
    if (option_value(given, "schema")) {
        json_dumpf(config_schema(), stdout, JSON_INDENT(1) | JSON_REAL_PRECISION(15));
        putchar('\n');
        return TT_OK;
    }
    if (given->operand_count == 1) {
        TRY(find_family(given->operands[0], &kind, error));
        print_family(kind);
        return TT_OK;
    }
    puts("Families, with their keys and defaults\n");
    for (int64_t index = 0; (kind = family_at(index)); index++)
        print_family(kind);
    puts("\nAlgorithms, with the path that each promises\n");
    for (int64_t index = 0; (method = algorithm_at(index)); index++) {
        printf("  %-18s %-12s %s\n", method->name, promises[method->promise], method->summary);
        print_keys(method->keys, "      --set ");
    }
    return TT_OK;
}

static const option options[] = {{"schema", 0, NULL, "print the JSON Schema of configs"}, {0}};

const command list_command = {
    "list", "[FAMILY]", "show the families with their keys, and the algorithms", options, 0,
    1,      run_list};
