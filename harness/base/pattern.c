#include "base/pattern.h"

#include "base/files.h"
#include "core/words.h"

#include <ctype.h>
#include <glob.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_WILDCARDS = 16, MOST_STEPS = 1 << 20 };

static int identifier_length(const char *at) {
    int length = 0;
    while (isalpha((unsigned char)at[length]) || at[length] == '_' ||
           (length > 0 && isdigit((unsigned char)at[length])))
        length++;
    return length;
}

bool is_identifier(const char *name) {
    return *name && !name[identifier_length(name)];
}

const char *name_in_braces(const char *at) {
    int length = *at == '{' ? identifier_length(at + 1) : 0;
    return length > 0 && at[1 + length] == '}' ? text("%.*s", length, at + 1) : NULL;
}

tt_status fill_in(const char *word, filler *fill, const void *context, const char **filled,
                  tt_error *error) {
    *filled = "";
    for (const char *brace; (brace = strchr(word, '{'));) {
        const char *name = name_in_braces(brace), *value = NULL;
        if (name)
            TRY(fill(context, name, &value, error));
        *filled = text("%s%.*s%s", *filled, (int)(brace - word), word, value ? value : "{");
        word = brace + (value ? strlen(name) + 2 : brace[1] == '{' ? 2 : 1);
    }
    *filled = text("%s%s", *filled, word);
    return TT_OK;
}

/* A glob is literal text before each of its wildcards, and after the last. */
typedef struct {
    int count;
    const char *before[MOST_WILDCARDS + 1];
    const char *names[MOST_WILDCARDS]; /* NULL for a star */
} wildcards;

static tt_status split_glob(const char *glob, wildcards *split, tt_error *error) {
    char *literal = pool_array((int64_t)strlen(glob), 1);
    *split = (wildcards){.before = {literal}};
    for (const char *at = glob; *at;) {
        const char *name = name_in_braces(at);
        if (!name && *at != '*') {
            *literal++ = *at;
            at += at[0] == '{' && at[1] == '{' ? 2 : 1;
            continue;
        }
        if (split->count == MOST_WILDCARDS)
            return FAIL(error, TT_LIMIT, "a glob may have at most %d stars and named parts",
                        MOST_WILDCARDS);
        split->names[split->count] = name;
        split->before[++split->count] = ++literal;
        at += name ? strlen(name) + 2 : 1;
    }
    return TT_OK;
}

/* One way to read a name. Of several, the best has the most numbers, and then comes first. */
typedef struct {
    const char *start[MOST_WILDCARDS];
    int length[MOST_WILDCARDS];
    int numbers;
} reading;

typedef struct {
    const wildcards *glob;
    reading now, best;
    int64_t steps;
    bool doubtful; /* another reading is as good, and has other text in a named part */
} matcher;

static bool is_numeral(const char *start, int length, numeral *number) {
    char digits[NUMBER_SIZE];
    return snprintf(digits, sizeof digits, "%.*s", length, start) < NUMBER_SIZE &&
           parse_numeral(digits, number) && !number->too_long;
}

static bool same_text(const reading *a, int j, const reading *b, int k) {
    return a->length[j] == b->length[k] &&
           memcmp(a->start[j], b->start[k], (size_t)a->length[j]) == 0;
}

static void take_reading(matcher *self) {
    const char *const *names = self->glob->names;
    bool differs = false;
    numeral number;
    self->now.numbers = 0;
    for (int k = 0; k < self->glob->count; k++) {
        for (int j = 0; names[k] && j < k; j++)
            if (names[j] && strcmp(names[j], names[k]) == 0 &&
                !same_text(&self->now, j, &self->now, k))
                return;
        self->now.numbers +=
            names[k] && is_numeral(self->now.start[k], self->now.length[k], &number);
        differs |= names[k] && self->best.numbers >= 0 && !same_text(&self->now, k, &self->best, k);
    }
    if (self->now.numbers > self->best.numbers) {
        self->best = self->now;
        self->doubtful = false;
    } else {
        self->doubtful |= differs && self->now.numbers == self->best.numbers;
    }
}

static void match_from(matcher *self, int k, const char *at) {
    if (self->steps++ > MOST_STEPS || !begins_with(at, self->glob->before[k]))
        return;
    at += strlen(self->glob->before[k]);
    if (k == self->glob->count) {
        if (!*at)
            take_reading(self);
        return;
    }
    self->now.start[k] = at;
    for (int length = self->glob->names[k] != NULL, most = (int)strcspn(at, "/"); length <= most;
         length++) {
        self->now.length[k] = length;
        match_from(self, k + 1, at + length);
    }
}

static json_t *file_of(const wildcards *glob, const reading *read, const char *path) {
    json_t *file = json_pack("{s{} s[]}", "parts", "stars"),
           *parts = json_object_get(file, "parts");
    const char *shape = glob->before[0];
    for (int k = 0; k < glob->count; k++) {
        const char *name = glob->names[k], *part = text("%.*s", read->length[k], read->start[k]);
        numeral number;
        if (!name)
            add_words(json_object_get(file, "stars"), part, NULL);
        else if (is_numeral(read->start[k], read->length[k], &number))
            json_object_set_new(
                parts, name, number.whole ? json_integer(number.integer) : json_real(number.real));
        else
            set_string(parts, name, part);
        shape = text("%s%s%s", shape, name ? text("{%s}", name) : part, glob->before[k + 1]);
    }
    set_string(file, "path", path);
    set_string(file, "shape", shape);
    return file;
}

/* As glob(3) takes it, to match itself. */
static const char *literally(const char *content) {
    char *made = pool_array(2 * (int64_t)strlen(content), 1), *to = made;
    for (; *content; *to++ = *content++)
        if (strchr("*?[\\", *content))
            *to++ = '\\';
    return made;
}

static int by_numbers(const void *left, const void *right) {
    return strverscmp(*(char *const *)left, *(char *const *)right);
}

/* `skipped` is the length of the folder that each path begins with. */
static tt_status read_names(const wildcards *glob, const glob_t *found, size_t skipped,
                            json_t *files, reporter report) {
    bool doubted = false;
    for (size_t k = 0; k < found->gl_pathc; k++) {
        const char *path = found->gl_pathv[k] + skipped;
        matcher search = {.glob = glob, .best.numbers = -1};
        match_from(&search, 0, path);
        if (search.steps > MOST_STEPS)
            return FAIL(
                report.error, TT_LIMIT,
                "there are too many ways to match %s: put fixed text between the glob's parts",
                path);
        if (search.best.numbers <
            0) /* a folder, whose name ends in '/' here, or parts that differ */
            continue;
        int64_t mark = pool_mark();
        json_t *file = file_of(glob, &search.best, path);
        json_array_append_new(files, file);
        if (!string_is(file, "path", path))
            return FAIL(report.error, TT_INVALID, "the name of %s is not UTF-8: rename it",
                        string_at(file, "path"));
        if (search.doubtful && !doubted && report.notice)
            report.notice(text("note: the glob can read %s in several ways, and takes %s; more "
                               "fixed text in it would settle that",
                               path, json_text(json_object_get(file, "parts"))));
        doubted |= search.doubtful;
        pool_release(mark);
    }
    return TT_OK;
}

tt_status find_files(const char *folder, const char *pattern, int64_t most, json_t **files,
                     reporter report) {
    wildcards split;
    TRY(split_glob(pattern, &split, report.error));
    const char *start = *pattern == '/' ? "" : text("%s/", folder), *plain = literally(start);
    for (int k = 0; k <= split.count; k++)
        plain = text("%s%s%s", plain, literally(split.before[k]), k < split.count ? "*" : "");
    glob_t found = {0};
    *files = pooled_json(json_array());
    tt_status status = TT_OK;
    if (glob(plain, GLOB_NOSORT | GLOB_MARK, NULL, &found) == 0) {
        qsort(found.gl_pathv, found.gl_pathc, sizeof(char *), by_numbers);
        status = (int64_t)found.gl_pathc > most
                     ? FAIL(report.error, TT_LIMIT, "%s matches %zu files; the limit is %" PRId64,
                            pattern, found.gl_pathc, most)
                     : read_names(&split, &found, strlen(start), *files, report);
    }
    globfree(&found);
    return status == TT_OK && json_array_size(*files) == 0
               ? FAIL(report.error, TT_INVALID, "no file matches %s%s", start, pattern)
               : status;
}
