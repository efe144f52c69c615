/* What a results folder keeps so that a benchmark can resume: a record for each run, named by its
 * key. A record is replaced whole, and the published files are always made from the records. */
#ifndef THINTRACE_STORE_H
#define THINTRACE_STORE_H

#include "measure/bench.h"
#include "results/result_set.h"

#define STORE_FOLDER "store"
#define RECORD_FOLDER STORE_FOLDER "/runs"
#define INSTANCE_FOLDER STORE_FOLDER "/instances"
#define WORK_FOLDER STORE_FOLDER "/work"
#define RETIRED_ROWS STORE_FOLDER "/retired.jsonl"
#define SLURM_FOLDER STORE_FOLDER "/slurm"

/* Makes the folders and takes their lock, waiting for any other harness. Removes the instances of
 * other builds. The lock is held until the process ends. */
tt_status open_store(const bench *self);

/* A record that the config's limits have outdated loads as NULL. */
void load_record(const bench *self, trial *run);
void load_records(const bench *self);
tt_status save_record(const bench *self, const trial *run);
void forget_record(const bench *self, trial *run);
void release_records(const bench *self);

/* The published row of a finished trial, as a new reference. */
json_t *row_of(const bench *self, const trial *run);
/* A new copy in which no string has an absolute path. */
json_t *portable(json_t *value);

/* Reads the rows that the folder has, so that publishing loses none. */
tt_status recall_rows(bench *self);
/* Writes the finished rows, and the earlier rows of unfinished trials, to the folder's published
 * files. `results` may be NULL. */
tt_status publish(const bench *self, result_set *results);

/* The build, machine and tools, with no host name, user name or absolute path. */
json_t *provenance(json_t *environment);
const char *processor_name(void);

#endif
