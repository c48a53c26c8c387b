/* The part of a report that follows a running program: feeds, and findings as they occur. */
#include "report/document.h"

#include "report/accept/suppressions.h"
#include "report/merge/identity.h"
#include "report/read/feed.h"
#include "report/render/render.h"
#include "report/render/verdict.h"
#include "report/support/paths.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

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

static char *symbol_records(struct tgl_feed *feed)
{
    struct tgl_draft records;
    FILE *out = tgl_draft_open(&records);
    if (feed->lines.line.size)
        fputc('\n', out); /* the program was ended in the middle of a record */
    struct tgl_table_entry *sites = tgl_table_sorted(&feed->sites);
    for (size_t index = 0; index < feed->sites.size; index++) {
        const cJSON *site = sites[index].value;
        if (!*tgl_json_text(site, "offset") || tgl_is_c_library(tgl_json_text(site, "module")))
            continue;
        cJSON *record = tgl_symbols_record(&feed->tally->symbols, site);
        char *line = cJSON_PrintUnformatted(record);
        fprintf(out, "%s\n", line);
        free(line);
        cJSON_Delete(record);
    }
    free(sites);
    return tgl_draft_close(&records);
}

bool tgl_feed_append_symbols(struct tgl_feed *feed, const char *path)
{
    if (!feed->sites.size || !tgl_is_regular_file(path))
        return true;
    char *records = symbol_records(feed);
    FILE *log = fopen(path, "ae");
    bool written = log && fputs(records, log) >= 0;
    if (log && fclose(log) != 0)
        written = false;
    if (!written)
        tgl_notices_add(&feed->tally->troubles,
                        tgl_format("cannot add symbols to %s: %s", path, strerror(errno)));
    free(records);
    return written;
}

static uint64_t count_in_family(struct tgl_report *report, const char *identity)
{
    void **count = tgl_table_slot(&report->families, tgl_family_of(identity).text);
    if (!*count)
        *count = tgl_zeroed(sizeof(uint64_t));
    return ++*(uint64_t *)*count;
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
