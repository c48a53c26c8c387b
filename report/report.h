/*
 * Merges logs into one report and renders it. Link tgl_report.
 *
 * A function that fails has printed the cause on stderr.
 */
#ifndef TGL_REPORT_REPORT_H
#define TGL_REPORT_REPORT_H

#include "report/write/format.h"

#include <cJSON.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

/* A status, which is also the command's exit status. */
enum tgl_report_status {
    TGL_REPORT_CLEAN,
    TGL_REPORT_FINDINGS,
    TGL_REPORT_TROUBLE,
    TGL_REPORT_NOTHING_CHECKED
};

/* The strings are the options' values, NULL when absent. They must outlive the report. */
struct tgl_report_options {
    const char *fail_on;
    const char *suppress;
    const char *baseline;
    const char *source_root;
    const char *format;
    const char *output;
    uint64_t min_draws;
    /* Other checks may need the suppressions and baseline entries that this one does not. */
    bool is_one_of_several;
    /* Replaces the usual list of likely causes when nothing was checked. */
    const char *unchecked_advice;
    /*
     * Called for each distinct finding when it is first read, with symbols resolved, unless it is
     * suppressed or in the baseline. tgl_print_finding fits, with a FILE as `data`.
     */
    void (*on_finding)(const cJSON *finding, void *data);
    void *data;
};

struct tgl_report;
struct tgl_feed;

/* Reads the suppressions and the baseline at once, so call it before the log is started afresh. */
struct tgl_report *tgl_report_new(const struct tgl_report_options *options);
void tgl_report_free(struct tgl_report *report);

/* Merges a whole input: a file, a folder, an archive, or "-" for stdin. */
bool tgl_report_read(struct tgl_report *report, const char *path);

/* Merges a growing log, given in pieces of any size. Several feeds may be open at once. */
struct tgl_feed *tgl_feed_open(struct tgl_report *report, const char *name);
void tgl_feed_bytes(struct tgl_feed *feed, const void *bytes, size_t size);
/*
 * Call it after the last bytes. Appends to the feed's file what the processes that were killed
 * could not write, from the folder of their ledgers; the `end` record; and a `symbol` record for
 * each site, so that the log keeps its lines without the binaries. A failure makes the status 2.
 * Returns the file's `written`.
 */
struct tgl_written_text tgl_feed_conclude(struct tgl_feed *feed, const char *ledgers,
                                          const cJSON *ending);
/* False, and status 2 in the end, if the input was refused. An empty feed is no failure. */
bool tgl_feed_close(struct tgl_feed *feed);

/* Adds a line to the summary, and makes the status 2. */
void tgl_report_trouble(struct tgl_report *report, const char *message);

/* Writes the report in `format` to `output` or stdout. Returns the status. */
int tgl_report_write(struct tgl_report *report);
/* Ends a live check: the findings with their totals, and the summary. Returns the status. */
int tgl_report_summarize(struct tgl_report *report, FILE *out);

/* Prints one finding to a FILE, in colour if that is a terminal. */
void tgl_print_finding(const cJSON *finding, void *file);

/*
 * Adds a conformance result (docs/formats.md), which is copied. tgl_report_write then compares it
 * with the baseline and renders it. Make the report before the suite runs, to check the baseline.
 */
bool tgl_report_add_result(struct tgl_report *report, const cJSON *result);

/* tgl_report_new, tgl_report_add_result and tgl_report_write in one. Returns the status. */
int tgl_report_conformance(const cJSON *result, const struct tgl_report_options *options);

#endif
