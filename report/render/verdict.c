#include "report/render/verdict.h"

#include "report/report.h"
#include "report/support/memory.h"

enum tgl_severity tgl_severity_of(const cJSON *finding)
{
    enum tgl_severity severity;
    return tgl_severity_find(tgl_json_text(finding, "severity"), &severity) ? severity : TGL_ERROR;
}

bool tgl_finding_fails(const cJSON *document, const cJSON *finding)
{
    enum tgl_severity least;
    return tgl_severity_find(tgl_json_text(document, "fail_on"), &least) &&
           tgl_severity_of(finding) >= least && !tgl_json_is(finding, "baseline", "unchanged");
}

bool tgl_case_fails(const cJSON *document, const cJSON *each)
{
    return tgl_json_is(each, "result", "fail") && !tgl_json_is(each, "baseline", "known") &&
           !tgl_json_is(document, "fail_on", "never");
}

bool tgl_result_ran_cases(const cJSON *result)
{
    const cJSON *cases = tgl_json_list(result, "cases");
    return tgl_json_tally(cases, "result", "skip") < cJSON_GetArraySize(cases);
}

bool tgl_program_failed(const cJSON *program)
{
    return cJSON_IsTrue(tgl_json_get(program, "failed"));
}

char *tgl_program_name(const cJSON *program)
{
    const char *log = tgl_json_text(program, tgl_json_get(program, "name") ? "name" : "log");
    return tgl_format("%s%s%s%s", tgl_json_text(program, "program"), *log ? " (" : "", log,
                      *log ? ")" : "");
}

int tgl_status_of(const cJSON *document)
{
    return (int)tgl_json_count(document, "status");
}

const char *tgl_unfinished_reason(const cJSON *document)
{
    if (tgl_status_of(document) == TGL_REPORT_TROUBLE)
        return "the check is incomplete";
    if (tgl_status_of(document) != TGL_REPORT_NOTHING_CHECKED)
        return NULL;
    return tgl_json_get(document, "results") ? "nothing was checked: a driver ran no case"
                                             : tgl_json_text(document, "unchecked");
}
