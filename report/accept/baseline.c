#include "report/accept/baseline.h"

#include "report/merge/identity.h"
#include "report/read/feed.h"

#include <stdlib.h>
#include <string.h>

static void adopt_findings(struct tgl_baseline *baseline, cJSON *findings)
{
    while (tgl_json_first(findings)) {
        cJSON *finding = cJSON_DetachItemFromArray(findings, 0);
        for (const char *const *name = (const char *const[]){"baseline", "sample", "state",
                                                             "shown_under", "follows", NULL};
             *name; name++)
            tgl_json_remove(finding, *name);
        tgl_json_append(baseline->findings, finding);
    }
}

static int by_fingerprint(const cJSON *left, const cJSON *right)
{
    const char *first = tgl_json_text(left, "fingerprint"),
               *second = tgl_json_text(right, "fingerprint");
    return strlen(first) != strlen(second) ? (strlen(first) < strlen(second) ? -1 : 1)
                                           : strcmp(first, second);
}

bool tgl_baseline_read(struct tgl_baseline *baseline, const char *path)
{
    baseline->tally.accepts_reports = true;
    baseline->findings = cJSON_CreateArray();
    if (!tgl_read_input(&baseline->tally, path))
        return false;
    tgl_tally_settle(&baseline->tally);
    cJSON *findings = tgl_distinct_findings(&baseline->tally);
    adopt_findings(baseline, findings);
    cJSON_Delete(findings);
    tgl_json_sort(baseline->tally.earlier_findings, by_fingerprint);
    adopt_findings(baseline, baseline->tally.earlier_findings);
    return true;
}

void tgl_baseline_free(struct tgl_baseline *baseline)
{
    tgl_tally_free(&baseline->tally);
    cJSON_Delete(baseline->findings);
}

static const char *renderer_of(const cJSON *result)
{
    return tgl_json_text(tgl_json_get(result, "driver"), "renderer");
}

/* Of a baseline with several drivers, this driver's results count if it has any. */
static struct tgl_table known_failures(const cJSON *earlier_results, const char *renderer)
{
    bool has_renderer = false;
    TGL_EACH (earlier, earlier_results)
        has_renderer |= strcmp(renderer_of(earlier), renderer) == 0;
    struct tgl_table known = {0};
    TGL_EACH (earlier, earlier_results) {
        if (has_renderer && strcmp(renderer_of(earlier), renderer) != 0)
            continue;
        TGL_EACH (each, tgl_json_list(earlier, "cases")) {
            if (tgl_json_is(each, "result", "fail"))
                *tgl_table_slot(&known, tgl_json_text(each, "id")) = each;
        }
    }
    return known;
}

void tgl_baseline_compare_result(const struct tgl_baseline *baseline, cJSON *result)
{
    struct tgl_table known = known_failures(baseline->tally.results, renderer_of(result));
    cJSON *fixed = tgl_json_set(result, "fixed", cJSON_CreateArray());
    TGL_EACH (each, tgl_json_list(result, "cases")) {
        bool failed_before = tgl_table_get(&known, tgl_json_text(each, "id"));
        if (tgl_json_is(each, "result", "fail"))
            tgl_json_set_text(each, "baseline", failed_before ? "known" : "new");
        else if (failed_before && tgl_json_is(each, "result", "pass"))
            tgl_json_append(fixed, tgl_json_string(tgl_json_text(each, "id")));
    }
    tgl_table_free(&known, NULL);
}
