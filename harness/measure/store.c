#include "measure/store.h"

#include "base/cli.h"
#include "base/files.h"
#include "build_facts.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>

tt_status open_store(const bench *self) {
    TRY(make_folders(text("%s/" RECORD_FOLDER, self->out), self->error));
    const char *path = text("%s/" STORE_FOLDER "/lock", self->out),
               *instances = text("%s/" INSTANCE_FOLDER, self->out);
    int fd = open(path, O_CREAT | O_RDWR | O_CLOEXEC, 0666);
    bool locked = fd >= 0 && flock(fd, LOCK_EX | LOCK_NB) == 0;
    if (!locked && errno == EWOULDBLOCK) {
        say("another harness is using %s: waiting for it", self->out);
        locked = flock(fd, LOCK_EX) == 0;
    }
    if (!locked)
        return FAIL(self->error, TT_IO, "cannot lock %s: %s", path, strerror(errno));
    remove_tree(text("%s/" WORK_FOLDER "/local", self->out));
    DIR *builds = opendir(instances);
    for (const struct dirent *entry; builds && (entry = readdir(builds));)
        if (entry->d_name[0] != '.' && strcmp(entry->d_name, BUILD_ID) != 0)
            remove_tree(path_from(instances, entry->d_name));
    if (builds)
        closedir(builds);
    return TT_OK;
}

static const char *record_path(const bench *self, const trial *run) {
    return text("%s/" RECORD_FOLDER "/%s.json", self->out, run->key);
}

/* A failure stands while the limit that caused it is no looser; a success, while it is within them.
 */
static bool still_stands(const bench *self, const trial *run, const json_t *record) {
    const json_t *terms = json_object_get(record, "terms");
    launch limits = limited(self, NULL);
    double memory = limits.memory ? (double)limits.memory : INFINITY,
           memory_then = number_at(terms, "memory_limit");
    if (!terms || !string_is(terms, "check", text_of(&self->plan.keys, "check")))
        return false;
    if (string_is(record, "status", "no_instance"))
        return run->on->timeout <= number_at(record, "generator_timeout");
    if (string_is(record, "status", "timeout"))
        return limits.timeout <= number_at(terms, "timeout");
    if (string_is(record, "status", "memory") && memory_then > 0)
        return memory <= memory_then;
    return (limits.timeout >= number_at(terms, "timeout") ||
            number_at(terms, "seconds") <= limits.timeout) &&
           number_at(terms, "rss_bytes") <= memory;
}

void load_record(const bench *self, trial *run) {
    int64_t mark = pool_mark();
    json_t *record = load_stored(record_path(self, run));
    json_decref(run->record);
    run->record = still_stands(self, run, record) ? json_incref(record) : NULL;
    pool_release(mark);
}

void load_records(const bench *self) {
    for (int64_t k = 0; k < self->plan.trial_count; k++)
        load_record(self, &self->plan.trials[k]);
}

tt_status save_record(const bench *self, const trial *run) {
    return store_json(record_path(self, run), run->record, self->error);
}

void forget_record(const bench *self, trial *run) {
    remove(record_path(self, run));
    json_decref(run->record);
    run->record = NULL;
}

void release_records(const bench *self) {
    for (int64_t k = 0; k < self->plan.trial_count; k++)
        json_decref(self->plan.trials[k].record);
}
