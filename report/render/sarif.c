/* SARIF 2.1.0: a run for a log or a driver, and a result for each finding or failed case. */
#include "report/render/render.h"
#include "report/render/sarif_parts.h"
#include "report/render/verdict.h"
#include "report/support/memory.h"
#include "report/support/paths.h"
#include "report/symbols/symbols.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define SCHEMA                                                                                     \
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

#define MOST_RESULTS 25000 /* GitHub refuses a run with more */

struct run {
    cJSON *json, *rules, *results, *notifications, *properties;
};

static bool has_id(const cJSON *runs, const char *id)
{
    TGL_EACH (run, runs) {
        if (tgl_json_is(tgl_json_get(run, "automationDetails"), "id", id))
            return true;
    }
    return false;
}

/* All before the last slash is the category, in which an upload replaces the one before it. */
static cJSON *details_for(const cJSON *runs, const char *category)
{
    char *id = tgl_format("texgenlint/%s%s", category, *category ? "/" : "");
    for (int number = 2; has_id(runs, id); number++) {
        free(id);
        id = tgl_format("texgenlint/%s-%d/", category, number);
    }
    cJSON *details = cJSON_CreateObject();
    tgl_json_set(details, "id", tgl_json_adopt(id));
    return details;
}

static struct run add_run(cJSON *runs, const char *category, bool successful)
{
    struct run run = {.json = tgl_json_append(runs, cJSON_CreateObject())};
    tgl_json_set(run.json, "automationDetails", details_for(runs, category));
    cJSON *driver = cJSON_AddObjectToObject(cJSON_AddObjectToObject(run.json, "tool"), "driver");
    tgl_json_set_text(driver, "name", "texgenlint");
    tgl_json_set_text(driver, "version", TGL_VERSION);
    run.rules = cJSON_AddArrayToObject(driver, "rules");
    cJSON *invocation =
        tgl_json_append(cJSON_AddArrayToObject(run.json, "invocations"), cJSON_CreateObject());
    cJSON_AddBoolToObject(invocation, "executionSuccessful", successful);
    run.notifications = cJSON_AddArrayToObject(invocation, "toolExecutionNotifications");
    run.results = cJSON_AddArrayToObject(run.json, "results");
    run.properties = cJSON_AddObjectToObject(run.json, "properties");
    return run;
}

static void notify(const struct run *run, const char *level, const char *text)
{
    cJSON *notification = tgl_json_append(run->notifications, cJSON_CreateObject());
    tgl_json_set_text(notification, "level", level);
    tgl_sarif_text(notification, "message", text);
}

/* Viewers take [text](target) in a message for a link, unless the brackets are escaped. */
static void set_message(cJSON *object, const char *text)
{
    struct tgl_draft escaped;
    for (tgl_draft_open(&escaped); *text; text++) {
        if (*text == '[' || *text == ']' || *text == '\\')
            fputc('\\', escaped.file);
        fputc(*text, escaped.file);
    }
    tgl_sarif_text(object, "message", tgl_draft_close(&escaped));
    free(escaped.text);
}

/* Frees the message. `item` is the finding or case. */
static cJSON *add_result(const struct run *run, const cJSON *item, const char *rule, char *message,
                         const char *fingerprint)
{
    cJSON *result = tgl_json_append(run->results, cJSON_CreateObject());
    tgl_json_set_text(result, "ruleId", rule);
    tgl_json_set_text(result, "level", tgl_severity_name(tgl_severity_of(item)));
    set_message(result, message);
    free(message);
    tgl_json_set_text(cJSON_AddObjectToObject(result, "partialFingerprints"), "texgenlint/v1",
                      fingerprint);
    if (tgl_json_get(item, "baseline"))
        tgl_json_set_text(result, "baselineState",
                          tgl_json_is(item, "baseline", "new") ? "new" : "unchanged");
    return result;
}

static void add_locations(cJSON *result, const cJSON *finding, struct tgl_sarif_files files)
{
    if (*tgl_json_text(finding, "capture"))
        files.fallback = tgl_json_text(finding, "capture");
    tgl_json_append(cJSON_AddArrayToObject(result, "locations"),
                    tgl_sarif_location(tgl_leading_site(finding), &files));
    if (tgl_json_list(finding, "stack")) {
        cJSON *stack =
            tgl_json_append(cJSON_AddArrayToObject(result, "stacks"), cJSON_CreateObject());
        cJSON *frames = cJSON_AddArrayToObject(stack, "frames");
        TGL_EACH (site, tgl_json_list(finding, "stack"))
            tgl_json_set(tgl_json_append(frames, cJSON_CreateObject()), "location",
                         tgl_sarif_location(site, &files));
    }
    cJSON *locations = cJSON_AddArrayToObject(result, "relatedLocations");
    uint64_t id = 0;
    TGL_EACH (related, tgl_json_list(finding, "related")) {
        cJSON *location =
            tgl_json_append(locations, tgl_sarif_location(tgl_json_get(related, "site"), &files));
        tgl_json_set_count(location, "id", ++id);
        set_message(location, tgl_json_text(related, "message"));
        if (tgl_json_get(related, "trace_call"))
            tgl_json_copy(cJSON_AddObjectToObject(location, "properties"), related,
                          (const char *const[]){"trace_call", NULL});
    }
}

static void add_finding(const struct run *run, const cJSON *finding, struct tgl_sarif_files files)
{
    static const char *const properties[] = {"call", "args",       "gl_error", "unit",   "frame",
                                             "list", "trace_call", "mismatch", "checks", NULL};
    const char *hint = tgl_json_text(finding, "hint"), *id = tgl_json_text(finding, "rule");
    /* Its location is only the capture. */
    char *call = tgl_json_has_number(finding, "trace_call")
                     ? tgl_format(" (call %" PRIu64 ")", tgl_json_count(finding, "trace_call"))
                     : NULL;
    char *message = tgl_format("%s%s%s%s", tgl_json_text(finding, "message"), call ? call : "",
                               *hint ? "\nHint: " : "", hint);
    free(call);
    cJSON *result = add_result(run, finding, id, message, tgl_json_text(finding, "fingerprint"));
    enum tgl_rule rule;
    if (tgl_rule_find(id, &rule))
        tgl_json_set_count(result, "ruleIndex", rule);
    tgl_json_set_count(result, "occurrenceCount", tgl_json_count(finding, "count"));
    add_locations(result, finding, files);
    tgl_json_copy(cJSON_AddObjectToObject(result, "properties"), finding, properties);
}

/* The one check's name, or else the one program's, or else empty. */
static const char *category_of(const cJSON *document)
{
    const cJSON *checks = tgl_json_list(document, "checks");
    const cJSON *programs = tgl_json_list(document, "programs");
    if (checks)
        return checks->child->next ? "" : checks->child->valuestring;
    return cJSON_GetArraySize(programs) == 1
               ? tgl_base_name(tgl_json_text(programs->child, "program"))
               : "";
}

/* Suppressed and fixed findings are only counted, since some servers raise an alert for any result.
 */
static void add_log(cJSON *runs, const cJSON *document, const char *source_root)
{
    bool successful = !tgl_unfinished_reason(document);
    struct run run = add_run(runs, category_of(document), successful);
    tgl_sarif_add_rules(run.rules);
    tgl_sarif_set_root(run.json, source_root);
    TGL_EACH (notice, tgl_json_list(document, "notices"))
        notify(&run, successful ? "warning" : "error", notice->valuestring);
    const char *program =
        tgl_json_text(tgl_json_first(tgl_json_list(document, "programs")), "program");
    int count = 0;
    TGL_EACH (finding, tgl_json_list(document, "findings")) {
        if (++count <= MOST_RESULTS)
            add_finding(
                &run, finding,
                (struct tgl_sarif_files){source_root, *program ? program : "texgenlint.jsonl"});
    }
    if (count > MOST_RESULTS) {
        char *text = tgl_format("only the first %d of %d findings are here", MOST_RESULTS, count);
        notify(&run, "warning", text);
        free(text);
    }
    tgl_json_copy(run.properties, document,
                  (const char *const[]){"stats", "contexts", "programs", "unchecked_logs",
                                        "passed_over", "unused_suppressions", NULL});
    cJSON_AddNumberToObject(run.properties, "suppressed",
                            cJSON_GetArraySize(tgl_json_list(document, "suppressed")));
    if (tgl_json_list(document, "fixed"))
        cJSON_AddNumberToObject(run.properties, "fixed",
                                cJSON_GetArraySize(tgl_json_list(document, "fixed")));
}

/* A case is its own rule. */
static void add_failed_case(const struct run *run, const cJSON *each, struct tgl_table *described)
{
    const char *id = tgl_json_text(each, "id"), *cause = tgl_json_text(each, "cause");
    cJSON *result =
        add_result(run, each, id, tgl_format("%s\n%s", cause, tgl_json_text(each, "message")), id);
    char *path = tgl_format("conform/%s", id);
    cJSON *location =
        tgl_json_append(cJSON_AddArrayToObject(result, "locations"),
                        tgl_sarif_location(NULL, &(struct tgl_sarif_files){NULL, path}));
    free(path);
    tgl_json_set_text(
        tgl_json_append(cJSON_AddArrayToObject(location, "logicalLocations"), cJSON_CreateObject()),
        "name", id);
    void **rule = tgl_table_slot(described, id);
    if (*rule)
        return;
    *rule = tgl_json_append(run->rules, cJSON_CreateObject());
    tgl_json_set_text(*rule, "id", id);
    tgl_sarif_text(*rule, "shortDescription", cause);
    tgl_sarif_text(*rule, "help", tgl_json_text(each, "section"));
}

static void add_conformance(cJSON *runs, const cJSON *result)
{
    const cJSON *driver = tgl_json_get(result, "driver");
    /* Without the versions that a renderer has in brackets. */
    const char *renderer = tgl_json_text(driver, "renderer"), *versions = strstr(renderer, " (");
    char *category =
        tgl_format("conform/%s/%.*s", tgl_json_text(driver, "api"),
                   (int)(versions ? (size_t)(versions - renderer) : strlen(renderer)), renderer);
    struct run run = add_run(runs, category, tgl_result_ran_cases(result));
    free(category);
    tgl_sarif_set_root(run.json, NULL);
    if (!tgl_result_ran_cases(result))
        notify(&run, "error", "no case was run");
    struct tgl_table described = {0};
    const cJSON *cases = tgl_json_list(result, "cases");
    TGL_EACH (each, cases) {
        if (tgl_json_is(each, "result", "fail"))
            add_failed_case(&run, each, &described);
    }
    tgl_table_free(&described, NULL);
    tgl_json_copy(run.properties, result, (const char *const[]){"driver", "notes", "fixed", NULL});
    cJSON_AddNumberToObject(run.properties, "passed", tgl_json_tally(cases, "result", "pass"));
    cJSON_AddNumberToObject(run.properties, "skipped", tgl_json_tally(cases, "result", "skip"));
}

cJSON *tgl_sarif(const cJSON *document, const char *source_root)
{
    cJSON *sarif = cJSON_CreateObject();
    tgl_json_set_text(sarif, "$schema", SCHEMA);
    tgl_json_set_text(sarif, "version", "2.1.0");
    cJSON *runs = cJSON_AddArrayToObject(sarif, "runs");
    if (!tgl_json_list(document, "results"))
        add_log(runs, document, source_root);
    TGL_EACH (result, tgl_json_list(document, "results"))
        add_conformance(runs, result);
    return sarif;
}
