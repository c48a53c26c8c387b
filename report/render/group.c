#include "report/render/group.h"

#include "report/merge/groups.h"
#include "report/render/finding.h"
#include "report/screen/words.h"
#include "report/symbols/symbols.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Frees both. */
static bool are_equal(char *text, char *other)
{
    bool equal = text && other && strcmp(text, other) == 0;
    free(text);
    free(other);
    return equal;
}

/* The first that is not the head's. */
static void write_caller(FILE *out, const cJSON *head, const cJSON *member)
{
    const cJSON *caller = tgl_next_caller(tgl_leading_site(member));
    const cJSON *other = tgl_next_caller(tgl_leading_site(head));
    while (caller && other && are_equal(tgl_place_of_site(caller), tgl_place_of_site(other))) {
        caller = tgl_next_caller(caller);
        other = tgl_next_caller(other);
    }
    if (!caller || !other) {
        fputs(" by other calls from the same place", out);
        return;
    }
    char *place = tgl_place_of_site(caller);
    fprintf(out, " called from %s%s%s", place, *tgl_site_name(caller) ? " in " : "",
            tgl_site_name(caller));
    free(place);
}

static bool differ_in_words(const char *text, const char *other)
{
    static const char number[] = "0123456789.-";
    for (;; text++, other++) {
        text += strspn(text, number);
        other += strspn(other, number);
        if (*text != *other || !*text)
            return *text != *other;
    }
}

static bool has_note_at(const cJSON *head, const cJSON *related)
{
    TGL_EACH (other, tgl_json_list(head, "related")) {
        if (are_equal(tgl_place_of(other), tgl_place_of(related)))
            return true;
    }
    return false;
}

/* What sets a finding apart from the head. The caller frees it. */
static char *describe(const cJSON *head, const cJSON *member)
{
    struct tgl_draft line;
    FILE *out = tgl_draft_open(&line);
    const char *message = tgl_json_text(member, "message");
    if (!are_equal(tgl_line_key(head), tgl_line_key(member))) {
        char *place = tgl_place_of(member);
        fprintf(out, "leads to %s: %s [%s]", place, message, tgl_json_text(member, "rule"));
        free(place);
        return tgl_draft_close(&line);
    }
    fputs("also", out);
    write_caller(out, head, member);
    if (tgl_json_count(member, "unit") != tgl_json_count(head, "unit"))
        fprintf(out, ", on unit %" PRIu64, tgl_json_count(member, "unit"));
    const cJSON *checks = tgl_json_list(member, "checks");
    TGL_EACH (name, cJSON_Compare(checks, tgl_json_list(head, "checks"), true) ? NULL : checks)
        fprintf(out, ", %s%s", name == checks->child ? "found by " : "", name->valuestring);
    if (differ_in_words(tgl_json_text(head, "message"), message))
        fprintf(out, ": %s", message);
    TGL_EACH (related, tgl_json_list(member, "related")) {
        if (!tgl_json_get(related, "site") || has_note_at(head, related))
            continue;
        char *place = tgl_place_of(related);
        fprintf(out, " (%s: %s)", place, tgl_json_text(related, "message"));
        free(place);
    }
    return tgl_draft_close(&line);
}

static void say_line(struct tgl_terminal *terminal, const cJSON *head, const cJSON *line)
{
    char *when = tgl_when_text(line), *where = tgl_where_text(line);
    tgl_show(terminal, TGL_STYLE_PLAIN, "    %s%s\n", tgl_json_text(line, "text"), when);
    if (*where && !are_equal(tgl_where_text(head), tgl_format("%s", where)))
        tgl_show(terminal, TGL_STYLE_FAINT, "      %s\n", where);
    free(when);
    free(where);
}

/* Findings that differ only inside a library get one line, with the sum of their counts. */
void tgl_say_group(struct tgl_terminal *terminal, const cJSON *head, const cJSON *members)
{
    static const char *const own[] = {"frame", "frames", "last_frame", "screen", NULL};
    struct tgl_table by_text = {0};
    cJSON *lines = cJSON_CreateArray();
    TGL_EACH (member, members) {
        char *text = describe(head, member);
        void **line = tgl_table_slot(&by_text, text);
        if (*line) {
            for (const char *const *name = own; *name; name++)
                tgl_json_remove(*line, *name);
        } else {
            *line = tgl_json_append(lines, cJSON_CreateObject());
            tgl_json_set_text(*line, "text", text);
            tgl_json_copy(*line, member, own);
        }
        tgl_json_set_count(*line, "count",
                           tgl_json_count(*line, "count") + tgl_json_count(member, "count"));
        free(text);
    }
    TGL_EACH (line, lines)
        say_line(terminal, head, line);
    cJSON_Delete(lines);
    tgl_table_free(&by_text, NULL);
}
