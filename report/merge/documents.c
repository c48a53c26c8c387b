/* The inputs of a tally that are whole JSON documents, and the files that inputs came from. */
#include "report/merge/tally.h"

#include "report/report.h"
#include "report/support/memory.h"

#include <stdlib.h>
#include <sys/stat.h>

static bool is_result(const cJSON *result)
{
    TGL_EACH (each, tgl_json_list(result, "cases")) {
        if (!*tgl_json_text(each, "id") ||
            !(tgl_json_is(each, "result", "pass") || tgl_json_is(each, "result", "fail") ||
              tgl_json_is(each, "result", "skip")))
            return false;
    }
    return tgl_json_list(result, "cases") != NULL;
}

static const char *take_result(struct tgl_tally *tally, const cJSON *result)
{
    if (!is_result(result))
        return "is no conformance result: each of `cases` needs an `id`, and a `result` of pass, "
               "fail or skip";
    if (!tally->results)
        tally->results = cJSON_CreateArray();
    cJSON *copy = tgl_json_append(tally->results, cJSON_Duplicate(result, true));
    /* These came from the baseline of an earlier day. */
    tgl_json_remove(copy, "fixed");
    tgl_json_remove(copy, "status");
    TGL_EACH (each, tgl_json_list(copy, "cases"))
        tgl_json_remove(each, "baseline");
    return NULL;
}

static const char *take_findings(struct tgl_tally *tally, cJSON *findings)
{
    while (findings && findings->child) {
        if (!*tgl_json_text(findings->child, "fingerprint"))
            return "has a finding without a fingerprint";
        tgl_json_append(tally->earlier_findings, cJSON_DetachItemFromArray(findings, 0));
    }
    return NULL;
}

static const char *take_report(struct tgl_tally *tally, const cJSON *report)
{
    if (!tally->accepts_reports)
        return "is a report, not a log: give the log, or give this file to --baseline";
    if (!tally->earlier_findings)
        tally->earlier_findings = cJSON_CreateArray();
    if (tgl_json_count(report, "status") == TGL_REPORT_TROUBLE)
        tgl_notices_add(&tally->troubles, tgl_format("it is the report of an incomplete log"));
    tgl_uses_take_report(&tally->uses, report);
    const char *fault = take_findings(tally, tgl_json_list(report, "findings"));
    return fault ? fault : take_findings(tally, tgl_json_list(report, "suppressed"));
}

const char *tgl_tally_document(struct tgl_tally *tally, cJSON *document)
{
    if (!document)
        return "has a \\u escape that is no character";
    const char *fault = NULL;
    const cJSON *several = tgl_json_first(tgl_json_list(document, "results"));
    if (tgl_json_list(document, "findings"))
        fault = take_report(tally, document);
    else if (!several)
        fault = take_result(tally, document);
    for (; several && !fault; several = several->next)
        fault = take_result(tally, several);
    tally->records += !fault;
    cJSON_Delete(document);
    return fault;
}

/* The same for every name of a file; NULL if there is no such file. */
static char *file_key(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return NULL;
    return tgl_format("%ju:%ju", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
}

void tgl_tally_protect(struct tgl_tally *tally, const char *path)
{
    char *key = file_key(path);
    if (key)
        *tgl_table_slot(&tally->protected_files, key) = tally;
    free(key);
}

bool tgl_tally_protects(const struct tgl_tally *tally, const char *path)
{
    char *key = file_key(path);
    bool protects = key && tgl_table_get(&tally->protected_files, key);
    free(key);
    return protects;
}
