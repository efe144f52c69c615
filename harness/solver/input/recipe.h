/* A family and its keys, as a command line gives them. */
#ifndef THINTRACE_RECIPE_H
#define THINTRACE_RECIPE_H

#include "base/cli.h"
#include "family.h"

typedef struct recipe {
    const char *file; /* a DAG file that stands in place of the family and its keys; or NULL */
    const family *kind;
    settings keys;
    bool compatible; /* as in a request */
    bool with_width; /* the DAG's width will be shown. Some take time to count */
} recipe;

/* Only a solve chooses between two strands itself, and only a stream can be left in its pipe.
 * For TO_SOLVE_ONCE, see file_use. */
typedef enum { TO_READ, TO_SOLVE, TO_SOLVE_ONCE, TO_STREAM } dag_use;

request request_of(const recipe *wanted, reporter report);
/* The operands are the family and then key=value, up to a NULL. */
tt_status read_recipe(char *const *operands, recipe *read, tt_error *error);
/* The same for a command that also takes one DAG file. */
tt_status read_operands(char *const *operands, recipe *read, tt_error *error);
tt_status write_recipe(const recipe *wanted, int fd, reporter report);
/* Refuses to write to a file that the recipe reads. "-" is no file. */
tt_status protect_inputs(const recipe *wanted, const char *path, tt_error *error);

/* A built-in problem is made in memory, and listed edges in a temporary file without a name.
 * `query` is as in a request. */
tt_status open_recipe(const recipe *wanted, sequence_record *query, dag_use use, tt_dag **dag,
                      tt_error *error);

#endif
