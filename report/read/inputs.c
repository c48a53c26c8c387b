/* Finds the logs in the files, folders and archives that the user names. */
#include "report/read/feed.h"

#include "report/read/unpack.h"
#include "report/support/paths.h"
#include "report/support/text.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

struct reading {
    struct tgl_tally *tally;
    bool in_folder, takes_reports, refused;
    struct tgl_notices faults;
};

static bool is_named_as_log(const char *path)
{
    /* With a dot in front, it is what macOS adds to an archive. */
    return fnmatch("*.jsonl*(.gz|.xz|.zst|.bz2|.lz4)", tgl_base_name(path),
                   FNM_EXTMATCH | FNM_PERIOD) == 0;
}

static void take_content(void *data, const char *name, bool is_member, struct tgl_stream *content)
{
    struct reading *reading = data;
    struct tgl_feed *feed = tgl_feed_new(reading->tally, name);
    feed->optional = (reading->in_folder || is_member) && !is_named_as_log(name);
    feed->takes_report = reading->takes_reports;
    tgl_lines_add_stream(&feed->lines, content);
    reading->refused |= !tgl_feed_finish(feed, !feed->optional);
}

static void pass_over_member(void *data, const char *name)
{
    tgl_tally_pass_over(((struct reading *)data)->tally, name, "not a regular file");
}

static void note_fault(void *data, const char *name, const char *cause)
{
    tgl_notices_add(&((struct reading *)data)->faults, tgl_format("%s: %s", name, cause));
}

/* A file that breaks off is read as far as it goes, and refused if that gave nothing. */
static bool read_file(struct tgl_tally *tally, const char *path, bool in_folder)
{
    struct reading reading = {.tally = tally, .in_folder = in_folder};
    uint64_t records_before = tally->records;
    const struct tgl_unpacker unpacker = {take_content, pass_over_member, note_fault, &reading};
    tgl_unpack(&unpacker, path);
    /* A baseline's archive may hold a report in place of logs. With both, each would count. */
    if (tally->accepts_reports && !in_folder && !reading.refused &&
        tally->records == records_before && tgl_is_regular_file(path)) {
        reading.takes_reports = true;
        tgl_unpack(&unpacker, path);
    }
    bool has_records = tally->records > records_before;
    if (has_records)
        tgl_tally_protect(tally, path);
    cJSON *faults = cJSON_CreateArray();
    tgl_notices_list(&reading.faults, "", faults);
    TGL_EACH (fault, faults) {
        reading.refused |= !has_records;
        if (reading.refused)
            tgl_complain("cannot read %s", fault->valuestring);
        tgl_notices_add(&tally->troubles, tgl_format("%s", fault->valuestring));
    }
    cJSON_Delete(faults);
    tgl_notices_free(&reading.faults);
    return !reading.refused;
}

static bool read_folder(struct tgl_tally *tally, const char *folder);

/* Hidden folders such as .git are left alone, and so are links to folders, which may loop. */
static bool read_entry(struct tgl_tally *tally, const char *path)
{
    struct stat own, target;
    const char *reason = "not a regular file";
    if (*tgl_base_name(path) == '.')
        reason = "hidden";
    else if (lstat(path, &own) != 0)
        return read_file(tally, path, true); /* which names the cause */
    else if (stat(path, &target) != 0)
        reason = is_named_as_log(path) ? NULL : "a link to nothing";
    else if (S_ISDIR(own.st_mode))
        return read_folder(tally, path);
    else if (S_ISDIR(target.st_mode))
        reason = "a link to a folder";
    else if (S_ISREG(target.st_mode))
        reason = NULL;
    if (reason)
        tgl_tally_pass_over(tally, path, reason);
    return reason || read_file(tally, path, true);
}

static bool read_folder(struct tgl_tally *tally, const char *folder)
{
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, NULL, alphasort);
    if (count < 0)
        tgl_complain("cannot read %s: %s", folder, strerror(errno));
    bool accepted = count >= 0;
    for (int index = 0; index < count; index++) {
        const char *name = entries[index]->d_name;
        char *path = tgl_format("%s%s%s", folder, *tgl_base_name(folder) ? "/" : "", name);
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            accepted &= read_entry(tally, path);
        free(path);
        free(entries[index]);
    }
    free(entries);
    return accepted;
}

bool tgl_read_input(struct tgl_tally *tally, const char *path)
{
    struct stat status;
    bool is_folder = strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISDIR(status.st_mode);
    uint64_t records_before = tally->records;
    if (!(is_folder ? read_folder(tally, path) : read_file(tally, path, false)))
        return false;
    if (tally->records == records_before)
        tgl_complain("no file in the %s %s holds a texgenlint record",
                     is_folder ? "folder" : "archive", tgl_input_name(path));
    return tally->records > records_before;
}
