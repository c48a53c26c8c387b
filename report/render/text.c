#include "report/merge/groups.h"
#include "report/render/finding.h"
#include "report/render/group.h"
#include "report/render/render.h"
#include "report/render/verdict.h"
#include "report/screen/words.h"
#include "report/usage/table.h"

#include <inttypes.h>
#include <stdlib.h>

#define USES_IN_RECAP 3

static void say_counted(struct tgl_terminal *terminal, const char *before, uint64_t count,
                        const char *noun)
{
    tgl_show(terminal, TGL_STYLE_PLAIN, "%s%" PRIu64 " %s%s", before, count, noun,
             tgl_plural(count));
}

static uint64_t count_heads(const cJSON *findings, const char *severity)
{
    uint64_t count = 0;
    TGL_EACH (finding, findings)
        count +=
            tgl_json_is(finding, "severity", severity) && !tgl_json_get(finding, "shown_under");
    return count;
}

static void say_totals(struct tgl_terminal *terminal, const cJSON *document)
{
    const cJSON *findings = tgl_json_list(document, "findings");
    tgl_show(terminal, TGL_STYLE_STRONG, "texgenlint: ");
    for (int severity = TGL_ERROR; severity >= TGL_NOTE; severity--) {
        const char *name = tgl_severity_name((enum tgl_severity)severity);
        say_counted(terminal, severity == TGL_ERROR ? "" : ", ", count_heads(findings, name), name);
    }
    int all = cJSON_GetArraySize(findings);
    if (tgl_json_tally(findings, "shown_under", "") < all)
        tgl_show(terminal, TGL_STYLE_PLAIN, " (%d findings in all)", all);
    int suppressed = cJSON_GetArraySize(tgl_json_list(document, "suppressed"));
    if (suppressed)
        tgl_show(terminal, TGL_STYLE_PLAIN, ", %d suppressed", suppressed);
    if (tgl_json_list(document, "fixed"))
        tgl_show(terminal, TGL_STYLE_PLAIN,
                 "; against the baseline: %d new, %d unchanged, %d fixed",
                 tgl_json_tally(findings, "baseline", "new"),
                 tgl_json_tally(findings, "baseline", "unchanged"),
                 cJSON_GetArraySize(tgl_json_list(document, "fixed")));
    tgl_end_line(terminal);
}

static void say_reach(struct tgl_terminal *terminal, const cJSON *stats)
{
    uint64_t visible = tgl_json_count(stats, "visible_draws");
    uint64_t idle = tgl_json_count(stats, "idle_draws");
    if (visible) {
        say_counted(terminal, "  generated coordinates reach the picture in ", visible, "draw");
        tgl_show(terminal, TGL_STYLE_PLAIN, " (%" PRIu64 " recomputed)",
                 tgl_json_count(stats, "checked_draws"));
    } else if (idle) {
        tgl_show(terminal, TGL_STYLE_STRONG, "  no generated coordinate reached the picture");
    }
    if (idle) {
        say_counted(terminal, "; in ", idle, "draw");
        tgl_show(terminal, TGL_STYLE_PLAIN, " they are on an idle unit");
    }
    if (visible || idle)
        tgl_end_line(terminal);
}

static void say_coverage(struct tgl_terminal *terminal, const cJSON *stats)
{
    say_counted(terminal, "  saw ", tgl_json_count(stats, "frames"), "frame");
    say_counted(terminal, " and ", tgl_json_count(stats, "draws"), "draw");
    tgl_show(terminal, TGL_STYLE_PLAIN, ", %" PRIu64 " with texgen\n",
             tgl_json_count(stats, "texgen_draws"));
    say_reach(terminal, stats);
    uint64_t submitted = tgl_json_count(stats, "vertices_submitted");
    uint64_t recomputed = tgl_json_count(stats, "vertices_recomputed");
    if (submitted || recomputed)
        tgl_show(terminal, TGL_STYLE_PLAIN, "  recomputed %" PRIu64 " of %" PRIu64 " vertices%s\n",
                 recomputed, submitted,
                 recomputed < submitted ? " (a sample; --exhaustive takes them all)" : "");
    if (tgl_json_count(stats, "vertices_verified"))
        tgl_show(terminal, TGL_STYLE_PLAIN, "  compared %" PRIu64 " vertices with the driver's\n",
                 tgl_json_count(stats, "vertices_verified"));
}

static void say_skipped(struct tgl_terminal *terminal, const cJSON *skipped)
{
    TGL_EACH (reason, skipped) {
        const char *meaning = tgl_skip_meaning(reason->string);
        tgl_show(terminal, TGL_STYLE_PLAIN, "  skipped %" PRIu64 ": %s [%s]\n",
                 tgl_json_whole(reason), meaning ? meaning : "for a reason of a later release",
                 reason->string);
    }
}

/* The other endings are among the notices, or need no word. */
static void say_timeouts(struct tgl_terminal *terminal, const cJSON *programs)
{
    TGL_EACH (program, programs) {
        char *name = tgl_program_name(program);
        if (tgl_json_get(program, "timeout") && !tgl_program_failed(program))
            tgl_show(terminal, TGL_STYLE_PLAIN, "  %s: %s\n", name,
                     tgl_json_text(program, "ending"));
        free(name);
    }
}

static const cJSON *members_of(const struct tgl_table *groups, const cJSON *head)
{
    return tgl_table_get(groups, tgl_json_text(head, "fingerprint"));
}

/* `recap`: the findings were shown before their counts were known. */
static void say_summary(struct tgl_terminal *terminal, const cJSON *document, bool recap)
{
    if (tgl_json_get(document, "compared"))
        tgl_say_comparison(terminal, document);
    else
        say_totals(terminal, document);
    struct tgl_table groups = tgl_group_members(tgl_json_list(document, "findings"));
    TGL_EACH (finding, tgl_json_list(document, "findings")) {
        if (tgl_json_get(finding, "shown_under") ||
            !(recap || tgl_json_is(finding, "baseline", "unchanged")))
            continue;
        tgl_say_finding_briefly(terminal, tgl_json_text(finding, "baseline"), finding);
        tgl_say_group(terminal, finding, members_of(&groups, finding));
    }
    tgl_table_free(&groups, tgl_json_release);
    TGL_EACH (finding, tgl_json_list(document, "fixed"))
        tgl_say_finding_briefly(terminal, "fixed", finding);
    const cJSON *stats = tgl_json_get(document, "stats");
    if (tgl_json_first(tgl_json_list(document, "contexts")))
        say_coverage(terminal, stats);
    if (recap)
        tgl_say_largest_uses(terminal, "use at", tgl_json_list(document, "usage"), USES_IN_RECAP);
    say_skipped(terminal, tgl_json_get(stats, "skipped"));
    char *pictures = tgl_pictures_text(document);
    if (recap && *pictures)
        tgl_show(terminal, TGL_STYLE_PLAIN, "  %s\n", pictures);
    free(pictures);
    say_timeouts(terminal, tgl_json_list(document, "programs"));
    TGL_EACH (file, tgl_json_list(document, "passed_over"))
        tgl_show(terminal, TGL_STYLE_PLAIN, "  passed over: %s\n", file->valuestring);
    TGL_EACH (entry, tgl_json_list(document, "unused_suppressions"))
        tgl_show(terminal, TGL_STYLE_PLAIN, "  unused suppression: %s\n", entry->valuestring);
    TGL_EACH (notice, tgl_json_list(document, "notices"))
        tgl_show(terminal, TGL_STYLE_STRONG, "  %s\n", notice->valuestring);
}

void tgl_render_text(const cJSON *document, FILE *out)
{
    struct tgl_terminal terminal;
    tgl_terminal_open(&terminal, out);
    struct tgl_table groups = tgl_group_members(tgl_json_list(document, "findings"));
    TGL_EACH (finding, tgl_json_list(document, "findings")) {
        if (tgl_json_get(finding, "shown_under") || tgl_json_is(finding, "baseline", "unchanged"))
            continue;
        tgl_say_finding(&terminal, finding);
        tgl_say_group(&terminal, finding, members_of(&groups, finding));
        tgl_end_line(&terminal);
    }
    tgl_table_free(&groups, tgl_json_release);
    tgl_say_usage_table(&terminal, tgl_json_list(document, "usage"));
    say_summary(&terminal, document, false);
    tgl_terminal_close(&terminal);
}

void tgl_render_recap(const cJSON *document, FILE *out)
{
    struct tgl_terminal terminal;
    tgl_terminal_open(&terminal, out);
    say_summary(&terminal, document, true);
    tgl_terminal_close(&terminal);
}
