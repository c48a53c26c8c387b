/* The sum of all records read so far. Its size follows the number of distinct findings, and of
 * processes. */
#ifndef TGL_REPORT_MERGE_TALLY_H
#define TGL_REPORT_MERGE_TALLY_H

#include "report/merge/draws.h"
#include "report/merge/processes.h"
#include "report/merge/sightings.h"
#include "report/screen/presences.h"
#include "report/screen/snapshots.h"
#include "report/symbols/symbols.h"
#include "report/usage/uses.h"

/* A zeroed tally is empty. */
struct tgl_tally {
    struct tgl_sightings sightings;
    struct tgl_symbols symbols;
    struct tgl_draws draws;
    struct tgl_presences presences;
    struct tgl_uses uses;
    struct tgl_album album;
    struct tgl_processes processes;
    struct tgl_coverage coverage; /* of all runs, once the tally is settled */
    struct tgl_table stats, skipped, contexts, unchecked_logs;
    uint64_t unsorted_draws;   /* texgen draws whose log does not say if they reach the picture */
    uint64_t records, damaged; /* a document counts as one record */
    uint64_t logs, started_processes, closed_processes;
    uint64_t time; /* of the latest start, in seconds since 1970; 0 if no log says */
    bool has_log, checked, verifies, is_live;
    struct tgl_notices notices, troubles, passed_over;

    cJSON *results;          /* of conform */
    bool accepts_reports;    /* as a baseline does */
    cJSON *earlier_findings; /* from those reports */
    struct tgl_table protected_files;

    /* If set, it is shown each record that is taken. */
    void (*overhear)(void *overhearer, const struct tgl_skim *record);
    void *overhearer;
};

enum tgl_record_verdict {
    TGL_RECORD_TAKEN,
    TGL_RECORD_UNKNOWN,
    TGL_RECORD_DAMAGED,
    TGL_RECORD_TOO_NEW
};

enum tgl_record_verdict tgl_tally_record(struct tgl_tally *tally, const struct tgl_skim *skim,
                                         struct tgl_log *log);
/* After a log's last record. */
void tgl_tally_log(struct tgl_tally *tally, const struct tgl_log *log);
void tgl_tally_pass_over(struct tgl_tally *tally, const char *name, const char *reason);
/* Once, after the last input. */
void tgl_tally_settle(struct tgl_tally *tally);
/* Takes over a report or a conformance result. Returns what is wrong with it, or NULL. */
const char *tgl_tally_document(struct tgl_tally *tally, cJSON *document);

/* Remembers an input that the output must not replace. */
void tgl_tally_protect(struct tgl_tally *tally, const char *path);
bool tgl_tally_protects(const struct tgl_tally *tally, const char *path);

cJSON *tgl_tally_stats(const struct tgl_tally *tally);
cJSON *tgl_tally_contexts(const struct tgl_tally *tally);
void tgl_tally_free(struct tgl_tally *tally);

#endif
