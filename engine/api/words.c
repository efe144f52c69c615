/* What the library says to people, and reads from them. */
#include "core/settings.h"
#include "sequences/query.h"
#include "vectors/instructions.h"

#include <string.h>

const char *tt_version(void) {
    return THINTRACE_VERSION;
}

const char *tt_build_note(void) {
    return can_run(VECTOR128) ? NULL
                              : "this build has no vector kernels, which need GCC 11 or clang, so "
                                "the built-in problems run many times slower";
}

tt_status tt_parse_memory(const char *text, int64_t *memory, tt_error *error) {
    static const key keys[] = {{"memory", SIZE_KEY, NULL, 0, 0, NULL, ""}, {0}};
    settings read = {.keys = keys};
    if (!text || !memory)
        return FAIL(error, TT_INVALID, "tt_parse_memory needs text and a place for the budget");
    TRY(set_key(&read, "memory", text, error));
    *memory = integer_of(&read, "memory");
    return TT_OK;
}

tt_status tt_read_notes(const tt_dag *dag, void (*visit)(void *context, const char *note),
                        void *context, tt_error *error) {
    if (!dag || !visit)
        return FAIL(error, TT_INVALID, "tt_read_notes needs a DAG and a callback");
    const char *doubts = (const char *)dag->doubts.data;
    for (int64_t at = 0; at < dag->doubts.size; at += (int64_t)strlen(doubts + at) + 1)
        visit(context, doubts + at);
    return dag->type && dag->type->query && dag->fd < 0
               ? doubt_sequences(dag, visit, context, error)
               : TT_OK;
}
