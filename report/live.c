/* The part of a report that follows a running program: feeds, and findings as they occur. */
#include "report/document.h"

#include "report/accept/pairing.h"
#include "report/accept/suppressions.h"
#include "report/merge/groups.h"
#include "report/merge/identity.h"
#include "report/read/feed.h"
#include "report/render/render.h"
#include "report/render/verdict.h"

#include <stdlib.h>

struct tgl_feed *tgl_feed_open(struct tgl_report *report, const char *name)
{
    return tgl_feed_new(&report->tally, name);
}

void tgl_feed_bytes(struct tgl_feed *feed, const void *bytes, size_t size)
{
    tgl_lines_add(&feed->lines, bytes, size);
}

bool tgl_feed_close(struct tgl_feed *feed)
{
    return tgl_feed_finish(feed, false);
}

/* A finding's place in its family is known only at the end. Until then, arrival stands in. */
static uint64_t place_in_family(struct tgl_report *report, const char *identity)
{
    char *raw = tgl_format("%.*s", tgl_raw_identity_length(identity) + 1, identity);
    uint64_t *place = tgl_table_obtain(&report->places, raw, sizeof *place);
    free(raw);
    if (!*place)
        *place = ++*(uint64_t *)tgl_table_obtain(&report->places, tgl_family_of(identity).text,
                                                 sizeof *place);
    return *place;
}

/* Whether the finding will be shown under one that has been told. */
static bool joins_group(struct tgl_report *report, const cJSON *finding)
{
    char *cause = tgl_identity_of_cause(&report->tally, finding), *line = tgl_line_key(finding);
    bool joins = (cause && tgl_table_get(&report->met, cause)) ||
                 (line && tgl_table_get(&report->told_lines, line));
    if (line && !joins)
        *tgl_table_slot(&report->told_lines, line) = report;
    free(cause);
    free(line);
    return joins;
}

void tgl_announce_finding(const cJSON *sighted, void *data)
{
    struct tgl_report *report = data;
    cJSON *finding = cJSON_Duplicate(sighted, true);
    tgl_symbols_resolve(&report->tally.symbols, finding);
    char *identity = tgl_finding_identity(finding);
    size_t met_before = report->met.size;
    void **announced = tgl_table_slot(&report->met, identity);
    tgl_set_fingerprint(finding, identity, place_in_family(report, identity));
    if (report->met.size > met_before &&
        !tgl_may_pair(report->baseline.findings, finding, &report->tally.symbols) &&
        !tgl_suppressions_match(report->suppressions, finding, false)) {
        if (!joins_group(report, finding)) {
            tgl_source_relativize(&report->root, finding);
            tgl_source_attach(&report->root, finding);
            report->options.on_finding(finding, report->options.data);
        }
        *announced = report;
    }
    free(identity);
    cJSON_Delete(finding);
}

int tgl_report_summarize(struct tgl_report *report, FILE *out)
{
    cJSON *document = tgl_log_document(report);
    TGL_EACH (finding, tgl_json_list(document, "findings")) {
        char *identity = tgl_finding_identity(finding);
        if (!tgl_table_get(&report->met, identity) && !tgl_json_get(finding, "shown_under") &&
            !tgl_json_is(finding, "baseline", "unchanged")) {
            tgl_source_attach(&report->root, finding);
            tgl_print_finding(finding, out);
        }
        free(identity);
    }
    tgl_render_recap(document, out);
    int status = tgl_status_of(document);
    cJSON_Delete(document);
    return status;
}
