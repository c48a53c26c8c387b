#include "cli/session/follow.h"
#include "cli/session/log_name.h"
#include "report/support/text.h"

#include <dirent.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define PIECE_SIZE (1 << 16)
#define SUMMARY_START "{\"type\":\"summary\""

struct tgl_followed {
    char *path;
    ino_t inode;
    off_t offset;
    struct tgl_feed *feed; /* NULL until the file has a record of this check */
    bool foreign;          /* another check is writing it */
};

static void add_file(struct tgl_follower *self, const char *path, bool skip_content)
{
    struct stat file;
    for (size_t i = 0; i < self->count; i++) {
        if (strcmp(self->files[i].path, path) == 0)
            return;
    }
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode))
        return;
    self->files = tgl_must(reallocarray(self->files, self->count + 1, sizeof *self->files));
    self->files[self->count++] = (struct tgl_followed){.path = tgl_format("%s", path),
                                                       .inode = file.st_ino,
                                                       .offset = skip_content ? file.st_size : 0};
}

static void discover(struct tgl_follower *self, bool skip_content)
{
    DIR *folder = self->folder ? opendir(self->folder) : NULL;
    if (!folder)
        return;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (fnmatch(self->pattern, entry->d_name, FNM_EXTMATCH) != 0)
            continue;
        char *path = tgl_format("%s/%s", self->folder, entry->d_name);
        add_file(self, path, skip_content);
        free(path);
    }
    closedir(folder);
}

/* Each process begins with a start record, which names its run. */
static bool begins_this_run(const struct tgl_follower *self, const char *bytes, size_t size)
{
    cJSON *record = cJSON_ParseWithLength(bytes, size);
    const char *type = cJSON_GetStringValue(cJSON_GetObjectItem(record, "type"));
    const char *run = cJSON_GetStringValue(cJSON_GetObjectItem(record, "run"));
    bool foreign = (type && strcmp(type, "start") != 0) || (run && strcmp(run, self->run) != 0);
    cJSON_Delete(record);
    return !foreign;
}

/* Only for showing progress, so a summary that falls across two pieces may be missed. */
static void note_frames(struct tgl_follower *self, const char *bytes, size_t size)
{
    const char *end = bytes + size, *last = NULL;
    while ((bytes = memmem(bytes, (size_t)(end - bytes), SUMMARY_START, strlen(SUMMARY_START))))
        last = bytes++;
    if (!last)
        return;
    cJSON *record = cJSON_ParseWithLength(last, (size_t)(end - last));
    const cJSON *frames = cJSON_GetObjectItem(cJSON_GetObjectItem(record, "stats"), "frames");
    if (cJSON_IsNumber(frames))
        self->frames = frames->valuedouble;
    cJSON_Delete(record);
}

static void take_piece(struct tgl_follower *self, struct tgl_followed *followed, const char *bytes,
                       size_t size)
{
    if (!followed->feed) {
        followed->foreign = !begins_this_run(self, bytes, size);
        if (followed->foreign)
            return;
        followed->feed = tgl_feed_open(self->report, followed->path);
    }
    tgl_feed_bytes(followed->feed, bytes, size);
    note_frames(self, bytes, size);
}

/* Stops at `end`, so that a fast writer cannot keep the command from its other duties. */
static void read_up_to(struct tgl_follower *self, struct tgl_followed *followed, off_t end)
{
    char bytes[PIECE_SIZE];
    int file = open(followed->path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        self->lost = true;
        return;
    }
    while (followed->offset < end && !followed->foreign) {
        ssize_t count = pread(file, bytes, sizeof bytes, followed->offset);
        if (count <= 0) {
            self->lost = true;
            break;
        }
        followed->offset += count;
        take_piece(self, followed, bytes, (size_t)count);
    }
    close(file);
}

static void catch_up(struct tgl_follower *self, struct tgl_followed *followed)
{
    struct stat file;
    if (stat(followed->path, &file) != 0) {
        self->lost |= followed->feed != NULL;
        return;
    }
    if (file.st_ino != followed->inode || file.st_size < followed->offset) {
        self->lost |= followed->feed != NULL;
        followed->inode = file.st_ino;
        followed->offset = 0;
    }
    if (file.st_size > followed->offset)
        read_up_to(self, followed, file.st_size);
}

void tgl_follow_poll(struct tgl_follower *follower)
{
    discover(follower, false);
    for (size_t i = 0; i < follower->count; i++) {
        if (!follower->files[i].foreign)
            catch_up(follower, &follower->files[i]);
    }
}

void tgl_follow_start(struct tgl_follower *follower, struct tgl_report *report,
                      const struct tgl_log_file *log, const char *run)
{
    *follower = (struct tgl_follower){.report = report, .log = log, .run = run};
    add_file(follower, log->path, false);
    if (tgl_log_name_is_per_process(log->name)) {
        int length = (int)(strrchr(log->path, '/') - log->path);
        follower->folder = tgl_format("%.*s", length, log->path);
        follower->pattern = tgl_log_name_pattern(log->name);
        discover(follower, true);
    }
    tgl_follow_poll(follower);
}

size_t tgl_follow_conclude(struct tgl_follower *follower, const char *ledgers, const cJSON *ending)
{
    size_t fed = 0;
    tgl_follow_poll(follower);
    for (size_t i = 0; i < follower->count; i++) {
        const struct tgl_followed *followed = &follower->files[i];
        if (!followed->feed)
            continue;
        struct tgl_written_text written = tgl_feed_conclude(followed->feed, ledgers, ending);
        if (strcmp(followed->path, follower->log->path) == 0 && !follower->lost)
            tgl_log_file_set_written(follower->log, &written);
        fed++;
    }
    tgl_follow_close(follower);
    return fed;
}

void tgl_follow_close(struct tgl_follower *follower)
{
    for (size_t i = 0; i < follower->count; i++) {
        if (follower->files[i].feed)
            tgl_feed_close(follower->files[i].feed);
        free(follower->files[i].path);
    }
    free(follower->files);
    free(follower->folder);
    free(follower->pattern);
    *follower = (struct tgl_follower){0};
}
