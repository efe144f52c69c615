/* The table of families. Help, config checks and the cross-algorithm tests all read it. */
#ifndef THINTRACE_FAMILY_H
#define THINTRACE_FAMILY_H

#include "core/settings.h"
#include "format/writer.h"
#include "readers/text.h"

typedef struct hmm_tables hmm_tables;
typedef struct vocabulary vocabulary;
typedef struct sequence_record sequence_record;

/* The program lends these, so that generators need no JSON library. */
typedef struct {
    tt_status (*hmm)(const char *path, hmm_tables *tables, reporter report);
    tt_status (*vocabulary)(const char *path, const char *language, vocabulary *tokens,
                            reporter report);
} json_readers;

/* One instance to make. */
typedef struct {
    const settings *keys;
    writer *out;
    reporter report;
    const json_readers *json;
    bool compatible;        /* the file must keep to the layouts before version 4 */
    sequence_record *query; /* an alignment's `a`, read already and to be taken over; or NULL */
} request;

/* A rough size, known without making the instance. */
typedef struct {
    double vertices, edges;
    double model_bytes; /* 0 if the family has no compact body */
} footprint;

/* Buffers for a constructor's arrays, and the notes that the family's answers need. */
typedef struct {
    bytes arrays[4], notes;
    mapped numbers[2]; /* these go to the DAG, if it borrows its two arrays from them */
} model_inputs;

typedef struct family {
    const char *name, *summary;
    const key *keys; /* up to one without a name */
    /* Optional: refuses keys that cannot go together. It reads no file. */
    tt_status (*check)(const settings *keys, tt_error *error);
    footprint (*estimate)(const settings *keys);
    /* It has one of these. The first writes the file from writer_begin up to, but not including,
     * writer_finish. The second calls its problem's public constructor. */
    tt_status (*generate)(const request *job);
    tt_status (*build)(const request *job, model_inputs *inputs, tt_dag **dag);
} family;

/* One row for each family. */
#define EACH_FAMILY(ROW)                                                                           \
    ROW(grid)                                                                                      \
    ROW(band)                                                                                      \
    ROW(chain)                                                                                     \
    ROW(pathwidth)                                                                                 \
    ROW(gadget)                                                                                    \
    ROW(ladder)                                                                                    \
    ROW(late)                                                                                      \
    ROW(edges)                                                                                     \
    ROW(fst)                                                                                       \
    ROW(hmm)                                                                                       \
    ROW(dtw)                                                                                       \
    ROW(knapsack)                                                                                  \
    ROW(ctc)                                                                                       \
    ROW(graph)                                                                                     \
    ROW(nested)

#define DECLARE_FAMILY(name) extern const family name##_family;
EACH_FAMILY(DECLARE_FAMILY)

/* NULL past the last. */
const family *family_at(int64_t index);
tt_status find_family(const char *name, const family **found, tt_error *error);

/* The size of the DAG file, roughly. */
double estimate_bytes(const family *kind, const settings *keys);
/* Whether the keys name no input file, so that the estimate can be trusted. */
bool is_synthetic(const settings *keys);
/* Makes the DAG of a family that has `build`, with its keys and notes. `fd` is where it will be
 * written, or -1. */
tt_status define_model(const family *kind, request job, int fd, tt_dag **dag);
/* Writes the whole file to `fd`: that of `model`, or else the family's. The request's `out` is set
 * here. */
tt_status generate(const family *kind, request job, const tt_dag *model, int fd);

/* What families share. */

#define SEED_KEY                                                                                   \
    { "seed", INTEGER_KEY, "1", 0, 0x1p53, NULL, "seeds a synthetic instance" }
#define EXPLICIT_KEY                                                                               \
    { "explicit", BOOLEAN_KEY, "false", 0, 0, NULL, "write every edge, not a compact body" }
#define OBJECTIVE_KEY                                                                              \
    {                                                                                              \
        "objective", CHOICE_KEY, "max", 0, 0, "max min bottleneck",                                \
            "the greatest sum, the least sum, or the greatest least weight"                        \
    }
#define WEIGHT_KEYS                                                                                \
    OBJECTIVE_KEY, {"weights",                                                                     \
                    INTEGER_KEY,                                                                   \
                    "9",                                                                           \
                    0,                                                                             \
                    1e15,                                                                          \
                    NULL,                                                                          \
                    "random weights lie between this and its negative"},                           \
    {                                                                                              \
        "real", BOOLEAN_KEY, "false", 0, 0, NULL, "use tenths, as doubles, for random weights"     \
    }

/* Draws weights as WEIGHT_KEYS ask. */
typedef struct {
    tt_objective objective;
    tt_number number;
    int64_t range;
} weighting;
weighting weighting_of(const settings *keys);
tt_value random_weight(const weighting *weights, uint64_t *random);

/* Refuses synthetic keys beside `file_key`, and asks for one or the other. The first of the
 * space-separated `synthetic` keys is the size. */
tt_status check_file_or_synthetic(const settings *keys, const char *file_key, const char *synthetic,
                                  tt_error *error);
/* Refuses any of the space-separated `names` unless `file_key` is given. */
tt_status check_goes_with(const settings *keys, const char *names, const char *file_key,
                          tt_error *error);
/* The size of the file that a key names, as it would be unpacked, roughly. */
double input_bytes(const settings *keys, const char *name);

tt_status begin_file(const request *job, file_head head);
/* Writes a problem whose slots are a ring, with an explicit body. */
tt_status write_problem(const request *job, const tt_problem *problem);
#endif
