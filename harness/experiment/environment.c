#include "experiment/environment.h"

#include "base/files.h"
#include "core/words.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define VARIABLES                                                                                  \
    "GLIBC_TUNABLES MALLOC_* LD_PRELOAD LD_LIBRARY_PATH LD_AUDIT LD_BIND_NOW MIMALLOC_* "          \
    "TCMALLOC_* HUGETLB_* OMP_* GOMP_* KMP_* *_NUM_THREADS GOMAXPROCS GOGC JAVA_TOOL_OPTIONS "     \
    "PYTHONMALLOC PYTHONOPTIMIZE"

static bool is_measured(const char *name) {
    const char *patterns = VARIABLES;
    for (char pattern[WORD_SIZE]; next_word(&patterns, pattern);)
        if (fnmatch(pattern, name, 0) == 0)
            return true;
    return false;
}

json_t *measured_environment(void) {
    json_t *found = pooled_json(json_object());
    for (char **each = environ; *each; each++) {
        const char *name = text("%.*s", (int)strcspn(*each, "="), *each), *value = getenv(name);
        if (value && *value && is_measured(name))
            set_string(found, name, value);
    }
    return pooled_json(json_loads(pooled(json_dumps(found, JSON_SORT_KEYS)), 0, NULL));
}

void adopt_environment(json_t *wanted) {
    json_t *present = measured_environment(), *value;
    const char *name;
    json_object_foreach (present, name, value)
        unsetenv(name);
    json_object_foreach (wanted, name, value)
        setenv(name, plain_text(value), 1);
}

json_t *portable_environment(json_t *variables) {
    json_t *made = pooled_json(json_object()), *value;
    const char *name;
    json_object_foreach (variables, name, value) {
        const char *shown = "";
        for (const char *at = plain_text(value); *at;) {
            int length = (int)strcspn(at, ": =,");
            shown = text("%s%s%.1s", shown, base_name(text("%.*s", length, at)), at + length);
            at += length + (at[length] != 0);
        }
        set_string(made, name, shown);
    }
    return made;
}
