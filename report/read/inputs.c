/* Opens the files and folders that name logs. */
#include "report/read/feed.h"

#include "report/support/paths.h"
#include "report/support/text.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool read_file(struct tgl_tally *tally, const char *path, bool optional)
{
    struct tgl_feed *feed = tgl_feed_new(tally, strcmp(path, "-") == 0 ? "standard input" : path);
    feed->optional = optional;
    uint64_t records_before = tally->records;
    enum tgl_read_end end = tgl_lines_read_file(&feed->lines, path);
    if (end == TGL_READ_CUT_SHORT && feed->records)
        tgl_notices_add(&tally->notices, tgl_format("%s: the gzip data is cut short", feed->name));
    feed->refused |= end == TGL_READ_FAILED;
    bool accepted = tgl_feed_finish(feed, !optional);
    if (tally->records > records_before)
        tgl_tally_protect(tally, path);
    return accepted;
}

/* Hidden folders such as .git are left alone, and so are links to folders, which may loop. */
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
        bool named_as_log = fnmatch("*.jsonl?(.gz)", name, FNM_EXTMATCH) == 0;
        struct stat status;
        if (name[0] != '.' && lstat(path, &status) == 0) {
            if (S_ISDIR(status.st_mode))
                accepted &= read_folder(tally, path);
            else if (tgl_is_regular_file(path))
                accepted &= read_file(tally, path, !named_as_log);
        }
        free(path);
        free(entries[index]);
    }
    free(entries);
    return accepted;
}

bool tgl_read_input(struct tgl_tally *tally, const char *path)
{
    struct stat status;
    if (strcmp(path, "-") == 0 || stat(path, &status) != 0 || !S_ISDIR(status.st_mode))
        return read_file(tally, path, false);
    uint64_t records_before = tally->records;
    if (!read_folder(tally, path))
        return false;
    if (tally->records == records_before)
        tgl_complain("no file in the folder %s holds a texgenlint record", path);
    return tally->records > records_before;
}
