#include "report/diff/diff.h"

#include "report/accept/suppressions.h"
#include "report/diff/draws.h"
#include "report/diff/uses.h"
#include "report/document.h"
#include "report/merge/identity.h"
#include "report/read/feed.h"
#include "report/support/text.h"

#include <stdlib.h>
#include <string.h>

struct tgl_diff {
    struct tgl_report *report; /* for the options, the suppressions and the output */
    struct tgl_side sides[2];
    bool wants_pictures;
};

struct tgl_diff *tgl_diff_new(const struct tgl_report_options *options)
{
    struct tgl_report *report = tgl_report_new(options);
    if (!report)
        return NULL;
    struct tgl_diff *diff = tgl_zeroed(sizeof *diff);
    diff->report = report;
    diff->wants_pictures = options->format && strcmp(options->format, "html") == 0;
    for (struct tgl_side *side = diff->sides; side < diff->sides + 2; side++) {
        side->root = &report->root;
        side->tally.accepts_reports = true;
        side->tally.uses.keeps_pictures = diff->wants_pictures;
        side->tally.overhear = tgl_steps_overhear;
        side->tally.overhearer = &side->steps;
    }
    return diff;
}

void tgl_diff_free(struct tgl_diff *diff)
{
    for (struct tgl_side *side = diff->sides; side < diff->sides + 2; side++) {
        tgl_tally_free(&side->tally);
        tgl_steps_free(&side->steps);
        cJSON_Delete(side->uses);
    }
    tgl_report_free(diff->report);
    free(diff);
}

static bool is_comparable(const struct tgl_diff *diff, const struct tgl_side *side)
{
    const struct tgl_tally *tally = &side->tally;
    const char *output = diff->report->options.output;
    if (tally->results)
        tgl_complain("%s is a conformance result; compare those with `conform --baseline`",
                     side->name);
    else if (tally->uses.is_unrecorded)
        tgl_complain("%s has no usage table: it comes from texgenlint 0.1.0, or is itself the "
                     "result of a diff; run the program again with this texgenlint",
                     side->name);
    else if (output && tgl_tally_protects(tally, output))
        tgl_complain("%s is an input, and would be lost: choose another --output", output);
    else
        return true;
    return false;
}

bool tgl_diff_read(struct tgl_diff *diff, unsigned which, const char *name, const char *path)
{
    struct tgl_side *side = &diff->sides[which];
    side->name = name;
    tgl_tally_protect(&side->tally, name);
    if (!tgl_read_input(&side->tally, path) || !is_comparable(diff, side))
        return false;
    tgl_tally_settle(&side->tally);
    side->uses = tgl_distinct_uses(&side->tally);
    TGL_EACH (use, side->uses)
        tgl_source_relativize(side->root, use);
    return true;
}

/* False if a difference may have been lost. */
static bool add_notices(struct tgl_side *side, cJSON *notices)
{
    struct tgl_tally *tally = &side->tally;
    if (tally->uses.lost)
        tgl_notices_add(&tally->troubles,
                        tgl_format("records of its usage table are missing or damaged"));
    if (tally->damaged)
        tgl_notices_add(&tally->troubles, tgl_format("it has damaged records"));
    if (side->steps.spool.error)
        tgl_notices_add(&tally->troubles,
                        tgl_format("its draws cannot be kept in %s: %s; set TMPDIR",
                                   tgl_spool_folder(), strerror(side->steps.spool.error)));
    uint64_t capped = tgl_table_count(&tally->skipped, "usage-cap");
    if (capped)
        tgl_notices_add(&tally->notices, tgl_format("%" PRIu64 " draw%s did not fit into its usage "
                                                    "table",
                                                    capped, tgl_plural(capped)));
    char *incomplete = tgl_format("%s is incomplete: ", side->name);
    char *about = tgl_format("%s: ", side->name);
    tgl_notices_list(&tally->troubles, incomplete, notices);
    tgl_notices_list(&tally->notices, about, notices);
    tgl_notices_list(&tally->symbols.notices, about, notices);
    free(incomplete);
    free(about);
    return !tally->troubles.messages.size;
}

/* NULL if they have something. */
static char *why_nothing_in_common(const struct tgl_side sides[2], struct tgl_overlap uses,
                                   const struct tgl_draw_counts *draws)
{
    for (const struct tgl_side *side = sides; side < sides + 2; side++) {
        if (!side->uses->child)
            return tgl_format("the two sides have nothing in common: %s has no draw", side->name);
    }
    /* A capture has no places, and any two have textures with the same names. */
    bool has_places =
        tgl_json_get(sides[0].uses->child, "place") && tgl_json_get(sides[1].uses->child, "place");
    bool goes_by_geometry = !has_places && draws->logged[0] && draws->logged[1];
    if (draws->paired[0] || (goes_by_geometry ? uses.alike : uses.places))
        return NULL;
    return tgl_format("the two sides have nothing in common: no %s is in both %s and %s. Are they "
                      "runs of one program%s?",
                      goes_by_geometry ? "geometry or set-up" : "place that draws", sides[0].name,
                      sides[1].name, has_places ? ", both built with -g or both without" : "");
}

static void add_findings(struct tgl_diff *diff, cJSON *document, cJSON *findings)
{
    struct tgl_table families = {0};
    tgl_json_set(document, "findings", findings);
    cJSON *suppressed = cJSON_AddArrayToObject(document, "suppressed");
    for (cJSON *finding = findings->child, *next; finding; finding = next) {
        next = finding->next;
        char *identity = tgl_finding_identity(finding);
        tgl_table_add_count(&families, tgl_family_of(identity).text, 1);
        tgl_set_fingerprint(finding, identity,
                            tgl_table_count(&families, tgl_family_of(identity).text));
        free(identity);
        if (tgl_suppressions_match(diff->report->suppressions, finding, true))
            tgl_json_append(suppressed, cJSON_DetachItemViaPointer(findings, finding));
    }
    tgl_table_free(&families, free);
    tgl_json_set(document, "unused_suppressions",
                 tgl_suppressions_unused(diff->report->suppressions));
}

static void add_side(cJSON *document, const char *name, struct tgl_side *side,
                     const struct tgl_draw_counts *draws, unsigned which)
{
    cJSON *own = cJSON_AddObjectToObject(document, name);
    tgl_json_set_text(own, "input", side->name);
    if (draws->logged[which]) {
        tgl_json_set_count(own, "logged_draws", draws->logged[which]);
        tgl_json_set_count(own, "unpaired_draws", draws->logged[which] - draws->paired[which]);
    }
    tgl_json_sort(tgl_json_set(own, "only", side->only), tgl_by_first_draw);
    TGL_EACH (use, side->only)
        tgl_json_set(use, "summary", tgl_json_adopt(tgl_setup_words(use)));
}

static cJSON *compare(struct tgl_diff *diff)
{
    struct tgl_side *sides = diff->sides;
    struct tgl_causes causes = {.findings = cJSON_CreateArray()};
    sides[0].only = cJSON_CreateArray();
    sides[1].only = cJSON_CreateArray();
    struct tgl_draw_counts draws = tgl_compare_draws(sides, &causes, diff->wants_pictures);
    struct tgl_overlap uses = tgl_compare_uses(sides, &causes);
    tgl_causes_finish(&causes);
    char *unchecked = why_nothing_in_common(sides, uses, &draws);
    while (unchecked && causes.findings->child)
        cJSON_DeleteItemFromArray(causes.findings, 0);

    cJSON *document = cJSON_CreateObject();
    tgl_json_set_count(document, "format", TGL_REPORT_FORMAT);
    tgl_json_set_text(document, "fail_on", "warning");
    add_findings(diff, document, causes.findings);
    cJSON *compared = cJSON_AddObjectToObject(document, "compared");
    tgl_json_set_count(compared, "uses", unchecked ? 0 : uses.alike + uses.unlike);
    tgl_json_set_count(compared, "draws", draws.paired[TGL_AFTER]);
    add_side(document, "before", &sides[0], &draws, 0);
    add_side(document, "after", &sides[1], &draws, 1);
    cJSON *notices = cJSON_AddArrayToObject(document, "notices");
    bool is_whole = add_notices(&sides[0], notices);
    is_whole &= add_notices(&sides[1], notices);
    if (!draws.logged[0] != !draws.logged[1])
        tgl_json_append(notices, tgl_json_adopt(tgl_format(
                                     "only set-ups were compared: %s has no draw of --dump-coords",
                                     sides[!draws.logged[1]].name)));
    tgl_json_set_count(document, "status",
                       !is_whole                ? TGL_REPORT_TROUBLE
                       : unchecked              ? TGL_REPORT_NOTHING_CHECKED
                       : causes.findings->child ? TGL_REPORT_FINDINGS
                                                : TGL_REPORT_CLEAN);
    if (unchecked) {
        tgl_json_set_text(document, "unchecked", unchecked);
        tgl_json_append(notices, tgl_json_adopt(unchecked));
    }
    return document;
}

int tgl_diff_write(struct tgl_diff *diff)
{
    const char *output = diff->report->options.output;
    if (output && tgl_tally_protects(&diff->report->tally, output)) {
        tgl_complain("%s is an input, and would be lost: choose another --output", output);
        return TGL_REPORT_TROUBLE;
    }
    return tgl_report_publish(diff->report, compare(diff));
}
