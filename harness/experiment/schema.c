#include "experiment/schema.h"

#include "core/words.h"
#include "experiment/solve_keys.h"
#include "results/choice.h"

#define TEXT(name, help)                                                                           \
    { (name), TEXT_KEY, NULL, 0, 0, NULL, (help) }
#define NUMBER(name, initial, help)                                                                \
    { (name), REAL_KEY, (initial), -1e300, 1e300, NULL, (help) }

#define CHOICE                                                                                     \
    TEXT("instances", "only these, by name or family"),                                            \
        TEXT("algorithms", "only these, by name or label"),                                        \
        TEXT("filter", "only the rows with these words in their names, or with n=8, n!=8, n>8; ! " \
                       "first drops"),                                                             \
    {                                                                                              \
        "largest", BOOLEAN_KEY, "false", 0, 0, NULL, "only the largest instance of each name"      \
    }

#define FILTER_KEY                                                                                 \
    TEXT("filter", "only the runs that pass these filters, such as n<=300 or !seed=2")
#define CPUS_KEY                                                                                   \
    {                                                                                              \
        "cpus", NUMBER_OR_NAME_KEY, NULL, 0, 1e6, NULL,                                            \
            "pins the runs to processors, such as 1 or 0-3,6"                                      \
    }

#define DEPENDS_KEY                                                                                \
    TEXT("depends", "files that the command reads and no argument names, such as its modules")

static const key top_keys[] = {
    TEXT("$schema", "for editors"),
    TEXT("include", "other configs, whose lists come first and whose other keys are defaults"),
    TEXT("name", "names the results folder (default: the file's name)"),
    TEXT("description", "shown in the report"),
    {"runs", INTEGER_KEY, "5", 1, 10000, NULL, "timed runs of each row"},
    {"timeout", REAL_KEY, "60", 0.001, 1e7, NULL, "seconds for one run"},
    {"memory_limit", SIZE_KEY, NULL, 1, 0, NULL, "resident memory for one run"},
    {"massif", CHOICE_KEY, "all", 0, 0, "all heap none needed",
     "measure heap and stack, the heap alone, neither, or what plots, tables and expectations "
     "need"},
    {"massif_limit", REAL_KEY, "60", 0, 1e7, NULL,
     "leave out a pass of massif that would take more seconds than this"},
    {"instructions", BOOLEAN_KEY, "false", 0, 0, NULL,
     "count every run's instructions, and not only those that a plot, table or expectation needs"},
    {"check", CHOICE_KEY, "auto", 0, 0, "auto full walk",
     "how paths are checked; auto is full up to 1e9 edges"},
    TEXT("baseline", "the algorithm that `ratio` divides by"),
    FILTER_KEY,
    CPUS_KEY,
    TEXT("sbatch", "options for sbatch, with --slurm"),
    {0}};

static const key instance_keys[] = {
    TEXT("family", "see `thintrace list`"),
    TEXT("name", "by which plots and expectations choose these instances (default: the family)"),
    TEXT("algorithms", "run only these on it, by name or label"),
    FILTER_KEY,
    {"optional", BOOLEAN_KEY, "false", 0, 0, NULL,
     "leave it out, with a note, if a file that it names is not there"},
    NUMBER("value", NULL, "the right value, for the family none"),
    TEXT("command", "a program that prints a DAG file, or text for the family's key `file`"),
    DEPENDS_KEY,
    {"timeout", REAL_KEY, NULL, 0.001, 1e7, NULL,
     "seconds for the command (default: as for one run)"},
    {0}};

static const key dag_keys[] = {{"file", FILE_KEY, NULL, 0, 0, NULL, "a DAG file"}, {0}};

static tt_status check_dag_keys(const settings *given, tt_error *error) {
    return is_given(given, "file") ? TT_OK : FAIL(error, TT_INVALID, "give the file");
}

static footprint estimate_dag(const settings *given) {
    return (footprint){.vertices = is_given(given, "file") ? input_bytes(given, "file") : 0};
}

const family dag_family = {
    "dag", "a DAG file that is ready", dag_keys, check_dag_keys, estimate_dag, NULL, NULL};

static const key none_keys[] = {{"file", FILE_KEY, NULL, 0, 0, NULL, "the input, if there is one"},
                                {0}};

const family none_family = {"none",       "no DAG: parameters or a file, for outside programs",
                            none_keys,    NULL,
                            estimate_dag, NULL,
                            NULL};

static const family *config_family_at(int64_t index) {
    int64_t generated = 0;
    while (family_at(generated))
        generated++;
    return index == generated       ? &dag_family
           : index == generated + 1 ? &none_family
                                    : family_at(index);
}

tt_status find_config_family(const char *name, const family **found, tt_error *error) {
    suggester hint = suggest_for(name);
    for (int64_t index = 0; (*found = config_family_at(index)); index++)
        if (consider(&hint, (*found)->name))
            return TT_OK;
    return refuse_unknown(&hint, "family", error);
}

static const key algorithm_keys[] = {
    TEXT("name", "see `thintrace list`"),
    TEXT("label", "what rows and plots call it (default: its name and settings)"),
    {"optional", BOOLEAN_KEY, "false", 0, 0, NULL,
     "leave it out, with a note, if its program is not there"},
    TEXT("program", "another build of thintrace, which runs it"),
    FILTER_KEY,
    SOLVE_KEYS,
    SUM_KEYS,
    CPUS_KEY,
    {"pruning", BOOLEAN_KEY, "true", 0, 0, NULL,
     "whether a sweep may skip vertices that no optimal path can use"},
    {"write", CHOICE_KEY, "nothing", 0, 0, "nothing path answer",
     "what a timed run also formats, as an outside program must"},
    {0}};

static const key outside_keys[] = {
    TEXT("name", "what rows call it"),
    TEXT("label", "what figures and other keys call it (default: its name)"),
    TEXT("command", "the program and its arguments, with placeholders such as {a}"),
    DEPENDS_KEY,
    FILTER_KEY,
    CPUS_KEY,
    TEXT("stdin", "a file or a placeholder that the command reads on its standard input"),
    {"exit_statuses", INTEGER_KEY, NULL, 0, 255, NULL, "those with which it succeeds (default 0)"},
    TEXT("prepare", "a command that runs once before, untimed"),
    TEXT("reset", "a command that runs before every run, untimed"),
    TEXT("collect", "a command that runs after, untimed, and prints the value and path instead"),
    {"value", TEXT_KEY, "([-+]?[0-9][-+.0-9eE]*)", 0, 0, NULL,
     "an extended regular expression whose first group, in the output, is the value"},
    NUMBER("scale", "1", "multiplies the value, such as by -1"),
    {"cost", BOOLEAN_KEY, "false", 0, 0, NULL,
     "the value is a cost as in {fst}, so it is negated on a maximised instance"},
    {"optional", BOOLEAN_KEY, "false", 0, 0, NULL,
     "leave it out, with a note, if it is not installed"},
    MEMORY_KEY("a budget for the program, which {memory} gives in bytes"),
    {"compatible", BOOLEAN_KEY, "true", 0, 0, NULL,
     "{dag} has no runs, so that a program which knows only versions 1 to 3 can read it"},
    {"enforce", BOOLEAN_KEY, "false", 0, 0, NULL, "a run that goes over its budget fails"},
    {"path", CHOICE_KEY, "none", 0, 0, "none cigar vertices numbers",
     "what the lines after the value's hold"},
    {0}};

static const key plot_keys[] = {
    TEXT("x", "a field of the rows, or a key of the instances"),
    TEXT("y", "likewise"),
    TEXT("title", "above the figure; \"\" leaves it out"),
    TEXT("name", "of its files (default: from the title)"),
    TEXT("caption", "says what to see in it"),
    TEXT("latex_caption", "takes its place in LaTeX, as it stands"),
    {"kind", CHOICE_KEY, "lines", 0, 0, "lines profile",
     "y against x, or the performance profile of y"},
    CHOICE,
    TEXT("relative_to", "divides y by this algorithm's on the same instance"),
    TEXT("panels", "a key, or `group`, that gets a small plot for each of its values"),
    TEXT("by", "a key of the instances that gets a line for each of its values"),
    TEXT("bound", "a field that is drawn as a dashed line, such as a proved bound on y"),
    NUMBER("slope", NULL, "of the guide line (default: as predicted)"),
    {"pareto", BOOLEAN_KEY, "false", 0, 0, NULL,
     "mark the points that no other beats on both axes"},
    {"x_scale", CHOICE_KEY, NULL, 0, 0, "log linear", "default: log, unless a value is 0 or less"},
    {"y_scale", CHOICE_KEY, NULL, 0, 0, "log linear", "likewise"},
    TEXT("x_label", "below the axis (default: the field, in words)"),
    TEXT("y_label", "likewise"),
    {"legend", CHOICE_KEY, "below", 0, 0, LEGEND_PLACES, "where the legend goes"},
    {0}};

#define VALUE_KEYS                                                                                 \
    TEXT("value", "the field whose median over seeds is in each cell"),                            \
        TEXT("columns", "the keys or fields that get a column for each of their values (default: " \
                        "contestant)"),                                                            \
        TEXT("relative_to", "divides the value by this algorithm's on the same instance"),         \
        {"best",                                                                                   \
         CHOICE_KEY,                                                                               \
         NULL,                                                                                     \
         0,                                                                                        \
         0,                                                                                        \
         "least greatest none",                                                                    \
         "which algorithm's cell is bold (default: the least, but none for `value`)"},             \
        {"spread",                                                                                 \
         BOOLEAN_KEY,                                                                              \
         "false",                                                                                  \
         0,                                                                                        \
         0,                                                                                        \
         NULL,                                                                                     \
         "adds how far the furthest seed lies from the median"},                                   \
        CHOICE

static const key table_keys[] = {
    TEXT("name", "of its files (default: from the value)"),
    TEXT("rows", "the keys or fields that get a row for each of their values (default: instance)"),
    TEXT("caption", "says what to see in it"),
    TEXT("latex_caption", "takes its place in LaTeX, as it stands"),
    {"size", CHOICE_KEY, NULL, 0, 0, "column page",
     "what its float takes in a paper of two columns (default: by its width)"},
    VALUE_KEYS,
    {0}};

static const key value_keys[] = {
    VALUE_KEYS, TEXT("heading", "of its column (default: the field, in words)"), {0}};

static const key expectation_keys[] = {
    TEXT("field", "a numeric field of the rows"),
    CHOICE,
    NUMBER("at_most", NULL, "the upper bound"),
    NUMBER("at_least", NULL, "the lower bound"),
    NUMBER("per_width", "0", "adds this times the width to the bounds"),
    TEXT("relative_to", "bounds the ratio to this algorithm on the same instance"),
    TEXT("exponent_in",
         "bounds the exponent that is fitted in vertices, width, passes or another key"),
    {0}};

const config_part top_part = {top_keys, "sbatch include filter", ""};
const config_part instance_part = {instance_keys, "algorithms command depends filter", ""};
const config_part algorithm_part = {algorithm_keys, "filter", "name"};
const config_part defaults_part = {algorithm_keys + 5, "", ""}; /* from the settings on */
const config_part outside_part = {
    outside_keys, "command prepare reset collect depends filter exit_statuses", "name command"};
const config_part plot_part = {plot_keys, CHOICE_KEYS, "y"};
const config_part table_part = {table_keys, CHOICE_KEYS " rows columns", "value"};
const config_part value_part = {value_keys, CHOICE_KEYS " columns", "value"};
const config_part expectation_part = {expectation_keys, CHOICE_KEYS, "field"};

static json_t *word_list(const char *words) {
    json_t *list = json_array();
    for (char word[WORD_SIZE]; next_word(&words, word);)
        json_array_append_new(list, json_string(word));
    return list;
}

static json_t *scalar_schema(const key *kind) {
    switch (kind->type) {
    case INTEGER_KEY:
    case REAL_KEY:
        return json_pack("{ss so so}", "type", kind->type == REAL_KEY ? "number" : "integer",
                         "minimum", new_number(kind->least), "maximum", new_number(kind->most));
    case BOOLEAN_KEY:
        return json_pack("{ss}", "type", "boolean");
    case CHOICE_KEY:
        return json_pack("{so}", "enum", word_list(kind->choices));
    case SIZE_KEY:
    case NUMBER_OR_NAME_KEY:
        return json_pack("{s[ss]}", "type", "string", "number");
    default:
        return json_pack("{ss}", "type", "string");
    }
}

static json_t *list_of(json_t *item) {
    return json_pack("{ss so}", "type", "array", "items", item);
}

static void add_keys(json_t *object, const key *keys, const char *lists, bool multiplies) {
    for (const key *each = keys; each->name; each++) {
        json_t *schema = scalar_schema(each);
        if (has_word(lists, each->name) ||
            (multiplies && !has_word("name label optional filter", each->name)))
            schema = json_pack("{s[oo]}", "anyOf", schema, list_of(scalar_schema(each)));
        if (multiplies && takes_numbers(each))
            json_array_append_new(json_object_get(schema, "anyOf"),
                                  json_pack("{ss}", "$ref", "#/definitions/range"));
        if (multiplies && (each->type == FILE_KEY || each->type == FILE_OR_NAME_KEY))
            json_array_append_new(json_object_get(schema, "anyOf"),
                                  json_pack("{ss}", "$ref", "#/definitions/glob"));
        set_string(schema, "description", each->help);
        json_object_set_new(json_object_get(object, "properties"), each->name, schema);
    }
}

static json_t *part_schema(const config_part *part) {
    json_t *object = json_pack("{ss sb so s{}}", "type", "object", "additionalProperties", false,
                               "required", word_list(part->required), "properties");
    add_keys(object, part->keys, part->lists, part == &algorithm_part);
    return object;
}

static json_t *described(json_t *schema, const char *help) {
    set_string(schema, "description", help);
    return schema;
}

static void add_object(json_t *schema, const char *name, const char *help) {
    json_object_set_new(json_object_get(schema, "properties"), name,
                        described(json_pack("{ss}", "type", "object"), help));
}

static json_t *instances_schema(void) {
    json_t *choices = json_array();
    const family *kind;
    for (int64_t index = 0; (kind = config_family_at(index)); index++) {
        json_t *object = part_schema(&instance_part),
               *properties = json_object_get(object, "properties");
        const key *file;
        json_object_set_new(
            properties, "family",
            json_pack("{ss ss}", "const", kind->name, "description", kind->summary));
        json_object_set_new(object, "required", word_list(kind == &edges_family ? "" : "family"));
        add_keys(object, kind->keys, "", true);
        if (kind != &none_family)
            json_object_del(properties, "value");
        add_object(object, "tags", "keys of your own, which every row of the entry gets");
        if (find_key(kind->keys, "file", &file, NULL) == TT_OK) {
            add_object(
                object, "parameters",
                "the command's: each has a value, a list, a range or a glob, and is a placeholder");
        } else {
            json_object_del(properties, "command");
            json_object_del(properties, "depends");
            json_object_del(properties, "timeout");
        }
        json_array_append_new(choices, object);
    }
    return list_of(json_pack("{so}", "anyOf", choices));
}

static json_t *plots_schema(void) {
    json_t *plot = part_schema(&plot_part), *properties = json_object_get(plot, "properties");
    const char *ranges = "x_range y_range";
    for (char name[WORD_SIZE]; next_word(&ranges, name);)
        json_object_set_new(
            properties, name,
            described(
                list_of(json_pack("{s[sss]}", "type", "number", "string", "null")),
                "the axis's two ends: numbers, sizes such as 64K, or null to follow the data"));
    json_object_set_new(properties, "size",
                        described(json_pack("{s[sss]}", "type", "string", "number", "array"),
                                  "column, page, a width in inches, or [width, height]"));
    return list_of(plot);
}

static json_t *tables_schema(void) {
    json_t *table = part_schema(&table_part), *properties = json_object_get(table, "properties");
    json_t *field = json_object_get(properties, "value");
    json_object_set_new(properties, "value",
                        described(json_pack("{s[Oo]}", "anyOf", field,
                                            list_of(json_pack("{s[Oo]}", "anyOf", field,
                                                              part_schema(&value_part)))),
                                  "a field, or several whose columns stand side by side"));
    return list_of(table);
}

static json_t *outside_schema(void) {
    json_t *entry = part_schema(&outside_part);
    add_keys(entry, (const key[]){MEMORY_KEY("a budget, which {memory} gives in bytes"), {0}}, "",
             true);
    add_object(entry, "env", "variables for its commands; a value may have placeholders");
    add_object(entry, "parameters",
               "the program's own: each has a value, a list or a range, and is a placeholder");
    add_object(
        entry, "report",
        "figures that it prints, each with a regular expression whose first group is the number");
    return entry;
}

static json_t *defaults_schema(void) {
    json_t *object =
        json_pack("{ss sb s{}}", "type", "object", "additionalProperties", false, "properties");
    add_keys(object, defaults_part.keys, "", false);
    return described(object, "settings for each of our algorithms that does not give its own");
}

static json_t *algorithms_schema(void) {
    json_t *names = json_array(), *own = part_schema(&algorithm_part);
    for (int64_t index = 0; algorithm_at(index); index++) {
        json_array_append_new(names, json_string(algorithm_at(index)->name));
        if (algorithm_at(index)->keys)
            add_keys(own, algorithm_at(index)->keys, "", true);
    }
    json_object_set_new(json_object_get(own, "properties"), "name",
                        json_pack("{sO}", "enum", names));
    return list_of(json_pack("{s[{so}oo]}", "anyOf", "enum", names, own, outside_schema()));
}

json_t *config_schema(void) {
    json_t *schema =
        pooled_json(json_pack("{ss ss}", "$schema", "http://json-schema.org/draft-07/schema#",
                              "title", "thintrace experiment"));
    json_object_update_new(schema, part_schema(&top_part));
    json_object_update_new(json_object_get(schema, "properties"),
                           json_pack("{so so so so so so}", "tables", tables_schema(), "defaults",
                                     defaults_schema(), "instances", instances_schema(),
                                     "algorithms", algorithms_schema(), "plots", plots_schema(),
                                     "expect", list_of(part_schema(&expectation_part))));
    json_t *end = pooled_json(json_pack("{s[ss]}", "type", "number", "string"));
    json_object_set_new(schema, "definitions",
                        json_pack("{s{ss ss sb s[ss] s{sO sO sO s{ss si}}}}", "range",
                                  "description", "from, then step more or times as much, up to to",
                                  "type", "object", "additionalProperties", false, "required",
                                  "from", "to", "properties", "from", end, "to", end, "step", end,
                                  "times", "type", "number", "exclusiveMinimum", 1));
    json_object_set_new(json_object_get(schema, "definitions"), "glob",
                        json_pack("{ss ss sb s[s] s{s{ss}}}", "description",
                                  "files, in whose names * and {name} match any part", "type",
                                  "object", "additionalProperties", false, "required", "glob",
                                  "properties", "glob", "type", "string"));
    add_object(schema, "fields", "fields of your own, each an expression in others");
    add_object(
        schema, "units",
        "for a field or key of your own: bytes, seconds, count, factor, none, or a word to show");
    return schema;
}
