/* The feed that `run` and `replay` use. */
#include "report/report.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

#define CONTEXT "{\"type\":\"context\",\"api\":\"egl\",\"checked\":true}\n"
#define FINDING(offset, line)                                                                      \
    "{\"type\":\"finding\",\"rule\":\"zero-q\",\"message\":\"at " #line                            \
    "\",\"site\":{\"offset\":\"" #offset                                                           \
    "\",\"function\":\"draw\",\"file\":\"a.c\",\"line\":" #line "}}\n"

struct session {
    char *text;
    size_t size;
    FILE *out;
    struct tgl_report *report;
    struct tgl_feed *feed;
};

static void start(struct session *session, struct tgl_report_options options)
{
    session->out = open_memstream(&session->text, &session->size);
    options.on_finding = tgl_print_finding;
    options.data = session->out;
    session->report = tgl_report_new(&options);
    assert_non_null(session->report);
    session->feed = tgl_feed_open(session->report, "log");
}

static void feed_bytewise(const struct session *session, const char *text)
{
    for (; *text; text++)
        tgl_feed_bytes(session->feed, text, 1);
}

static int times_shown(const struct session *session, const char *text)
{
    fflush(session->out);
    int count = 0;
    for (const char *at = session->text; (at = strstr(at, text)); at++)
        count++;
    return count;
}

static int summarize(const struct session *session)
{
    assert_true(tgl_feed_close(session->feed));
    return tgl_report_summarize(session->report, session->out);
}

static void end(const struct session *session)
{
    tgl_report_free(session->report);
    fclose(session->out);
    free(session->text);
}

static void write_temporary(char *path, const char *text)
{
    int descriptor = mkstemp(path);
    assert_int_equal(write(descriptor, text, strlen(text)), strlen(text));
    close(descriptor);
}

static void shows_each_finding_once_as_it_arrives(void **state)
{
    (void)state;
    struct session session;
    start(&session, (struct tgl_report_options){0});
    feed_bytewise(&session, CONTEXT FINDING(0x10, 7));
    assert_int_equal(times_shown(&session, "a.c:7: warning: at 7"), 1);
    feed_bytewise(&session, FINDING(0x20, 7));
    assert_int_equal(summarize(&session), TGL_REPORT_FINDINGS);
    assert_int_equal(times_shown(&session, "a.c:7: warning: at 7"), 1);
    assert_int_equal(times_shown(&session, "zero-q at a.c:7 in draw, 2 times"), 1);
    end(&session);
}

static void shows_a_new_finding_that_came_before_its_known_twin(void **state)
{
    (void)state;
    char baseline[] = "/tmp/texgenlint-baseline-XXXXXX";
    write_temporary(baseline, CONTEXT FINDING(0x10, 50));
    struct session session;
    start(&session, (struct tgl_report_options){.baseline = baseline});
    unlink(baseline);
    feed_bytewise(&session, CONTEXT FINDING(0x10, 7));
    assert_int_equal(times_shown(&session, "warning"), 0);
    feed_bytewise(&session, FINDING(0x20, 51));
    assert_int_equal(summarize(&session), TGL_REPORT_FINDINGS);
    assert_int_equal(times_shown(&session, "at 7 [zero-q] (new)"), 1);
    end(&session);
}

static void keeps_quiet_about_a_suppressed_finding(void **state)
{
    (void)state;
    char entries[] = "/tmp/texgenlint-entries-XXXXXX";
    write_temporary(entries, "zero-q file=a.c\n");
    struct session session;
    start(&session, (struct tgl_report_options){.suppress = entries});
    unlink(entries);
    feed_bytewise(&session, CONTEXT FINDING(0x10, 7));
    assert_int_equal(summarize(&session), TGL_REPORT_CLEAN);
    assert_int_equal(times_shown(&session, "zero-q"), 0);
    assert_int_equal(times_shown(&session, "1 suppressed"), 1);
    end(&session);
}

static void gives_the_callers_advice_for_an_empty_log(void **state)
{
    (void)state;
    struct session session;
    start(&session, (struct tgl_report_options){.unchecked_advice = "capture with --api egl"});
    assert_int_equal(summarize(&session), TGL_REPORT_NOTHING_CHECKED);
    assert_int_equal(times_shown(&session, "capture with --api egl"), 1);
    end(&session);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shows_each_finding_once_as_it_arrives),
        cmocka_unit_test(shows_a_new_finding_that_came_before_its_known_twin),
        cmocka_unit_test(keeps_quiet_about_a_suppressed_finding),
        cmocka_unit_test(gives_the_callers_advice_for_an_empty_log),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
