#include "report/accept/baseline.h"

#include "report/merge/identity.h"
#include "report/read/feed.h"

#include <stdlib.h>
#include <string.h>

static void adopt_findings(struct tgl_baseline *baseline, cJSON *findings)
{
    while (tgl_json_first(findings)) {
        cJSON *finding = cJSON_DetachItemFromArray(findings, 0);
        for (const char *const *name =
                 (const char *const[]){"baseline", "shown_under", "follows", NULL};
             *name; name++)
            tgl_json_remove(finding, *name);
        tgl_pictures_remove(finding);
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

struct earlier_cases {
    struct tgl_table ids, failed_ids, causes;
};

/* Of a baseline with several drivers, this driver's results count if it has any. */
static struct earlier_cases earlier_cases_of(const cJSON *earlier_results, const char *renderer)
{
    bool has_renderer = false;
    TGL_EACH (earlier, earlier_results)
        has_renderer |= strcmp(renderer_of(earlier), renderer) == 0;
    struct earlier_cases known = {0};
    TGL_EACH (earlier, earlier_results) {
        if (has_renderer && strcmp(renderer_of(earlier), renderer) != 0)
            continue;
        TGL_EACH (each, tgl_json_list(earlier, "cases")) {
            *tgl_table_slot(&known.ids, tgl_json_text(each, "id")) = each;
            if (!tgl_json_is(each, "result", "fail"))
                continue;
            *tgl_table_slot(&known.failed_ids, tgl_json_text(each, "id")) = each;
            if (*tgl_json_text(each, "cause"))
                *tgl_table_slot(&known.causes, tgl_json_text(each, "cause")) = each;
        }
    }
    return known;
}

void tgl_baseline_compare_result(const struct tgl_baseline *baseline, cJSON *result)
{
    struct earlier_cases known = earlier_cases_of(baseline->tally.results, renderer_of(result));
    cJSON *fixed = tgl_json_set(result, "fixed", cJSON_CreateArray());
    TGL_EACH (each, tgl_json_list(result, "cases")) {
        const char *id = tgl_json_text(each, "id");
        bool failed_before = tgl_table_get(&known.failed_ids, id);
        /* A case that the suite has gained since must not make an old fault new. */
        bool shows_old_fault = !tgl_table_get(&known.ids, id) &&
                               tgl_table_get(&known.causes, tgl_json_text(each, "cause"));
        if (tgl_json_is(each, "result", "fail"))
            tgl_json_set_text(each, "baseline", failed_before || shows_old_fault ? "known" : "new");
        else if (failed_before && tgl_json_is(each, "result", "pass"))
            tgl_json_append(fixed, tgl_json_string(id));
    }
    tgl_table_free(&known.ids, NULL);
    tgl_table_free(&known.failed_ids, NULL);
    tgl_table_free(&known.causes, NULL);
}
