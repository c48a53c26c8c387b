#include "report/document.h"

#include "report/accept/suppressions.h"
#include "report/merge/identity.h"
#include "report/render/verdict.h"
#include "report/support/text.h"

#include <inttypes.h>
#include <string.h>

static const char usual_causes[] =
    "the program ended, or was ended, before it made one (is there a display?); it uses only "
    "OpenGL ES or Vulkan; it is linked statically or is setuid; a launcher or sandbox dropped "
    "LD_PRELOAD or handed the work to a process that was running already; it is 32-bit, and only "
    "the 64-bit shim is installed; a tool that hooks dlsym, such as MangoHud, is preloaded before "
    "the shim";

static const char *fail_on(const struct tgl_report *report)
{
    return report->options.fail_on ? report->options.fail_on : "warning";
}

static int compare_counts(uint64_t left, uint64_t right)
{
    return (left > right) - (left < right);
}

static int by_severity_and_place(const cJSON *left, const cJSON *right)
{
    const cJSON *first = tgl_leading_site(left), *second = tgl_leading_site(right);
    int order = compare_counts(tgl_severity_of(right), tgl_severity_of(left));
    if (!order)
        order = strcmp(tgl_json_text(first, "file"), tgl_json_text(second, "file"));
    if (!order)
        order = compare_counts(tgl_json_count(first, "line"), tgl_json_count(second, "line"));
    if (!order)
        order =
            compare_counts(tgl_json_count(left, "trace_call"), tgl_json_count(right, "trace_call"));
    return order ? order
                 : strcmp(tgl_json_text(left, "fingerprint"), tgl_json_text(right, "fingerprint"));
}

static void arrange(const struct tgl_report *report, cJSON *findings)
{
    TGL_EACH (finding, findings)
        tgl_source_relativize(&report->root, finding);
    tgl_json_sort(findings, by_severity_and_place);
}

/* The baseline comes first, so that a finding does not pass for fixed when it is suppressed. */
static void add_findings(struct tgl_report *report, cJSON *document)
{
    cJSON *findings = tgl_json_set(document, "findings", tgl_distinct_findings(&report->tally));
    cJSON *suppressed = cJSON_AddArrayToObject(document, "suppressed");
    if (report->options.baseline) {
        cJSON *fixed =
            tgl_json_set(document, "fixed", tgl_baseline_compare(&report->baseline, findings));
        /* A run that checked nothing has fixed nothing. */
        if (!report->tally.checked)
            fixed = tgl_json_set(document, "fixed", cJSON_CreateArray());
        arrange(report, fixed);
    }
    for (cJSON *finding = findings->child, *next; finding; finding = next) {
        next = finding->next;
        if (tgl_suppressions_match(report->suppressions, finding, true))
            tgl_json_append(suppressed, cJSON_DetachItemViaPointer(findings, finding));
    }
    arrange(report, findings);
    arrange(report, suppressed);
    tgl_json_set(document, "unused_suppressions", tgl_suppressions_unused(report->suppressions));
}

static void add_counted(cJSON *notices, uint64_t count, const char *one, const char *many,
                        const char *rest)
{
    if (count)
        tgl_json_append(notices, tgl_json_adopt(tgl_format("%" PRIu64 " %s %s", count,
                                                           count == 1 ? one : many, rest)));
}

static void add_notices(const struct tgl_report *report, cJSON *document)
{
    const struct tgl_tally *tally = &report->tally;
    cJSON *notices = cJSON_AddArrayToObject(document, "notices");
    tgl_notices_list(&tally->troubles, "the check is incomplete: ", notices);
    const char *advice = report->options.unchecked_advice;
    if (!tally->checked)
        tgl_json_append(
            notices, tgl_json_adopt(tgl_format(
                         "nothing was checked: no desktop GL context was ever made current. %s%s",
                         advice ? "" : "Likely causes: ", advice ? advice : usual_causes)));
    uint64_t unchecked = 0;
    TGL_EACH (context, tgl_json_list(document, "contexts"))
        unchecked +=
            cJSON_IsTrue(tgl_json_get(context, "checked")) ? 0 : tgl_json_count(context, "count");
    add_counted(notices, unchecked, "OpenGL ES context was", "OpenGL ES contexts were",
                "passed through unchecked");
    if (tally->processes > tally->finished_processes)
        add_counted(notices, tally->processes - tally->finished_processes, "process", "processes",
                    "ended without a final summary (a signal, _exit or exec), so counts may lack "
                    "the last second");
    add_counted(notices, tgl_sightings_missing(&tally->sightings), "finding is", "findings are",
                "repeated but never stated: a part of the log is missing");
    tgl_notices_list(&tally->notices, "", notices);
    tgl_notices_list(&tally->symbols.notices, "", notices);
    tgl_notices_list(&report->baseline.tally.notices, "in the baseline: ", notices);
    tgl_notices_list(&report->baseline.tally.symbols.notices, "in the baseline: ", notices);
}

static enum tgl_report_status log_status(const struct tgl_report *report, const cJSON *document)
{
    if (report->tally.troubles.messages.size)
        return TGL_REPORT_TROUBLE;
    TGL_EACH (finding, tgl_json_list(document, "findings")) {
        if (tgl_finding_fails(document, finding))
            return TGL_REPORT_FINDINGS;
    }
    return report->tally.checked ? TGL_REPORT_CLEAN : TGL_REPORT_NOTHING_CHECKED;
}

static cJSON *new_document(const struct tgl_report *report)
{
    cJSON *document = cJSON_CreateObject();
    tgl_json_set_count(document, "format", TGL_REPORT_FORMAT);
    tgl_json_set_text(document, "fail_on", fail_on(report));
    return document;
}

cJSON *tgl_log_document(struct tgl_report *report)
{
    const struct tgl_tally *tally = &report->tally;
    cJSON *document = new_document(report);
    add_findings(report, document);
    tgl_json_set(document, "stats", tgl_tally_stats(tally));
    tgl_json_set(document, "contexts", tgl_tally_contexts(tally));
    tgl_json_set_count(document, "damaged_records", tally->damaged);
    add_notices(report, document);
    tgl_json_set_count(document, "status", log_status(report, document));
    if (tally->draws.kept) {
        cJSON_AddItemReferenceToObject(document, "draws", tally->draws.kept);
        tgl_json_set_count(document, "draws_omitted", tally->draws.omitted);
    }
    return document;
}

static int by_driver(const cJSON *left, const cJSON *right)
{
    static const char *const names[] = {"renderer", "version", "api"};
    int order = 0;
    for (size_t index = 0; !order && index < sizeof names / sizeof *names; index++)
        order = strcmp(tgl_json_text(tgl_json_get(left, "driver"), names[index]),
                       tgl_json_text(tgl_json_get(right, "driver"), names[index]));
    return order;
}

cJSON *tgl_conformance_document(const struct tgl_report *report)
{
    cJSON *document = new_document(report);
    cJSON *results =
        tgl_json_set(document, "results", cJSON_Duplicate(report->tally.results, true));
    tgl_json_sort(results, by_driver);
    bool failed = false, unchecked = false;
    TGL_EACH (result, results) {
        if (report->options.baseline)
            tgl_baseline_compare_result(&report->baseline, result);
        TGL_EACH (each, tgl_json_list(result, "cases"))
            failed |= tgl_case_fails(document, each);
        unchecked |= !tgl_result_ran_cases(result);
    }
    tgl_json_set_count(document, "status",
                       failed      ? TGL_REPORT_FINDINGS
                       : unchecked ? TGL_REPORT_NOTHING_CHECKED
                                   : TGL_REPORT_CLEAN);
    return document;
}
