/* A family and its keys, as a command line gives them. */
#ifndef THINTRACE_RECIPE_H
#define THINTRACE_RECIPE_H

#include "base/cli.h"
#include "family.h"

typedef struct recipe {
    const family *kind;
    settings keys;
} recipe;

/* The operands are the family and then key=value, up to a NULL. */
tt_status read_recipe(char *const *operands, recipe *read, tt_error *error);
tt_status write_recipe(const recipe *wanted, int fd, reporter report);
/* Refuses to write to a file that the operands name as input. "-" is no file. */
tt_status protect_inputs(char *const *operands, const char *path, tt_error *error);

/* Opens what a command's operands name: one DAG file, or a recipe, whose DAG is then made in a
 * temporary file without a name. See open_descriptor for `single_pass`. */
tt_status open_operands(char *const *operands, bool single_pass, tt_dag **dag, tt_error *error);

#endif
