#include "experiment/parcel.h"

#include "base/cli.h"
#include "base/files.h"
#include "base/quote.h"
#include "core/words.h"

#include <stdlib.h>
#include <string.h>

#define SYSTEM_FOLDERS "/bin/ /sbin/ /usr/ /lib/ /etc/"

typedef struct {
    const experiment *plan;
    const char *root; /* the parcel's folder */
    const char *home; /* the config's folder within it: "", or a path that ends with a slash */
    json_t *moved;    /* for each folder that an absolute path names, its place in the parcel */
    parcel *packed;
    tt_error *error;
} packer;

/* The same path without "." and with each ".." taken back. Those that are left over are counted. */
static const char *tidied(const char *path, int *above) {
    char *made = pool_array((int64_t)strlen(path) + 2, 1), *end = made, *rest;
    *above = 0;
    for (char *part = strtok_r(text("%s", path), "/", &rest); part;
         part = strtok_r(NULL, "/", &rest))
        if (strcmp(part, "..") == 0 && end == made)
            ++*above;
        else if (strcmp(part, "..") == 0)
            *(end = strrchr(made, '/')) = 0;
        else if (strcmp(part, ".") != 0)
            end = stpcpy(stpcpy(end, "/"), part);
    return made + (end > made);
}

/* What follows the folder in a path that begins with it, or NULL. */
static const char *below(const char *folder, const char *path) {
    return begins_with(path, folder) && path[strlen(folder)] == '/' ? path + strlen(folder) + 1
                                                                    : NULL;
}

static const char *config_path(const json_t *file) {
    return path_from(string_at(file, "folder"), base_name(string_at(file, "path")));
}

static bool is_of_system(const char *path) {
    const char *folders = SYSTEM_FOLDERS;
    for (char folder[WORD_SIZE]; next_word(&folders, folder);)
        if (begins_with(path, folder))
            return true;
    return false;
}

/* Where a file goes in the parcel, or NULL if the config names it by no path. */
static const char *place_for(const packer *self, const char *path) {
    const char *rest = below(self->plan->folder, path), *folder;
    json_t *place;
    int above;
    if (rest)
        return tidied(text("%s%s", self->home, rest), &above);
    json_object_foreach (self->moved, folder, place)
        if ((rest = below(folder, path)))
            return tidied(path_from(json_string_value(place), rest), &above);
    return NULL;
}

static void miss(const packer *self, const char *sentence) {
    json_object_set(self->packed->missing, sentence, json_true());
}

/* `from` is the place of the config's file that has the text. A path may follow an option's =. */
static const char *rewritten(const packer *self, const char *word, const char *from) {
    const char *path = *word == '/' ? word : strstr(word, "=/") ? strstr(word, "=/") + 1 : NULL;
    if (path && begins_with(path, "/dev/"))
        return word;
    if (!path || is_of_system(path)) {
        const char *cut = strstr(word, "/dev/") ? word : without_folders(word);
        if (strcmp(cut, word) != 0)
            miss(self, text("`%s` had an absolute path, which was cut to its last part.", cut));
        return cut;
    }
    const char *folder = folder_of(text("%.*s", (int)strcspn(path, "*{"), path)), *way = "./";
    if (!place_for(self, path))
        json_object_set_new(self->moved, folder,
                            json_sprintf("elsewhere/%zu", json_object_size(self->moved) + 1));
    for (const char *at = from; (at = strchr(at, '/')); at++)
        way = text("%s../", strcmp(way, "./") == 0 ? "" : way);
    if (!strpbrk(path, "*{") && !json_object_get(self->plan->file_hashes, path) &&
        strcmp(ending_of(path), "json") != 0)
        miss(self, text("`%s` is named, but was no file.", place_for(self, path)));
    return text("%.*s%s%s", (int)(path - word), word, way, place_for(self, path));
}

static void note_program(const packer *self, const json_t *entry) {
    const char *commands = "command prepare reset collect program";
    for (char which[WORD_SIZE]; next_word(&commands, which);) {
        const char *name = string_in(as_list(json_object_get(entry, which)), 0);
        if (*name && !strchr(name, '/') && strcmp(name, "thintrace") != 0)
            miss(self, text("The program `%s` is looked for along PATH.", name));
    }
}

/* Only the parts of a config that may hold paths are looked into. */
static void rewrite_paths(const packer *self, json_t *value, const char *from) {
    const char *name;
    json_t *member;
    size_t index;
    if (json_is_string(value))
        json_string_set(value, rewritten(self, text("%s", json_string_value(value)), from));
    json_array_foreach (value, index, member)
        rewrite_paths(self, member, from);
    json_object_foreach (value, name, member)
        if (!has_name("name label description value report fields units plots tables expect filter",
                      name))
            rewrite_paths(self, member, from);
    note_program(self, value);
}

static tt_status pack_file(const packer *self, const char *path, const char *place) {
    const char *to = path_from(self->root, place);
    TRY(make_folders(folder_of(to), self->error));
    return file_exists(to) ? TT_OK : copy_tree(absolute_path(path), to, self->error);
}

/* A file that needs no change keeps its comments. */
static tt_status pack_config(const packer *self, const json_t *file) {
    const char *place = place_for(self, config_path(file));
    json_t *own = json_object_get(file, "config"), *copy = pooled_json(json_deep_copy(own));
    if (!place)
        return FAIL(self->error, TT_INVALID, "include %s by a relative path",
                    string_at(file, "path"));
    rewrite_paths(self, copy, place);
    if (json_equal(copy, own))
        return pack_file(self, config_path(file), place);
    const char *written =
        text("%s\n", (char *)pooled(json_dumps(copy, JSON_INDENT(2) | JSON_REAL_PRECISION(15))));
    TRY(make_folders(folder_of(path_from(self->root, place)), self->error));
    return write_file(path_from(self->root, place), written, (int64_t)strlen(written), self->error);
}

/* The config's folder lies as deep as its paths go up. The real folders' names stay out. */
static const char *home_for(const experiment *plan) {
    json_t *paths = pooled_json(json_copy(plan->file_hashes)), *each;
    const char *home = "", *path;
    size_t index;
    int depth = 0, above;
    json_array_foreach (plan->source.files, index, each)
        json_object_set_nocheck(paths, config_path(each), json_true());
    json_object_foreach (paths, path, each)
        for (tidied(below(plan->folder, path) ? below(plan->folder, path) : "", &above);
             depth < above; depth++)
            home = text("study/%s", home);
    return home;
}

/* The user's own files are not changed, so they are only looked through. */
static void warn_of_places(const packer *self, const char *path, const char *place) {
    const char *home = getenv("HOME"),
               *telling[] = {self->plan->folder,
                             home && strlen(home) > 1 ? text("%s/", home) : self->plan->folder};
    int64_t mark = pool_mark(), size;
    const char *content = size_of_file(path) < 1 << 26 ? read_file(path, &size) : NULL;
    for (int64_t k = 0; content && k < COUNT_OF(telling); k++)
        if (memmem(content, (size_t)size, telling[k], strlen(telling[k])))
            say("warning: %s has the path %s within it", place, telling[k]);
    pool_release(mark);
}

tt_status pack_experiment(const experiment *plan, const char *folder, parcel *packed,
                          tt_error *error) {
    packer self = {plan, folder, home_for(plan), pooled_json(json_object()), packed, error};
    *packed = (parcel){text("%s%s", self.home, base_name(plan->path)), pooled_json(json_object())};
    for (size_t k = json_array_size(plan->source.files); k-- > 0;)
        TRY(pack_config(&self, json_array_get(plan->source.files, k)));
    const char *path;
    json_t *hash;
    json_object_foreach (plan->file_hashes, path, hash) {
        const char *place = place_for(&self, path);
        if (place) {
            TRY(pack_file(&self, path, place));
            warn_of_places(&self, path, place);
        }
    }
    json_object_foreach (json_object_get(plan->absent, "algorithms"), path, hash)
        miss(&self, text("The optional `%s` was not installed.", path));
    json_object_foreach (json_object_get(plan->absent, "instances"), path, hash)
        miss(&self, text("The optional `%s` lacked a file.", path));
    return TT_OK;
}
