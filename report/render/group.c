#include "report/render/group.h"

#include "report/merge/groups.h"
#include "report/render/finding.h"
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

/* As far as the first that is not the head's, or none if all are. */
static void write_callers(FILE *out, const cJSON *head, const cJSON *member)
{
    const cJSON *first = tgl_next_caller(tgl_leading_site(member)), *last = first;
    const cJSON *other = tgl_next_caller(tgl_leading_site(head));
    while (last && other && are_equal(tgl_place_of_site(last), tgl_place_of_site(other))) {
        last = tgl_next_caller(last);
        other = tgl_next_caller(other);
    }
    for (const cJSON *caller = last ? first : NULL; caller; caller = tgl_next_caller(caller)) {
        char *place = tgl_place_of_site(caller);
        fprintf(out, "%s from %s%s%s", caller == first ? " called" : ",", place,
                *tgl_site_name(caller) ? " in " : "", tgl_site_name(caller));
        free(place);
        if (caller == last)
            return;
    }
    fputs(" here", out);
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
    write_callers(out, head, member);
    if (tgl_json_count(member, "unit") != tgl_json_count(head, "unit"))
        fprintf(out, ", on unit %" PRIu64, tgl_json_count(member, "unit"));
    if (!tgl_json_is(head, "message", message))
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

/* Findings that differ only inside a library get one line. */
void tgl_say_group(struct tgl_terminal *terminal, const cJSON *head, const cJSON *members)
{
    struct tgl_table counts = {0};
    cJSON *lines = cJSON_CreateArray();
    TGL_EACH (member, members) {
        char *line = describe(head, member);
        if (!tgl_table_get(&counts, line))
            tgl_json_append(lines, cJSON_CreateString(line));
        tgl_table_add_count(&counts, line, tgl_json_count(member, "count"));
        free(line);
    }
    TGL_EACH (line, lines) {
        uint64_t count = tgl_table_count(&counts, line->valuestring);
        tgl_show(terminal, TGL_STYLE_PLAIN, "    %s", line->valuestring);
        if (count > 1)
            tgl_show(terminal, TGL_STYLE_PLAIN, ", %" PRIu64 " times", count);
        tgl_end_line(terminal);
    }
    cJSON_Delete(lines);
    tgl_table_free(&counts, free);
}
