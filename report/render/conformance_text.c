#include "report/render/render.h"
#include "report/render/terminal.h"
#include "report/support/table.h"

#include <stdlib.h>
#include <string.h>

#define CASES_SHOWN_PER_CAUSE 5

/* The cases with this result, as arrays of references, by their text in `member`. */
static struct tgl_table group_cases(const cJSON *cases, const char *result, const char *member)
{
    struct tgl_table groups = {0};
    TGL_EACH (each, cases) {
        if (!tgl_json_is(each, "result", result))
            continue;
        void **group = tgl_table_slot(&groups, tgl_json_text(each, member));
        if (!*group)
            *group = cJSON_CreateArray();
        cJSON_AddItemReferenceToArray(*group, each);
    }
    return groups;
}

static void say_case(struct tgl_terminal *terminal, const cJSON *each)
{
    const char *message = tgl_json_text(each, "message");
    tgl_show(terminal, TGL_STYLE_PLAIN, "    %s%s%s%s\n", tgl_json_text(each, "id"),
             tgl_json_is(each, "baseline", "new") ? " (new)" : "", *message ? ": " : "", message);
    if (*tgl_json_text(each, "repro"))
        tgl_show(terminal, TGL_STYLE_FAINT, "      reproduced by %s\n",
                 tgl_json_text(each, "repro"));
}

static void say_cause(struct tgl_terminal *terminal, const char *cause, const cJSON *cases)
{
    int count = cJSON_GetArraySize(cases), known = tgl_json_tally(cases, "baseline", "known");
    tgl_show(terminal, known == count ? TGL_STYLE_NOTE : TGL_STYLE_ERROR,
             "%s: ", known == count ? "known" : "fail");
    tgl_show(terminal, TGL_STYLE_STRONG, "%s", *cause ? cause : "cause not identified");
    tgl_show(terminal, TGL_STYLE_PLAIN, " (%d case%s", count, tgl_plural((uint64_t)count));
    if (known && known < count)
        tgl_show(terminal, TGL_STYLE_PLAIN, ", %d known", known);
    tgl_show(terminal, TGL_STYLE_PLAIN, ")\n");
    if (*tgl_json_text(cases->child, "section"))
        tgl_show(terminal, TGL_STYLE_PLAIN, "  specification: %s\n",
                 tgl_json_text(cases->child, "section"));
    int failing = 0;
    TGL_EACH (each, cases) {
        if (!tgl_json_is(each, "baseline", "known") && failing++ < CASES_SHOWN_PER_CAUSE)
            say_case(terminal, each);
    }
    if (failing > CASES_SHOWN_PER_CAUSE)
        tgl_show(terminal, TGL_STYLE_FAINT, "    and %d more, which --format json lists\n",
                 failing - CASES_SHOWN_PER_CAUSE);
}

static void say_skips(struct tgl_terminal *terminal, const char *reason, const cJSON *cases)
{
    tgl_show(terminal, TGL_STYLE_PLAIN, "skipped %d: %s\n", cJSON_GetArraySize(cases),
             *reason ? reason : "no reason given");
}

static void say_groups(struct tgl_terminal *terminal, struct tgl_table groups,
                       void (*say)(struct tgl_terminal *terminal, const char *text,
                                   const cJSON *cases))
{
    struct tgl_table_entry *entries = tgl_table_sorted(&groups);
    for (size_t index = 0; index < groups.size; index++)
        say(terminal, entries[index].key, entries[index].value);
    free(entries);
    tgl_table_free(&groups, tgl_json_release);
}

static void say_driver(struct tgl_terminal *terminal, const cJSON *driver)
{
    const char *library = tgl_json_text(driver, "library"),
               *module = tgl_json_text(driver, "module");
    const char *version = tgl_json_text(driver, "version");
    if (*library)
        tgl_show(terminal, TGL_STYLE_PLAIN, "library: %s%s%s\n", library, *module ? ", with " : "",
                 module);
    tgl_show(terminal, TGL_STYLE_STRONG, "%s", tgl_json_text(driver, "renderer"));
    tgl_show(terminal, TGL_STYLE_PLAIN, " by %s, %s%s, through %s\n",
             tgl_json_text(driver, "vendor"), strstr(version, "OpenGL") ? "" : "OpenGL ", version,
             tgl_json_text(driver, "api"));
}

static void say_unsteady(struct tgl_terminal *terminal, const cJSON *cases)
{
    TGL_EACH (each, cases) {
        if (cJSON_IsTrue(tgl_json_get(each, "unsteady")))
            tgl_show(terminal, TGL_STYLE_PLAIN,
                     "unsteady: %s failed after other cases, but passes on its own: %s\n",
                     tgl_json_text(each, "id"), tgl_json_text(each, "message"));
    }
}

static void say_result(struct tgl_terminal *terminal, const cJSON *result)
{
    const cJSON *driver = tgl_json_get(result, "driver"), *cases = tgl_json_list(result, "cases");
    const cJSON *fixed = tgl_json_list(result, "fixed");
    say_driver(terminal, driver);
    TGL_EACH (note, tgl_json_list(result, "notes")) {
        tgl_show(terminal, TGL_STYLE_NOTE, "note: ");
        tgl_show(terminal, TGL_STYLE_PLAIN, "%s\n", cJSON_IsString(note) ? note->valuestring : "");
    }
    say_groups(terminal, group_cases(cases, "fail", "cause"), say_cause);
    say_unsteady(terminal, cases);
    TGL_EACH (id, fixed) {
        tgl_show(terminal, TGL_STYLE_GOOD, "fixed: ");
        tgl_show(terminal, TGL_STYLE_PLAIN, "%s\n", id->valuestring);
    }
    say_groups(terminal, group_cases(cases, "skip", "reason"), say_skips);
    tgl_show(terminal, TGL_STYLE_STRONG, "texgenlint: ");
    tgl_show(terminal, TGL_STYLE_PLAIN, "%d passed, %d failed, %d skipped",
             tgl_json_tally(cases, "result", "pass"), tgl_json_tally(cases, "result", "fail"),
             tgl_json_tally(cases, "result", "skip"));
    if (fixed)
        tgl_show(terminal, TGL_STYLE_PLAIN, "; against the baseline: %d new, %d known, %d fixed",
                 tgl_json_tally(cases, "baseline", "new"),
                 tgl_json_tally(cases, "baseline", "known"), cJSON_GetArraySize(fixed));
    tgl_end_line(terminal);
}

void tgl_render_conformance_text(const cJSON *document, FILE *out)
{
    struct tgl_terminal terminal;
    tgl_terminal_open(&terminal, out);
    TGL_EACH (result, tgl_json_list(document, "results")) {
        say_result(&terminal, result);
        if (result->next)
            tgl_end_line(&terminal);
    }
    tgl_terminal_close(&terminal);
}
