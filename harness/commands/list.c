#include "algorithms/algorithms.h"
#include "commands/commands.h"
#include "experiment/schema.h"
#include "family.h"

#include <stdio.h>
#include <string.h>

static void print_keys(const key *keys, const char *margin) {
    for (const key *each = keys; each && each->name; each++)
        printf("%s%-20s %s%s\n", margin,
               each->initial ? text("%s=%s", each->name, each->initial) : each->name, each->help,
               each->choices ? text(" [%s]", each->choices) : "");
}

/* Keeps each small part, such as what is said of one key, on one line. */
static void print_schema(json_t *part) {
    const char *line = pooled(
                   json_dumps(part, JSON_COMPACT | JSON_ENCODE_ANY | JSON_REAL_PRECISION(15))),
               *name, *before = json_is_array(part) ? "[" : "{";
    json_t *member;
    size_t index;
    if (strlen(line) < 400 || json_is_string(part)) {
        fputs(line, stdout);
        return;
    }
    json_array_foreach (part, index, member) {
        printf("%s\n", before);
        print_schema(member);
        before = ",";
    }
    json_object_foreach (part, name, member) {
        printf("%s\n\"%s\":", before, name);
        print_schema(member);
        before = ",";
    }
    putchar(json_is_array(part) ? ']' : '}');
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
        print_schema(config_schema());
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
