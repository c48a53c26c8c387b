/* Turns what a report has read into the document that every renderer takes (docs/formats.md). */
#ifndef TGL_REPORT_DOCUMENT_H
#define TGL_REPORT_DOCUMENT_H

#include "report/accept/baseline.h"
#include "report/report.h"
#include "report/symbols/source.h"

struct tgl_report {
    struct tgl_report_options options;
    struct tgl_tally tally;
    struct tgl_baseline baseline;
    cJSON *suppressions;
    struct tgl_source_root root;
    struct tgl_table met;    /* identities; the value is NULL unless on_finding was told */
    struct tgl_table places; /* in their families, by raw identity; and the families' sizes */
    struct tgl_table told_lines;
};

/* Tells on_finding of a new sighting, if it is a new finding that is not accepted. */
void tgl_announce_finding(const cJSON *sighted, void *data);

/* Once for a report. */
cJSON *tgl_log_document(struct tgl_report *report);
cJSON *tgl_conformance_document(const struct tgl_report *report);
/* Renders a document as the options ask, and deletes it. Returns the status. */
int tgl_report_publish(const struct tgl_report *report, cJSON *document);

#endif
