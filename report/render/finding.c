#include "report/render/finding.h"

#include "report/render/verdict.h"
#include "report/report.h"
#include "report/screen/words.h"
#include "report/support/paths.h"
#include "report/symbols/symbols.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

char *tgl_place_of_site(const cJSON *site)
{
    const char *file = tgl_json_text(site, "file");
    if (!*file)
        return tgl_format("%s+%s", tgl_base_name(tgl_json_text(site, "module")),
                          tgl_json_text(site, "offset"));
    char *folder = getcwd(NULL, 0);
    const char *below = folder && folder[1] ? tgl_path_below(file, folder) : NULL;
    free(folder);
    uint64_t line = tgl_json_count(site, "line");
    return line ? tgl_format("%s:%" PRIu64, below ? below : file, line)
                : tgl_format("%s", below ? below : file);
}

char *tgl_place_of(const cJSON *finding)
{
    const cJSON *site = tgl_leading_site(finding);
    if (cJSON_IsObject(site))
        return tgl_place_of_site(site);
    if (tgl_json_has_number(finding, "trace_call"))
        return tgl_format("call %" PRIu64, tgl_json_count(finding, "trace_call"));
    return tgl_format("texgenlint");
}

static void say_heading(struct tgl_terminal *terminal, const cJSON *finding, const char *severity,
                        enum tgl_style style)
{
    char *place = tgl_place_of(finding);
    tgl_show(terminal, TGL_STYLE_STRONG, "%s: ", place);
    tgl_show(terminal, style, "%s: ", severity);
    free(place);
}

static void say_severity_heading(struct tgl_terminal *terminal, const cJSON *finding)
{
    static const enum tgl_style styles[] = {[TGL_NOTE] = TGL_STYLE_NOTE,
                                            [TGL_WARNING] = TGL_STYLE_WARNING,
                                            [TGL_ERROR] = TGL_STYLE_ERROR};
    enum tgl_severity severity = tgl_severity_of(finding);
    say_heading(terminal, finding, tgl_severity_name(severity), styles[severity]);
}

static void say_values(struct tgl_terminal *terminal, const cJSON *values)
{
    TGL_EACH (value, values) {
        if (cJSON_IsString(value)) {
            tgl_show(terminal, TGL_STYLE_PLAIN, "%s", value->valuestring);
        } else if (cJSON_IsNumber(value)) {
            /* Whole numbers in full, and floats without the noise of their conversion to double. */
            double number = value->valuedouble;
            bool whole = number > -1e15 && number < 1e15 && number == (double)(int64_t)number;
            tgl_show(terminal, TGL_STYLE_PLAIN, "%.*g", whole ? 15 : 7, number);
        } else if (cJSON_IsArray(value)) {
            tgl_show(terminal, TGL_STYLE_PLAIN, "{");
            say_values(terminal, value);
            tgl_show(terminal, TGL_STYLE_PLAIN, "}");
        } else {
            tgl_show(terminal, TGL_STYLE_PLAIN, "%s",
                     cJSON_IsBool(value) ? (cJSON_IsTrue(value) ? "GL_TRUE" : "GL_FALSE") : "NULL");
        }
        if (value->next)
            tgl_show(terminal, TGL_STYLE_PLAIN, ", ");
    }
}

static void say_number(struct tgl_terminal *terminal, const cJSON *finding, const char *name,
                       const char *words)
{
    if (tgl_json_has_number(finding, name))
        tgl_show(terminal, TGL_STYLE_PLAIN, ", %s %" PRIu64, words, tgl_json_count(finding, name));
}

static void say_when(struct tgl_terminal *terminal, const cJSON *finding)
{
    char *when = tgl_when_text(finding);
    tgl_show(terminal, TGL_STYLE_PLAIN, "%s", when);
    free(when);
}

static void say_where(struct tgl_terminal *terminal, const cJSON *finding)
{
    char *where = tgl_where_text(finding);
    if (*where)
        tgl_show(terminal, TGL_STYLE_PLAIN, "    %s\n", where);
    free(where);
}

static void say_call(struct tgl_terminal *terminal, const cJSON *finding)
{
    const char *call = tgl_json_text(finding, "call");
    const cJSON *site = tgl_json_get(finding, "site"), *leading = tgl_leading_site(finding);
    tgl_show(terminal, TGL_STYLE_PLAIN, "    %s", *call ? call : "seen");
    if (*call) {
        tgl_show(terminal, TGL_STYLE_PLAIN, "(");
        say_values(terminal, tgl_json_list(finding, "args"));
        tgl_show(terminal, TGL_STYLE_PLAIN, ")");
    }
    if (*tgl_site_name(site))
        tgl_show(terminal, TGL_STYLE_PLAIN, " in %s", tgl_site_name(site));
    if (leading != tgl_json_first(tgl_json_list(finding, "stack")))
        tgl_show(
            terminal, TGL_STYLE_PLAIN, " (%s)%s%s",
            tgl_base_name(tgl_json_text(site, tgl_json_get(site, "module") ? "module" : "file")),
            *tgl_site_name(leading) ? " for " : "", tgl_site_name(leading));
    if (*tgl_json_text(finding, "gl_error"))
        tgl_show(terminal, TGL_STYLE_PLAIN, ", %s", tgl_json_text(finding, "gl_error"));
    say_number(terminal, finding, "list", "from list");
    say_number(terminal, finding, "unit", "unit");
    say_when(terminal, finding);
    tgl_end_line(terminal);
}

static void say_tail_call(struct tgl_terminal *terminal, const cJSON *finding)
{
    const cJSON *site = tgl_json_get(finding, "site");
    const char *via = tgl_json_text(site, "via");
    if (tgl_json_is(site, "tail_call", "ambiguous"))
        tgl_show(terminal, TGL_STYLE_PLAIN,
                 "    the line is not known: the function has several such tail calls\n");
    else if (*via)
        tgl_show(terminal, TGL_STYLE_PLAIN,
                 "    made as a tail call, in or below %s, which left no frame\n", via);
    else if (tgl_json_is(site, "tail_call", "unknown"))
        tgl_show(terminal, TGL_STYLE_PLAIN,
                 "    made as a tail call, in a function below that one which left no frame\n");
}

const cJSON *tgl_next_caller(const cJSON *frame)
{
    bool has_source = *tgl_json_text(frame, "file");
    for (const cJSON *caller = frame ? frame->next : NULL; caller; caller = caller->next) {
        const char *file = tgl_json_text(caller, "file");
        if (!has_source || (*file && !tgl_is_foreign_source(file)))
            return caller;
    }
    return NULL;
}

/* By which function the program entered the library that made the call. */
static void say_entry(struct tgl_terminal *terminal, const cJSON *finding)
{
    uint64_t own = tgl_json_count(finding, "own_frame");
    const cJSON *entry =
        own > 1 ? cJSON_GetArrayItem(tgl_json_list(finding, "stack"), (int)own - 1) : NULL;
    if (*tgl_site_name(entry))
        tgl_show(terminal, TGL_STYLE_FAINT, "    through %s\n", tgl_site_name(entry));
}

/* Callers tell apart findings that share a helper's line. */
static void say_callers(struct tgl_terminal *terminal, const cJSON *finding)
{
    for (const cJSON *caller = tgl_next_caller(tgl_leading_site(finding)); caller;
         caller = tgl_next_caller(caller)) {
        const char *function = tgl_site_name(caller);
        char *place = tgl_place_of_site(caller);
        tgl_show(terminal, TGL_STYLE_FAINT, "    called from %s%s%s\n", place,
                 *function ? " in " : "", function);
        free(place);
    }
}

static void say_checks(struct tgl_terminal *terminal, const cJSON *checks)
{
    if (!checks)
        return;
    tgl_show(terminal, TGL_STYLE_PLAIN, "    found by ");
    say_values(terminal, checks);
    tgl_end_line(terminal);
}

static void say_mismatch(struct tgl_terminal *terminal, const cJSON *mismatch)
{
    TGL_EACH (member, cJSON_IsObject(mismatch) ? mismatch : NULL) {
        cJSON value = *member, list = {.child = &value};
        value.next = NULL;
        tgl_show(terminal, TGL_STYLE_PLAIN, "    %s: ", member->string);
        say_values(terminal, &list);
        tgl_end_line(terminal);
    }
}

void tgl_say_finding(struct tgl_terminal *terminal, const cJSON *finding)
{
    say_severity_heading(terminal, finding);
    tgl_show(terminal, TGL_STYLE_STRONG, "%s", tgl_json_text(finding, "message"));
    tgl_show(terminal, TGL_STYLE_PLAIN, " [%s]%s\n", tgl_json_text(finding, "rule"),
             tgl_json_is(finding, "baseline", "new") ? " (new)" : "");
    say_call(terminal, finding);
    say_tail_call(terminal, finding);
    say_entry(terminal, finding);
    say_where(terminal, finding);
    const cJSON *source = tgl_json_get(finding, "source");
    if (source) {
        const char *text = tgl_json_text(source, "text");
        tgl_show(terminal, TGL_STYLE_FAINT, "    %" PRIu64 " | ", tgl_json_count(source, "line"));
        tgl_show(terminal, TGL_STYLE_PLAIN, "%s\n", text + strspn(text, " "));
    }
    say_callers(terminal, finding);
    say_checks(terminal, tgl_json_list(finding, "checks"));
    say_mismatch(terminal, tgl_json_get(finding, "mismatch"));
    TGL_EACH (related, tgl_json_list(finding, "related")) {
        tgl_show(terminal, TGL_STYLE_PLAIN, "  ");
        if (tgl_json_get(related, "site") || tgl_json_get(related, "trace_call"))
            say_heading(terminal, related, "note", TGL_STYLE_NOTE);
        else
            tgl_show(terminal, TGL_STYLE_NOTE, "note: ");
        tgl_show(terminal, TGL_STYLE_PLAIN, "%s\n", tgl_json_text(related, "message"));
    }
    if (*tgl_json_text(finding, "hint")) {
        tgl_show(terminal, TGL_STYLE_GOOD, "  hint: ");
        tgl_show(terminal, TGL_STYLE_PLAIN, "%s\n", tgl_json_text(finding, "hint"));
    }
}

void tgl_say_finding_briefly(struct tgl_terminal *terminal, const char *label, const cJSON *finding)
{
    char *place = tgl_place_of(finding);
    const cJSON *site = tgl_leading_site(finding);
    tgl_show(terminal, TGL_STYLE_PLAIN, "  %s%s%s at %s", label, *label ? ": " : "",
             tgl_json_text(finding, "rule"), place);
    if (*tgl_site_name(site))
        tgl_show(terminal, TGL_STYLE_PLAIN, " in %s", tgl_site_name(site));
    say_when(terminal, finding);
    const cJSON *caller = tgl_next_caller(site);
    if (tgl_json_count(caller, "line"))
        tgl_show(terminal, TGL_STYLE_FAINT, " (from %s:%" PRIu64 ")",
                 tgl_base_name(tgl_json_text(caller, "file")), tgl_json_count(caller, "line"));
    tgl_end_line(terminal);
    if (!*label || strcmp(label, "new") == 0)
        say_where(terminal, finding);
    free(place);
}

void tgl_print_finding(const cJSON *finding, void *file)
{
    struct tgl_terminal terminal;
    tgl_terminal_open(&terminal, file);
    tgl_say_finding(&terminal, finding);
    tgl_terminal_close(&terminal);
}
