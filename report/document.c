#include "report/document.h"

#include "report/accept/pairing.h"
#include "report/accept/suppressions.h"
#include "report/coverage.h"
#include "report/merge/checks.h"
#include "report/merge/groups.h"
#include "report/merge/identity.h"
#include "report/render/verdict.h"
#include "report/support/text.h"
#include "report/usage/table.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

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

static void add_checks(const struct tgl_tally *tally, cJSON *document)
{
    struct tgl_table_entry *runs = tgl_table_sorted(&tally->processes.runs);
    for (size_t index = 0; index < tally->processes.runs.size; index++)
        tgl_add_check(document, ((const struct tgl_run *)runs[index].value)->name);
    free(runs);
}

/* The baseline comes first, so that a finding does not pass for fixed when it is suppressed. */
static void add_findings(struct tgl_report *report, cJSON *document)
{
    cJSON *findings = tgl_json_set(document, "findings", tgl_distinct_findings(&report->tally));
    cJSON *suppressed = cJSON_AddArrayToObject(document, "suppressed");
    if (report->options.baseline)
        arrange(report, tgl_json_set(document, "fixed",
                                     tgl_pair_findings(report->baseline.findings, document,
                                                       &report->tally.symbols)));
    for (cJSON *finding = findings->child, *next; finding; finding = next) {
        next = finding->next;
        if (tgl_suppressions_match(report->suppressions, finding, true))
            tgl_json_append(suppressed, cJSON_DetachItemViaPointer(findings, finding));
    }
    arrange(report, findings);
    arrange(report, suppressed);
    tgl_group_findings(findings);
    tgl_json_set(document, "unused_suppressions",
                 report->options.is_one_of_several ? cJSON_CreateArray()
                                                   : tgl_suppressions_unused(report->suppressions));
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
    tgl_add_coverage(report, document, notices);
    uint64_t unchecked = 0;
    TGL_EACH (context, tgl_json_list(document, "contexts"))
        unchecked +=
            cJSON_IsTrue(tgl_json_get(context, "checked")) ? 0 : tgl_json_count(context, "count");
    add_counted(notices, unchecked, "OpenGL ES context was", "OpenGL ES contexts were",
                "passed through unchecked");
    if (tally->started_processes > tally->closed_processes)
        add_counted(notices, tally->started_processes - tally->closed_processes, "process",
                    "processes",
                    "ended without a final summary (a signal, _exit or exec), so counts may lack "
                    "the last second");
    tgl_notices_list(&tally->notices, "", notices);
    tgl_notices_list(&tally->symbols.notices, "", notices);
    tgl_notices_list(&report->baseline.tally.troubles, "the baseline is incomplete: ", notices);
    tgl_notices_list(&report->baseline.tally.notices, "in the baseline: ", notices);
    tgl_notices_list(&report->baseline.tally.symbols.notices, "in the baseline: ", notices);
}

/* Why a finding of the baseline may be absent and yet not mended, or NULL. */
static const char *doubt_of_fixes(const struct tgl_report *report, const cJSON *document)
{
    if (report->tally.troubles.messages.size)
        return "the check is incomplete";
    if (report->baseline.tally.troubles.messages.size)
        return "the baseline is incomplete";
    if (tgl_json_get(document, "unchecked"))
        return "too little was checked";
    TGL_EACH (program, tgl_json_list(document, "programs")) {
        if (tgl_json_count(program, "signal") || tgl_json_count(program, "interrupted"))
            return "a program did not run to its end";
    }
    return NULL;
}

/* A finding is fixed only when all the checks that had it are without it. */
static void leave_to_other_checks(const struct tgl_report *report, cJSON *document)
{
    cJSON *fixed = tgl_json_list(document, "fixed");
    uint64_t left = 0;
    for (cJSON *finding = tgl_json_get(document, "checks") ? tgl_json_first(fixed) : NULL, *next;
         finding; finding = next) {
        next = finding->next;
        int checks = cJSON_GetArraySize(tgl_json_list(finding, "checks"));
        if (checks ? tgl_shared_checks(finding, document) < checks
                   : report->options.is_one_of_several) {
            cJSON_Delete(cJSON_DetachItemViaPointer(fixed, finding));
            left++;
        }
    }
    if (!report->options.is_one_of_several)
        add_counted(tgl_json_list(document, "notices"), left, "finding of the baseline is",
                    "findings of the baseline are", "from checks that are not in this report");
}

static void withhold_fixes(const struct tgl_report *report, cJSON *document)
{
    const char *doubt = doubt_of_fixes(report, document);
    int count = cJSON_GetArraySize(tgl_json_list(document, "fixed"));
    if (!doubt || !count)
        return;
    tgl_json_set(document, "fixed", cJSON_CreateArray());
    tgl_json_append(tgl_json_list(document, "notices"),
                    tgl_json_adopt(tgl_format("%d finding%s of the baseline did not show, which "
                                              "proves nothing: %s",
                                              count, tgl_plural((uint64_t)count), doubt)));
}

static enum tgl_report_status log_status(const struct tgl_report *report, const cJSON *document)
{
    if (report->tally.troubles.messages.size)
        return TGL_REPORT_TROUBLE;
    TGL_EACH (finding, tgl_json_list(document, "findings")) {
        if (tgl_finding_fails(document, finding))
            return TGL_REPORT_FINDINGS;
    }
    return tgl_json_get(document, "unchecked") ? TGL_REPORT_NOTHING_CHECKED : TGL_REPORT_CLEAN;
}

static cJSON *new_document(const struct tgl_report *report)
{
    cJSON *document = cJSON_CreateObject();
    tgl_json_set_count(document, "format", TGL_REPORT_FORMAT);
    tgl_json_set_text(document, "fail_on", fail_on(report));
    return document;
}

/* For the page alone: a report that is kept as a baseline should not change with the date. */
static void add_about(const struct tgl_tally *tally, cJSON *document)
{
    cJSON *about = cJSON_AddObjectToObject(document, "about");
    struct tgl_notices programs = {0};
    struct tgl_table_entry *runs = tgl_table_sorted(&tally->processes.runs);
    for (size_t index = 0; index < tally->processes.runs.size; index++) {
        const struct tgl_run *run = runs[index].value;
        if (run->program)
            tgl_notices_add(&programs, tgl_format("%s", run->program));
    }
    free(runs);
    tgl_notices_list(&programs, "", cJSON_AddArrayToObject(about, "programs"));
    tgl_notices_free(&programs);
    cJSON_AddBoolToObject(about, "verify", tally->verifies);
    if (tally->time)
        tgl_json_set_count(about, "time", tally->time);
}

cJSON *tgl_log_document(struct tgl_report *report)
{
    const struct tgl_tally *tally = &report->tally;
    tgl_tally_settle(&report->tally);
    cJSON *document = new_document(report);
    add_checks(tally, document);
    add_findings(report, document);
    tgl_add_usage(document, &report->tally, &report->root);
    tgl_add_snapshots(&report->tally, &report->root, document, tally->draws.kept != NULL);
    tgl_json_set(document, "stats", tgl_tally_stats(tally));
    tgl_json_set(document, "contexts", tgl_tally_contexts(tally));
    tgl_json_set_count(document, "damaged_records", tally->damaged);
    add_notices(report, document);
    leave_to_other_checks(report, document);
    withhold_fixes(report, document);
    tgl_json_set_count(document, "status", log_status(report, document));
    if (tally->draws.kept) {
        add_about(tally, document);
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
                       report->tally.troubles.messages.size ? TGL_REPORT_TROUBLE
                       : failed                             ? TGL_REPORT_FINDINGS
                       : unchecked                          ? TGL_REPORT_NOTHING_CHECKED
                                                            : TGL_REPORT_CLEAN);
    return document;
}
