/* The part of a report that follows a running program: feeds, and findings as they occur. */
#include "report/document.h"

#include "report/accept/suppressions.h"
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

static uint64_t count_in_family(struct tgl_report *report, const char *identity)
{
    return ++*(uint64_t *)tgl_table_obtain(&report->families, tgl_family_of(identity).text,
                                           sizeof(uint64_t));
}

/* A finding's place in its family is known only at the end. Until then, arrival stands in. */
void tgl_announce_finding(const cJSON *sighted, void *data)
{
    struct tgl_report *report = data;
    cJSON *finding = cJSON_Duplicate(sighted, true);
    tgl_symbols_resolve(&report->tally.symbols, finding);
    char *identity = tgl_finding_identity(finding);
    size_t met_before = report->met.size;
    void **announced = tgl_table_slot(&report->met, identity);
    if (report->met.size > met_before) {
        uint64_t place = count_in_family(report, identity);
        tgl_set_fingerprint(finding, identity, place);
        if (place > tgl_baseline_family_size(&report->baseline, identity) &&
            !tgl_suppressions_match(report->suppressions, finding, false)) {
            *announced = report;
            tgl_source_relativize(&report->root, finding);
            tgl_source_attach(&report->root, finding);
            report->options.on_finding(finding, report->options.data);
        }
    }
    free(identity);
    cJSON_Delete(finding);
}

int tgl_report_summarize(struct tgl_report *report, FILE *out)
{
    cJSON *document = tgl_log_document(report);
    TGL_EACH (finding, tgl_json_list(document, "findings")) {
        char *identity = tgl_finding_identity(finding);
        if (!tgl_table_get(&report->met, identity) &&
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
