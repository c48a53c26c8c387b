#include "report/accept/baseline.h"

#include "report/merge/identity.h"
#include "report/read/feed.h"

#include <stdlib.h>
#include <string.h>

static struct tgl_family family_of(const cJSON *finding)
{
    return tgl_family_of(tgl_json_text(finding, "fingerprint"));
}

static void group_by_family(struct tgl_table *families, cJSON *findings)
{
    while (tgl_json_first(findings)) {
        cJSON *finding = cJSON_DetachItemFromArray(findings, 0);
        tgl_json_remove(finding, "baseline");
        tgl_json_remove(finding, "sample");
        tgl_json_remove(finding, "state");
        void **family = tgl_table_slot(families, family_of(finding).text);
        if (!*family)
            *family = cJSON_CreateArray();
        tgl_json_append(*family, finding);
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
    if (!tgl_read_input(&baseline->tally, path))
        return false;
    tgl_tally_settle(&baseline->tally);
    cJSON *findings = tgl_distinct_findings(&baseline->tally);
    group_by_family(&baseline->families, findings);
    cJSON_Delete(findings);
    tgl_json_sort(baseline->tally.earlier_findings, by_fingerprint);
    group_by_family(&baseline->families, baseline->tally.earlier_findings);
    return true;
}

void tgl_baseline_free(struct tgl_baseline *baseline)
{
    tgl_tally_free(&baseline->tally);
    tgl_table_free(&baseline->families, tgl_json_release);
}

uint64_t tgl_baseline_family_size(const struct tgl_baseline *baseline, const char *identity)
{
    const cJSON *family = tgl_table_get(&baseline->families, tgl_family_of(identity).text);
    return (uint64_t)cJSON_GetArraySize(family);
}

static uint64_t lines_apart(const cJSON *left, const cJSON *right)
{
    uint64_t sum = 0;
    const cJSON *other = tgl_json_first(tgl_json_list(right, "stack"));
    for (const cJSON *frame = tgl_json_first(tgl_json_list(left, "stack")); frame && other;
         frame = frame->next, other = other->next) {
        uint64_t first = tgl_json_count(frame, "line"), second = tgl_json_count(other, "line");
        sum += first > second ? first - second : second - first;
    }
    return sum;
}

/*
 * Pairs a family's `count` findings from `now` on with the earlier ones, in order. Where one side
 * has more, those that lie further from a partner are left over. Returns the finding after them.
 */
static cJSON *pair_family(cJSON *now, int count, const cJSON *family, cJSON *fixed)
{
    const cJSON *earlier = tgl_json_first(family);
    for (int left = cJSON_GetArraySize(family); count > 0 || earlier;) {
        bool is_new = !earlier ||
                      (count > left && lines_apart(now->next, earlier) < lines_apart(now, earlier));
        bool is_fixed = earlier && (count == 0 || (left > count && lines_apart(now, earlier->next) <
                                                                       lines_apart(now, earlier)));
        if (is_fixed) {
            tgl_json_append(fixed, cJSON_Duplicate(earlier, true));
        } else {
            tgl_json_set_text(now, "baseline", is_new ? "new" : "unchanged");
            now = now->next;
            count--;
        }
        if (!is_new) {
            earlier = earlier->next;
            left--;
        }
    }
    return now;
}

cJSON *tgl_baseline_compare(const struct tgl_baseline *baseline, const cJSON *findings)
{
    cJSON *fixed = cJSON_CreateArray();
    struct tgl_table seen = {0};
    for (cJSON *first = findings->child; first;) {
        struct tgl_family family = family_of(first);
        int count = 1;
        for (const cJSON *each = first->next;
             each && strcmp(family_of(each).text, family.text) == 0; each = each->next)
            count++;
        *tgl_table_slot(&seen, family.text) = first;
        first = pair_family(first, count, tgl_table_get(&baseline->families, family.text), fixed);
    }
    struct tgl_table_entry *families = tgl_table_sorted(&baseline->families);
    for (size_t index = 0; index < baseline->families.size; index++) {
        TGL_EACH (earlier, tgl_table_get(&seen, families[index].key) ? NULL : families[index].value)
            tgl_json_append(fixed, cJSON_Duplicate(earlier, true));
    }
    free(families);
    tgl_table_free(&seen, NULL);
    return fixed;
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
