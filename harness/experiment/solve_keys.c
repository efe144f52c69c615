#include "experiment/solve_keys.h"

#include "words.h"

tt_status name_algorithm(const char *name, const algorithm **found, tt_error *error) {
    suggester hint = suggest_for(name);
    for (int64_t index = 0; (*found = algorithm_at(index)); index++)
        if (consider(&hint, (*found)->name))
            return TT_OK;
    return refuse_unknown(&hint, "algorithm", error);
}
