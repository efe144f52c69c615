/* A benchmark under way. Each trial goes through three stages, and its record is stored after
 * each step, so that a later run can take up where this one stopped. */
#ifndef THINTRACE_BENCH_H
#define THINTRACE_BENCH_H

#include "base/process.h"
#include "experiment/experiment.h"

typedef struct {
    experiment plan;
    const char *out;  /* absolute */
    const char *work; /* this process's scratch folder */
    const char *cpu;
    json_t *provenance;
    json_t *earlier; /* the rows that the folder had before, by their id */
    bool forced;
    int64_t jobs;
    tt_error *error;
} bench;

/* An instance of the user's that cannot be made is no failure of the harness: see made->failure. */
tt_status make_instance(const bench *self, const instance *wanted, made_instance *made);
/* The DAG file in a form that the contestant's build can read; NULL if there is none. */
tt_status readable_dag(const bench *self, const made_instance *made, const trial *run,
                       const char **dag);
/* What is known of an instance's size, for comparing it with others of its entry. */
double size_of_instance(const bench *self, const instance *which);
/* `gen` and its operands, with the keys as `values` spells them. */
json_t *gen_words(const char *program, const instance *which, const json_t *values);
/* Where an instance's files begin. */
const char *instance_stem(const bench *self, const instance *which);
/* The optimum by `value` without pruning; JSON null if there is no path. For a contestant that
 * sums, the value by `count` at its temperature. Each is computed once. */
tt_status reference_value(const bench *self, const made_instance *made, const contestant *who,
                          json_t **value);

/* The stages. A contestant's failure goes into its record; the status is the harness's own. */
typedef tt_status stage(const bench *self, const made_instance *made, trial *run);
stage check_trial, time_trial, massif_trial;

/* The command that is timed and measured. */
tt_status timed_command(const bench *self, const made_instance *made, const trial *run,
                        json_t **words);
/* `solve` and its options, for one of our algorithms. `program` runs it unless the contestant has
 * its own. */
json_t *solve_words(const char *program, const char *dag, const contestant *who);
launch limited(const bench *self, const json_t *words);
/* Sets the record's status, and its cause without this machine's paths. */
void record_failure(const bench *self, json_t *record, const char *status, const char *cause);
/* The same, with the status that the evidence supports. Fails if the cause is a full disk. */
tt_status record_outcome(const bench *self, json_t *record, const outcome *result);
/* Fails if that is what the program died of. */
tt_status check_disk_words(const bench *self, const outcome *result);
/* The last line of a child's output as a JSON object, or NULL. */
json_t *last_object(const char *printed);

/* The bytes of the instances that are still to be made, roughly. */
double disk_needed(const bench *self, bool synthetic_only);
/* These refuse, before anything runs, work that this machine cannot do. */
tt_status check_room(const bench *self);
tt_status check_tools(const bench *self);

/* Runs what is missing from the selected trials, of one instance or of all. */
tt_status measure_instance(bench *self, const instance *which);
tt_status measure_all(bench *self);

bool is_sound(const trial *run);
int64_t samples_of(const trial *run);
/* Where a record keeps the samples of a reported time. */
const char *samples_key(const char *figure);
typedef bool trial_test(const bench *self, const trial *run);
trial_test needs_check, needs_timing, needs_massif;
typedef enum { HEAP_PASS, STACK_PASS } massif_pass;
static inline const char *massif_field(massif_pass pass) {
    return pass == STACK_PASS ? "massif_stack_bytes" : "massif_heap_bytes";
}
bool needs_pass(const bench *self, const trial *run, massif_pass pass);
/* Says which pass is planned away for being too slow; NULL if none is. */
const char *pass_left_out(const bench *self, const trial *run);
bool is_finished(const bench *self, const trial *run);
/* Whether an instance has a selected trial that is neither finished nor skipped. */
bool has_work(const bench *self, const instance *which);
/* Marks the trials that are larger than one that timed out. */
void mark_skipped(const bench *self, const instance *which);

/* Runs the unfinished instances as a Slurm job array, and waits for it. `choice` is the options
 * that chose the trials. */
tt_status submit_to_slurm(bench *self, const json_t *sbatch_options, const json_t *choice);
/* Gives a task the environment of the harness that submitted it, so that their keys agree. */
void enter_slurm_task(const char *out);
/* The work of one task of that array. `offset` is added to the task's number. */
tt_status run_slurm_task(bench *self, int64_t offset);

/* fill_command, with a folder of the trial's own. */
tt_status outside_command(const bench *self, const made_instance *made, const trial *run,
                          const char *which, json_t **words);
/* Runs "prepare", unless this process has. `result` tells how that went. */
tt_status prepare_outside(const bench *self, const made_instance *made, const trial *run,
                          outcome *result);

#endif
