/* JUnit XML: a suite for a log or a driver, and a test for each finding or case. */
#include "report/render/finding.h"
#include "report/render/render.h"
#include "report/render/verdict.h"
#include "report/report.h"
#include "report/symbols/symbols.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum outcome {
    PASSED,
    FAILURE,
    ERROR,
    SKIPPED,
    OUTCOME_COUNT
};

struct test {
    const char *group, *name;
    enum outcome outcome;
    const char *message, *details;
    const cJSON *site;
};

/* The tests are drafted first, since the suite's opening tag counts them. */
struct suite {
    struct tgl_draft tests;
    int counts[OUTCOME_COUNT];
};

static void write_escaped(FILE *out, const char *text)
{
    while (*text) {
        size_t plain = strcspn(text, "&<>\"\n");
        tgl_print_plain(out, "%.*s", (int)plain, text);
        text += plain;
        if (*text == '\n')
            fputc(*text++, out);
        else if (*text)
            fprintf(out, "&#%d;", *text++);
    }
}

static void write_attribute(FILE *out, const char *name, const char *value)
{
    fprintf(out, " %s=\"", name);
    write_escaped(out, value);
    fputc('"', out);
}

static void add_test(struct suite *suite, struct test test)
{
    static const char *const elements[OUTCOME_COUNT] = {"system-out", "failure", "error",
                                                        "skipped"};
    FILE *out = suite->tests.file;
    suite->counts[test.outcome]++;
    fputs("    <testcase", out);
    write_attribute(out, "classname", test.group);
    write_attribute(out, "name", test.name);
    if (*tgl_json_text(test.site, "file")) {
        write_attribute(out, "file", tgl_json_text(test.site, "file"));
        fprintf(out, " line=\"%" PRIu64 "\"", tgl_json_count(test.site, "line"));
    }
    if (test.outcome == PASSED && !*test.details) {
        fputs("/>\n", out);
        return;
    }
    fprintf(out, ">\n      <%s", elements[test.outcome]);
    if (test.outcome != PASSED)
        write_attribute(out, "message", test.message);
    fputc('>', out);
    write_escaped(out, test.details);
    fprintf(out, "</%s>\n    </testcase>\n", elements[test.outcome]);
}

static void write_suite(struct suite *suite, const char *name, FILE *out)
{
    const int *counts = suite->counts;
    fputs("  <testsuite", out);
    write_attribute(out, "name", name);
    fprintf(out, " tests=\"%d\" failures=\"%d\" errors=\"%d\" skipped=\"%d\">\n%s  </testsuite>\n",
            counts[PASSED] + counts[FAILURE] + counts[ERROR] + counts[SKIPPED], counts[FAILURE],
            counts[ERROR], counts[SKIPPED], tgl_draft_close(&suite->tests));
    free(suite->tests.text);
}

/* A name without a line in it, so that a CI server follows the test from build to build. */
static void add_finding(struct suite *suite, const cJSON *finding, enum outcome outcome,
                        const char *message)
{
    const cJSON *site = tgl_leading_site(finding);
    const char *rule = tgl_json_text(finding, "rule"), *function = tgl_json_text(site, "function");
    char *group = tgl_format("texgenlint.%s", rule);
    char *name = tgl_format("%s%s%s [%s]", rule, *function ? " in " : "", function,
                            tgl_json_text(finding, "fingerprint"));
    struct tgl_draft details;
    tgl_print_finding(finding, tgl_draft_open(&details));
    add_test(suite, (struct test){group, name, outcome, message, tgl_draft_close(&details), site});
    free(details.text);
    free(name);
    free(group);
}

static void add_programs(struct suite *suite, const cJSON *document)
{
    TGL_EACH (program, tgl_json_list(document, "programs")) {
        char *name = tgl_program_name(program);
        const char *ending = tgl_json_text(program, "ending");
        add_test(suite,
                 (struct test){"texgenlint.program", name,
                               tgl_program_failed(program) ? ERROR : PASSED, ending, ending, NULL});
        free(name);
    }
    TGL_EACH (log, tgl_json_list(document, "unchecked_logs"))
        add_test(suite, (struct test){"texgenlint.log", log->valuestring, SKIPPED,
                                      "this log checked nothing", "", NULL});
}

static void write_log(const cJSON *document, FILE *out)
{
    struct suite suite = {0};
    tgl_draft_open(&suite.tests);
    struct tgl_draft summary;
    tgl_render_recap(document, tgl_draft_open(&summary));
    const char *reason = tgl_unfinished_reason(document);
    add_test(&suite, (struct test){"texgenlint", "the program was checked", reason ? ERROR : PASSED,
                                   reason, tgl_draft_close(&summary), NULL});
    free(summary.text);
    add_programs(&suite, document);
    TGL_EACH (finding, tgl_json_list(document, "findings")) {
        if (tgl_json_is(finding, "baseline", "unchanged"))
            add_finding(&suite, finding, SKIPPED, "in the baseline");
        else
            add_finding(&suite, finding, tgl_finding_fails(document, finding) ? FAILURE : PASSED,
                        tgl_json_text(finding, "message"));
    }
    TGL_EACH (finding, tgl_json_list(document, "suppressed"))
        add_finding(&suite, finding, SKIPPED, "suppressed");
    write_suite(&suite, "texgenlint", out);
}

static void add_case(struct suite *suite, const char *group, const cJSON *document,
                     const cJSON *each)
{
    struct test test = {group, tgl_json_text(each, "id"), PASSED, "", "", NULL};
    char *details = tgl_format("%s\n%s\n%s", tgl_json_text(each, "cause"),
                               tgl_json_text(each, "message"), tgl_json_text(each, "section"));
    if (tgl_json_is(each, "result", "fail")) {
        bool fails = tgl_case_fails(document, each);
        test.outcome = fails ? FAILURE : SKIPPED;
        test.message = fails ? tgl_json_text(each, "cause") : "an accepted failure";
        test.details = details;
    } else if (tgl_json_is(each, "result", "skip")) {
        test.outcome = SKIPPED;
        test.message = tgl_json_text(each, "reason");
    }
    add_test(suite, test);
    free(details);
}

static void write_properties(const cJSON *driver, FILE *out)
{
    fputs("    <properties>\n", out);
    TGL_EACH (each, driver) {
        if (!each->string || !cJSON_IsString(each))
            continue;
        fputs("      <property", out);
        write_attribute(out, "name", each->string);
        write_attribute(out, "value", each->valuestring);
        fputs("/>\n", out);
    }
    fputs("    </properties>\n", out);
}

static void write_result(const cJSON *document, const cJSON *result, FILE *out)
{
    const cJSON *driver = tgl_json_get(result, "driver");
    char *name =
        tgl_format("%s (%s)", tgl_json_text(driver, "renderer"), tgl_json_text(driver, "api"));
    struct suite suite = {0};
    write_properties(driver, tgl_draft_open(&suite.tests));
    TGL_EACH (each, tgl_json_list(result, "cases"))
        add_case(&suite, name, document, each);
    if (!tgl_result_ran_cases(result))
        add_test(&suite,
                 (struct test){name, "the driver was checked", ERROR, "no case was run", "", NULL});
    write_suite(&suite, name, out);
    free(name);
}

void tgl_render_junit(const cJSON *document, FILE *out)
{
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"texgenlint\">\n", out);
    if (!tgl_json_list(document, "results"))
        write_log(document, out);
    TGL_EACH (result, tgl_json_list(document, "results"))
        write_result(document, result, out);
    fputs("</testsuites>\n", out);
}
