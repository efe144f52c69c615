/* A config, checked and multiplied out. All of it is pooled. */
#ifndef THINTRACE_EXPERIMENT_H
#define THINTRACE_EXPERIMENT_H

#include "algorithms/algorithms.h"
#include "experiment/source.h"
#include "experiment/values.h"
#include "results/columns.h"

/* One of our algorithms with its settings, or an outside program. */
typedef struct {
    const char *name, *label;
    size_t entry_index;      /* in the config's "algorithms" */
    const char *folder;      /* of the file with that entry, where it runs */
    const char *cpus;        /* those to which it is pinned, or NULL */
    const char *series;      /* the label without the budget: one line on a plot against memory */
    const algorithm *method; /* NULL for an outside program */
    json_t *swept;           /* its settings; for an outside program, its budget and parameters */
    json_t *entry;           /* an outside program's */
    const char *program;     /* another build of thintrace that runs the algorithm, or NULL */
    json_t *row;             /* its part of a pending row */
    settings keys;
    json_t *programs;        /* as keys, the files that its fingerprint covers */
    const char *fingerprint; /* of all that can change its results */
} contestant;

typedef struct instance instance;

/* One contestant on one instance: a row of the results. */
typedef struct {
    const instance *on;
    const contestant *by;
    const char *id, *key;
    bool selected, is_baseline;
    json_t *files;      /* as keys, any that it reads beside its instance's and its contestant's */
    json_t *row;        /* as it is while pending. See selections.h */
    bool asked[PASSES]; /* whether a plot, a table or an expectation needs the pass */
    struct record *record; /* what has been measured so far. See measure/record.h */
} trial;

struct instance {
    const family *kind;
    const char *group, *label; /* the entry's name; that and the keys that vary */
    int64_t entry;
    const char *folder;  /* of the file with that entry */
    const json_t *value; /* the right one, if the entry gives it; or NULL */
    json_t *params;      /* its keys as the config has them, its parameters, named parts and tags */
    json_t *globs;       /* the shape of each file that a glob found, or NULL */
    json_t *values;      /* the params as text, with files found */
    json_t *recipe;      /* the names of those that are keys of its family */
    json_t *generator;   /* the command that prints it, or NULL */
    double timeout;      /* of that command */
    json_t *inputs, *programs; /* as keys, the files of its keys, and those of that command */
    const char *key;
    double size; /* its vertices, roughly; without a DAG, a number that grows with its parameters */
    double file_bytes; /* likewise */
    bool synthetic;
    trial *trials;
    int64_t trial_count;
};

static inline bool has_dag(const instance *which) {
    return which->kind != &none_family;
}

/* Whether nothing is known of the instance's DAG until it is there. */
static inline bool is_opaque(const instance *which) {
    return (which->generator && has_dag(which)) || which->kind == &dag_family;
}

typedef struct {
    const char *path, *folder, *name;
    config_source source;
    json_t *config;                    /* the source's */
    json_t *absent;                    /* the optional entries that are left out */
    json_t *not_judged;                /* the expectations about those, in words */
    json_t *environment;               /* the variables that can change a measurement */
    json_t *file_hashes, *file_stamps; /* by their paths, as they were when the config was read */
    json_t *rows;                      /* the trials' */
    settings keys;
    contestant *contestants;
    instance *instances;
    trial *trials;
    int64_t contestant_count, instance_count, trial_count;
} experiment;

/* An instance that has been made. */
typedef struct {
    const char *stem;        /* its files begin so */
    const char *dag, *stamp; /* the second is the file's, once it was made. Both may be NULL */
    const char *printed;     /* the file with a generator's output, or NULL */
    bool program_changed;    /* while that generator was in use */
    json_t *facts;           /* from `info` */
    const char *content;     /* the hash of what a generator printed, or NULL */
    const char *failure;     /* why it could not be made, or NULL */
} made_instance;

#endif
