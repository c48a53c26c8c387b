#include "report/merge/groups.h"

#include "report/support/memory.h"
#include "report/symbols/symbols.h"

#include <inttypes.h>
#include <stdlib.h>

#define LONGEST_CHAIN 16 /* merged logs may disagree on which came first, and make a circle */

char *tgl_line_key(const cJSON *finding)
{
    const cJSON *site = tgl_leading_site(finding);
    if (!cJSON_IsObject(site))
        return NULL;
    uint64_t line = tgl_json_count(site, "line");
    char *address = line ? NULL : tgl_site_key(site);
    char *key = tgl_format("%s\n%s\n%s\n%s\n%" PRIu64 "\n%s", tgl_json_text(finding, "rule"),
                           tgl_json_text(finding, "severity"), tgl_json_text(finding, "baseline"),
                           tgl_json_text(site, "file"), line, address ? address : "");
    free(address);
    return key;
}

/* A new finding is not hidden under an accepted one. */
static cJSON *cause_of(const cJSON *finding, const struct tgl_table *by_fingerprint)
{
    cJSON *cause = tgl_table_get(by_fingerprint, tgl_json_text(finding, "follows"));
    return cause && tgl_json_is(cause, "baseline", tgl_json_text(finding, "baseline")) ? cause
                                                                                       : NULL;
}

/* The finding itself if it follows from none that is shown. */
static cJSON *root_of(cJSON *finding, const struct tgl_table *by_fingerprint)
{
    cJSON *root = finding;
    for (int step = 0; step < LONGEST_CHAIN; step++) {
        cJSON *cause = cause_of(root, by_fingerprint);
        if (!cause)
            return root;
        root = cause;
    }
    return finding;
}

static uint64_t area_of(const cJSON *finding)
{
    const cJSON *extent = tgl_json_list(tgl_json_get(finding, "screen"), "extent");
    return tgl_json_whole(cJSON_GetArrayItem(extent, 2)) *
           tgl_json_whole(cJSON_GetArrayItem(extent, 3));
}

/* The largest on the screen is the easiest to recognize; after that, the earliest. */
static bool is_better_head(const cJSON *finding, const cJSON *head)
{
    if (area_of(finding) != area_of(head))
        return area_of(finding) > area_of(head);
    return tgl_json_count(finding, "frame") < tgl_json_count(head, "frame");
}

static cJSON *head_for(cJSON *root, struct tgl_table *heads, bool may_replace)
{
    char *key = tgl_line_key(root);
    if (!key)
        return root;
    void **head = tgl_table_slot(heads, key);
    free(key);
    if (!*head || (may_replace && is_better_head(root, *head)))
        *head = root;
    return *head;
}

void tgl_group_findings(const cJSON *findings)
{
    struct tgl_table by_fingerprint = {0}, heads = {0};
    TGL_EACH (finding, findings)
        *tgl_table_slot(&by_fingerprint, tgl_json_text(finding, "fingerprint")) = finding;
    TGL_EACH (finding, findings) {
        if (root_of(finding, &by_fingerprint) == finding)
            head_for(finding, &heads, true);
    }
    TGL_EACH (finding, findings) {
        const cJSON *head = head_for(root_of(finding, &by_fingerprint), &heads, false);
        if (head != finding)
            tgl_json_set_text(finding, "shown_under", tgl_json_text(head, "fingerprint"));
    }
    tgl_table_free(&by_fingerprint, NULL);
    tgl_table_free(&heads, NULL);
}

struct tgl_table tgl_group_members(const cJSON *findings)
{
    struct tgl_table members = {0};
    TGL_EACH (finding, findings) {
        if (!tgl_json_get(finding, "shown_under"))
            continue;
        void **group = tgl_table_slot(&members, tgl_json_text(finding, "shown_under"));
        if (!*group)
            *group = cJSON_CreateArray();
        cJSON_AddItemReferenceToArray(*group, finding);
    }
    return members;
}
