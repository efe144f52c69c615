#include "experiment/placeholders.h"

#include "base/files.h"
#include "base/pattern.h"
#include "core/words.h"
#include "format/writer.h"
#include "solver/answers/answer.h"
#include "solver/input/dag_input.h"
#include "solver/input/export.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    const char *name, *ending;
    exporter *write;
    const char *lack; /* what to say if the instance is not the problem */
    tt_kind problem;  /* that it must be, or 0 */
    bool yields;      /* it came after a release, so a config's own use of the name wins */
} export_kind;

static const export_kind exports[] = {
    {"a", "a.fa", export_a, "alignment", TT_ALIGNMENT, false},
    {"b", "b.fa", export_b, "alignment", TT_ALIGNMENT, false},
    {"fst", "fst.txt", export_fst, NULL, 0, false},
    {"edges", "edges.tsv", export_numbered_edges, NULL, 0, false},
    {"emissions", "emissions.npy", export_emissions, "forced alignment", TT_CTC, false},
    {"targets", "targets.npy", export_targets, "forced alignment", TT_CTC, false},
    {"knapsack", "knapsack.txt", export_items, "knapsack", TT_KNAPSACK, true},
    {"a_series", "a.txt", export_a_series, "warping", TT_WARPING, true},
    {"b_series", "b.txt", export_b_series, "warping", TT_WARPING, true},
    {"hmm_model", "model.json", export_hmm, "hidden Markov model", TT_HMM, true},
    {"hmm_observations", "observations.txt", export_observations, "hidden Markov model", TT_HMM,
     true},
    {"hmm_likelihoods", "likelihoods.npy", export_likelihoods, "hidden Markov model", TT_HMM,
     true}};

/* What any instance with a DAG can fill, beside the exports. */
#define DAG_FACTS "dag vertices width objective"

static bool may_be(const instance *which, tt_kind problem) {
    const answer_type *answers = answer_for(which->kind->name);
    return is_opaque(which) || (answers && answers->problem == problem);
}

bool may_be_alignment(const instance *which) {
    return may_be(which, TT_ALIGNMENT);
}

/* Why it cannot be written, or NULL. */
static const char *obstacle_to(const export_kind *kind, const instance *which) {
    if (!has_dag(which))
        return "this instance has no DAG";
    if (kind->write == export_fst && string_is(which->params, "objective", "bottleneck"))
        return "an automaton adds its weights, and this instance is a bottleneck";
    return !kind->problem || may_be(which, kind->problem)
               ? NULL
               : text("this instance is no %s", kind->lack);
}

bool is_free_placeholder(const char *name) {
    for (int64_t k = 0; k < COUNT_OF(exports); k++)
        if (!exports[k].yields && strcmp(name, exports[k].name) == 0)
            return false;
    return is_identifier(name) && !has_name(DAG_FACTS " work family memory", name);
}

static tt_status export_once(const made_instance *made, const char *path, exporter *write,
                             tt_error *error) {
    if (file_exists(path))
        return TT_OK;
    tt_dag *dag;
    output out;
    TRY(open_dag(made->dag, VERIFIED, &dag, error));
    tt_status status = output_open(&out, path, error);
    if (status == TT_OK)
        status = output_close(&out, write(dag, out.file, error), error);
    tt_close(dag);
    return status;
}

static tt_status export_compatible(const tt_dag *dag, FILE *file, tt_error *error) {
    return write_compatible(dag, fileno(file), error);
}

tt_status compatible_dag(const made_instance *made, const char **path, tt_error *error) {
    bool has_runs = number_at(made->facts, "format_version") >= VERSION_OF_RUNS;
    *path = has_runs ? text("%s.compatible.dag", made->stem) : made->dag;
    return export_once(made, *path, export_compatible, error);
}

tt_status dag_for_outside(const made_instance *made, const contestant *who, const char **path,
                          tt_error *error) {
    *path = made->dag;
    return integer_of(&who->keys, "compatible") ? compatible_dag(made, path, error) : TT_OK;
}

const char *objective_of(const made_instance *made) {
    return string_is(made->facts, "semiring", "max-plus")   ? "max"
           : string_is(made->facts, "semiring", "min-plus") ? "min"
                                                            : "bottleneck";
}

/* The program's own parameter or budget, or else the instance's key; NULL if there is none. */
static const char *given_value(suggester *hint, const trial *run) {
    const char *name;
    json_t *value;
    json_object_foreach (run->by->swept, name, value)
        if (consider(hint, name))
            return strcmp(name, "memory") == 0 ? text("%" PRId64, integer_of(&run->by->keys, name))
                                               : plain_text(value);
    json_object_foreach (run->on->values, name, value)
        if (consider(hint, name)) /* a glob's file lies where the instance's entry sees it */
            return json_object_get(run->on->globs, name) &&
                           strcmp(run->on->folder, run->by->folder) != 0
                       ? path_from(run->on->folder, plain_text(value))
                       : plain_text(value);
    return NULL;
}

/* A program gets a copy of its own, so that it cannot spoil the file for others. */
static tt_status hand_over(const occasion *self, const char *path, const char **copy,
                           tt_error *error) {
    *copy = text("%s/" INPUT_PART "/%s", self->folder, base_name(path));
    TRY(make_folders(folder_of(*copy), error));
    return file_exists(*copy) ? TT_OK : copy_tree(absolute_path(path), *copy, error);
}

static tt_status fill_export(const occasion *self, const export_kind *kind, const char *given,
                             const char **value, tt_error *error) {
    const instance *which = self->run->on;
    const char *obstacle = obstacle_to(kind, which);
    if (given && (kind->yields || !has_dag(which)))
        return TT_OK;
    if (given && !json_object_get(which->recipe, kind->name))
        return FAIL(error, TT_INVALID,
                    "{%s} is a built-in placeholder, and a parameter or tag of the instance too: "
                    "rename that",
                    kind->name);
    if (obstacle)
        return given ? TT_OK
                     : FAIL(error, TT_INVALID, "{%s} cannot be filled: %s", kind->name, obstacle);
    if (!self->made)
        return TT_OK;
    const char *path = text("%s.%s", self->made->stem, kind->ending);
    TRY(at_place(export_once(self->made, path, kind->write, error), text("{%s}", kind->name),
                 error));
    return hand_over(self, path, value, error);
}

static tt_status fill_fact(const occasion *self, const char *name, const char **value,
                           tt_error *error) {
    const made_instance *made = self->made;
    const instance *which = self->run->on;
    bool is_input = strcmp(name, "input") == 0;
    if (is_input ? !which->generator && !json_object_get(which->recipe, "file")
                 : !has_dag(which) && has_name(DAG_FACTS, name))
        return FAIL(error, TT_INVALID, "{%s} cannot be filled: this instance has no %s", name,
                    is_input ? "command and no file" : "DAG");
    if (!made)
        return TT_OK;
    if (is_input)
        return hand_over(self, made->printed ? made->printed : string_at(which->values, "file"),
                         value, error);
    if (strcmp(name, "dag") == 0) {
        TRY(dag_for_outside(made, self->run->by, value, error));
        return hand_over(self, *value, value, error);
    }
    *value = strcmp(name, "work") == 0        ? path_from(self->folder, WORK_PART)
             : strcmp(name, "objective") == 0 ? objective_of(made)
             : !has_dag(which)                ? which->kind->name
                                              : plain_text(json_object_get(made->facts, name));
    return TT_OK;
}

/* Braces round a word with a capital or a digit are plain text, unless it is a known name. */
static tt_status placeholder(const void *context, const char *name, const char **value,
                             tt_error *error) {
    const occasion *self = context;
    suggester hint = suggest_for(name);
    const char *given = given_value(&hint, self->run), *facts = DAG_FACTS " work family input";
    *value = given ? given : "";
    for (int64_t k = 0; k < COUNT_OF(exports); k++)
        if (consider(&hint, exports[k].name))
            return fill_export(self, &exports[k], given, value, error);
    for (char each[WORD_SIZE]; !given && next_word(&facts, each);)
        if (consider(&hint, each))
            return fill_fact(self, name, value, error);
    *value = given;
    return given || name[strspn(name, "abcdefghijklmnopqrstuvwxyz_")]
               ? TT_OK
               : refuse_unknown(&hint, "placeholder (write {{ for a brace)", error);
}

tt_status fill_placeholders(const char *word, const occasion *when, const char **filled,
                            tt_error *error) {
    return fill_in(word, placeholder, when, filled, error);
}
