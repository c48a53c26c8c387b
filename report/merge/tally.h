/* The sum of all records read so far. Its size follows the number of distinct findings. */
#ifndef TGL_REPORT_MERGE_TALLY_H
#define TGL_REPORT_MERGE_TALLY_H

#include "report/merge/draws.h"
#include "report/merge/sightings.h"
#include "report/symbols/symbols.h"

#define TGL_STAT_COUNT 6

/* A zeroed tally is empty. */
struct tgl_tally {
    struct tgl_sightings sightings;
    struct tgl_symbols symbols;
    struct tgl_draws draws;
    uint64_t stats[TGL_STAT_COUNT];
    struct tgl_table skipped, contexts;
    uint64_t records, damaged; /* a document counts as one record */
    uint64_t processes, finished_processes;
    bool has_log, checked;
    struct tgl_notices notices, troubles;

    cJSON *results;          /* of conform */
    bool accepts_reports;    /* as a baseline does */
    cJSON *earlier_findings; /* from those reports */
    struct tgl_table protected_files;
};

enum tgl_record_verdict {
    TGL_RECORD_TAKEN,
    TGL_RECORD_UNKNOWN,
    TGL_RECORD_DAMAGED,
    TGL_RECORD_TOO_NEW
};

/* The sites of a finding are also put into `sites`. */
enum tgl_record_verdict tgl_tally_record(struct tgl_tally *tally, const struct tgl_skim *skim,
                                         struct tgl_table *sites);
/* Takes over a report or a conformance result. Returns what is wrong with it, or NULL. */
const char *tgl_tally_document(struct tgl_tally *tally, cJSON *document);

/* Remembers an input that the output must not replace. */
void tgl_tally_protect(struct tgl_tally *tally, const char *path);
bool tgl_tally_protects(const struct tgl_tally *tally, const char *path);

cJSON *tgl_tally_stats(const struct tgl_tally *tally);
cJSON *tgl_tally_contexts(const struct tgl_tally *tally);
void tgl_tally_free(struct tgl_tally *tally);

#endif
