/* Reads a check's log, or its file for each process, into a report as it grows. */
#ifndef TGL_CLI_SESSION_FOLLOW_H
#define TGL_CLI_SESSION_FOLLOW_H

#include "cli/session/log_file.h"
#include "report/report.h"

struct tgl_followed;

struct tgl_follower {
    struct tgl_report *report;
    const struct tgl_log_file *log;
    const char *run;
    char *folder, *pattern; /* NULL unless each process has its own file */
    struct tgl_followed *files;
    size_t count;
    double frames; /* in the latest summary */
    bool lost;     /* a file was deleted, replaced or cut while it was being read */
};

/* Call it before the program starts: what the files of other processes hold by then is not read. */
void tgl_follow_start(struct tgl_follower *follower, struct tgl_report *report,
                      const struct tgl_log_file *log, const char *run);
void tgl_follow_poll(struct tgl_follower *follower);
/* Reads the rest, ends each file as tgl_feed_conclude does, and closes the follower. Returns how
 * many files had records of this check. */
size_t tgl_follow_conclude(struct tgl_follower *follower, const char *ledgers, const cJSON *ending);
void tgl_follow_close(struct tgl_follower *follower);

#endif
