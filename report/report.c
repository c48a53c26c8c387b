#include "report/report.h"

#include "report/accept/suppressions.h"
#include "report/document.h"
#include "report/read/feed.h"
#include "report/render/render.h"
#include "report/render/verdict.h"
#include "report/support/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static bool has_format(const struct tgl_report *report, const char *name)
{
    return strcmp(report->options.format ? report->options.format : "text", name) == 0;
}

static bool has_wrong_baseline(const struct tgl_report *report, bool conformance)
{
    const struct tgl_tally *earlier = &report->baseline.tally;
    bool wrong =
        conformance ? earlier->has_log || earlier->earlier_findings : earlier->results != NULL;
    if (wrong)
        tgl_complain("the baseline %s is %s", report->options.baseline,
                     conformance ? "a log or a report, not a conformance result"
                                 : "a conformance result, not a log or a report");
    return wrong;
}

struct tgl_report *tgl_report_new(const struct tgl_report_options *options)
{
    tgl_guard_json_memory();
    struct tgl_report *report = tgl_zeroed(sizeof *report);
    report->options = *options;
    report->suppressions = cJSON_CreateArray();
    tgl_source_root_init(&report->root, options->source_root);
    if (has_format(report, "html"))
        report->tally.draws.kept = cJSON_CreateArray();
    report->tally.sightings.pictures.is_wanted =
        has_format(report, "html") || has_format(report, "json");
    report->tally.uses.keeps_pictures = has_format(report, "html");
    if (options->on_finding) {
        report->tally.is_live = true;
        report->tally.sightings.on_new = tgl_announce_finding;
        report->tally.sightings.data = report;
    }
    if (options->suppress)
        tgl_tally_protect(&report->tally, options->suppress);
    if ((options->suppress && !tgl_suppressions_read(report->suppressions, options->suppress)) ||
        (options->baseline && !tgl_baseline_read(&report->baseline, options->baseline)) ||
        (options->on_finding && has_wrong_baseline(report, false))) {
        tgl_report_free(report);
        return NULL;
    }
    return report;
}

void tgl_report_free(struct tgl_report *report)
{
    if (!report)
        return;
    tgl_tally_free(&report->tally);
    tgl_baseline_free(&report->baseline);
    cJSON_Delete(report->suppressions);
    tgl_source_root_free(&report->root);
    tgl_table_free(&report->met, NULL);
    tgl_table_free(&report->places, free);
    tgl_table_free(&report->told_lines, NULL);
    free(report);
}

bool tgl_report_read(struct tgl_report *report, const char *path)
{
    bool accepted = tgl_read_input(&report->tally, path);
    if (!accepted && !report->tally.troubles.messages.size)
        tgl_notices_add(&report->tally.troubles, tgl_format("%s could not be read", path));
    return accepted;
}

void tgl_report_trouble(struct tgl_report *report, const char *message)
{
    tgl_notices_add(&report->tally.troubles, tgl_format("%s", message));
}

bool tgl_report_add_result(struct tgl_report *report, const cJSON *result)
{
    const char *fault = tgl_tally_document(&report->tally, cJSON_Duplicate(result, true));
    if (fault)
        tgl_complain("the result %s", fault);
    return !fault;
}

static bool can_write(const struct tgl_report *report)
{
    const struct tgl_tally *tally = &report->tally;
    const char *output = report->options.output;
    if (tally->results && tally->has_log)
        tgl_complain("logs and conformance results cannot go into one report");
    else if (tally->results && (has_format(report, "suppress") || report->options.suppress))
        tgl_complain("suppressions are for logs: accept a driver's known failures with --baseline");
    else if (output && tgl_tally_protects(tally, output))
        tgl_complain("%s is an input, and would be lost: choose another --output", output);
    else
        return !has_wrong_baseline(report, tally->results != NULL);
    return false;
}

static bool goes_to_stdout(const struct tgl_report *report)
{
    return !report->options.output || strcmp(report->options.output, "-") == 0;
}

static bool write_document(const struct tgl_report *report, cJSON *document)
{
    bool to_stdout = goes_to_stdout(report);
    FILE *out = to_stdout ? stdout : fopen(report->options.output, "we");
    bool written = out != NULL;
    if (out) {
        written = tgl_render(document, &report->tally.sightings.pictures, report->options.format,
                             report->root.real, out);
        written &= !ferror(out);
        written &= (to_stdout ? fflush(out) : fclose(out)) == 0;
    }
    if (!written)
        tgl_complain("cannot write %s: %s", to_stdout ? "the report" : report->options.output,
                     strerror(errno));
    return written;
}

/* A document of conformance results has no place for these. */
static void echo_for_results(const struct tgl_tally *tally)
{
    cJSON *lines = cJSON_CreateArray();
    tgl_notices_list(&tally->troubles, "", lines);
    tgl_notices_list(&tally->passed_over, "passed over: ", lines);
    TGL_EACH (line, lines)
        tgl_complain("%s", line->valuestring);
    cJSON_Delete(lines);
}

/* Whoever reads only the job's console still learns why the status is what it is. */
static void echo_notices(const struct tgl_report *report, const cJSON *document)
{
    bool in_view = has_format(report, "text") && goes_to_stdout(report);
    if (!in_view) {
        TGL_EACH (notice, tgl_json_list(document, "notices"))
            tgl_complain("%s", notice->valuestring);
        TGL_EACH (file, tgl_json_list(document, "passed_over"))
            tgl_complain("passed over: %s", file->valuestring);
        TGL_EACH (entry, tgl_json_list(document, "unused_suppressions"))
            tgl_complain("unused suppression: %s", entry->valuestring);
    }
    if (report->tally.results)
        echo_for_results(&report->tally);
    if (tgl_unfinished_reason(document) && (in_view || report->tally.results))
        tgl_complain("%s", tgl_unfinished_reason(document));
}

int tgl_report_publish(const struct tgl_report *report, cJSON *document)
{
    /* JSON stays the same on every machine, so it has no source text. */
    TGL_EACH (finding, has_format(report, "json") ? NULL : tgl_json_list(document, "findings"))
        tgl_source_attach(&report->root, finding);
    int status = write_document(report, document) ? tgl_status_of(document) : TGL_REPORT_TROUBLE;
    echo_notices(report, document);
    cJSON_Delete(document);
    return status;
}

int tgl_report_write(struct tgl_report *report)
{
    if (!can_write(report))
        return TGL_REPORT_TROUBLE;
    return tgl_report_publish(report, report->tally.results ? tgl_conformance_document(report)
                                                            : tgl_log_document(report));
}

int tgl_report_conformance(const cJSON *result, const struct tgl_report_options *options)
{
    struct tgl_report *report = tgl_report_new(options);
    int status = report && tgl_report_add_result(report, result) ? tgl_report_write(report)
                                                                 : TGL_REPORT_TROUBLE;
    tgl_report_free(report);
    return status;
}
