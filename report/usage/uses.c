#include "report/usage/uses.h"

#include "report/merge/finding_records.h"
#include "report/support/memory.h"
#include "report/usage/setup.h"

#include <stdlib.h>

#define MOST_KEPT_SITES 16384

static const char *const count_names[] = {"draws", "frames", "vertices", NULL};
/* What a later record may say anew. */
static const char *const restated[] = {"generated", "texture_matrix", "related",   "variation",
                                       "range",     "sample",         "modelview", NULL};

struct process_uses {
    struct tgl_table by_key;
    bool is_closed; /* another thread may draw on after the last summary */
};

static struct process_uses *open_uses(struct tgl_uses *uses, const cJSON *record)
{
    return tgl_table_obtain(&uses->open, tgl_json_text(record, "process"),
                            sizeof(struct process_uses));
}

static cJSON *sites_of(const cJSON *record, bool with_related)
{
    cJSON *sites = cJSON_CreateObject();
    tgl_json_copy(sites, record,
                  (const char *const[]){"site", "stack", "taken_at", "script", "script_at",
                                        with_related ? "related" : NULL, NULL});
    return sites;
}

void tgl_uses_collect_sites(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    tgl_collect_sites(log, record);
    if (!tally->is_live || tally->uses.sites.size == MOST_KEPT_SITES)
        return;
    cJSON *sites = sites_of(record, true);
    char *key = cJSON_PrintUnformatted(sites);
    void **known = tgl_table_slot(&tally->uses.sites, key);
    cJSON_Delete(*known);
    *known = sites;
    free(key);
}

void tgl_uses_find_tail_calls(struct tgl_tally *tally)
{
    struct tgl_table_entry *entries = tgl_table_sorted(&tally->uses.sites);
    for (size_t index = 0; index < tally->uses.sites.size; index++)
        tgl_symbols_resolve(&tally->symbols, entries[index].value);
    free(entries);
    tgl_table_free(&tally->uses.sites, tgl_json_release);
}

bool tgl_take_use(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    const char *key = tgl_json_text(record, "key");
    if (!*key)
        return false;
    cJSON *use = tgl_with_sample(tgl_process_of(&tally->processes, log, record), record);
    tgl_uses_collect_sites(tally, log, record);
    if (tally->uses.keeps_pictures && tgl_json_get(use, "sample")) {
        tgl_json_set(use, "sample", tgl_json_packed(tgl_json_get(use, "sample")));
    } else {
        tgl_json_remove(use, "sample");
        tgl_json_remove(use, "modelview");
    }
    struct process_uses *open = open_uses(&tally->uses, record);
    cJSON *known = tgl_table_get(&open->by_key, key);
    if (known || !tgl_json_get(use, "call")) {
        if (known)
            tgl_json_copy(known, use, restated);
        tally->uses.lost += !known && !open->is_closed;
        cJSON_Delete(use);
        return true;
    }
    for (const char *const *name =
             (const char *const[]){"type", "pid", "process", "key", "sample_vertices", "checks",
                                   "capture", NULL};
         *name; name++)
        tgl_json_remove(use, *name);
    *tgl_table_slot(&open->by_key, key) = use;
    return true;
}

void tgl_uses_take_start(struct tgl_uses *uses, const cJSON *record)
{
    if (cJSON_IsTrue(tgl_json_get(record, "usage")))
        uses->is_recorded = true;
    else if (tgl_json_has_number(record, "bits"))
        uses->is_unrecorded = true;
}

/* Frees `place`. */
static char *identity_of(const cJSON *use, char *place)
{
    static const char *const choices[] = {"call",    "unit",    "texture",       "target",
                                          "size",    "visible", "vertex_shader", "normalize",
                                          "rescale", NULL};
    cJSON *own = cJSON_CreateObject();
    tgl_json_copy(own, use, choices);
    TGL_EACH (coordinate, tgl_json_list(use, "generated"))
        cJSON_AddStringToObject(own, tgl_json_text(coordinate, "coord"),
                                tgl_json_text(coordinate, "mode"));
    char *text = cJSON_PrintUnformatted(own), *identity = tgl_format("%s%s", place, text);
    free(text);
    free(place);
    cJSON_Delete(own);
    return identity;
}

static void keep(struct tgl_uses *uses, cJSON *use)
{
    cJSON *sites = sites_of(use, false);
    tgl_json_copy(sites, use, (const char *const[]){"place", NULL});
    tgl_uses_merge(&uses->by_address, identity_of(use, cJSON_PrintUnformatted(sites)), use);
    cJSON_Delete(sites);
}

static void close_process(struct tgl_uses *uses, struct process_uses *process)
{
    struct tgl_table *open = &process->by_key;
    process->is_closed = true;
    struct tgl_table_entry *entries = tgl_table_sorted(open);
    for (size_t index = 0; index < open->size; index++) {
        cJSON *use = entries[index].value;
        /* A process that was killed may not have counted it. */
        tgl_json_set_count(use, "draws", tgl_json_count(use, "draws") ?: 1);
        tgl_json_set_count(use, "frames", tgl_json_count(use, "frames") ?: 1);
        tgl_json_set_count(use, "vertices", tgl_json_count(use, "vertices"));
        keep(uses, use);
    }
    free(entries);
    tgl_table_free(open, NULL);
}

void tgl_uses_take_summary(struct tgl_uses *uses, const cJSON *record)
{
    const cJSON *counts = tgl_json_get(record, "uses");
    struct process_uses *open = tgl_table_get(&uses->open, tgl_json_text(record, "process"));
    TGL_EACH (added, cJSON_IsObject(counts) ? counts : NULL) {
        cJSON *use = open ? tgl_table_get(&open->by_key, added->string) : NULL;
        uses->lost += !use && !(open && open->is_closed) && tgl_json_count(added, "draws");
        for (const char *const *name = count_names; use && *name; name++)
            tgl_json_set_count(use, *name,
                               tgl_json_count(use, *name) + tgl_json_count(added, *name));
    }
    if (open && (cJSON_IsTrue(tgl_json_get(record, "final")) ||
                 cJSON_IsTrue(tgl_json_get(record, "recovered"))))
        close_process(uses, open);
}

static bool is_absent_or_numbers(const cJSON *array, int count)
{
    int found = 0;
    TGL_EACH (item, array) {
        const char *text = cJSON_GetStringValue(item);
        found += cJSON_IsNumber(item) || (text && !isfinite(strtod(text, NULL)));
    }
    return !array || found == count;
}

/* A report in a repository may have been through an editor or another tool. */
static bool is_sound(const cJSON *use)
{
    bool sound = tgl_json_count(use, "draws") &&
                 (!tgl_json_get(use, "unit") || tgl_json_has_number(use, "unit")) &&
                 is_absent_or_numbers(tgl_json_get(use, "texture_matrix"), 16);
    TGL_EACH (coordinate, tgl_json_list(use, "generated"))
        sound &= is_absent_or_numbers(tgl_json_get(coordinate, "plane"), 4);
    return sound;
}

void tgl_uses_take_report(struct tgl_uses *uses, const cJSON *report)
{
    *(tgl_json_list(report, "usage") ? &uses->is_recorded : &uses->is_unrecorded) = true;
    for (const char *const *name = (const char *const[]){"usage", "plain_usage", NULL}; *name;
         name++) {
        TGL_EACH (use, tgl_json_list(report, *name)) {
            if (is_sound(use))
                keep(uses, cJSON_Duplicate(use, true));
            else
                uses->lost++;
        }
    }
}

int tgl_by_first_draw(const cJSON *left, const cJSON *right)
{
    for (const char *const *name = (const char *const[]){"frame", "draw", "unit", NULL}; *name;
         name++) {
        uint64_t first = tgl_json_count(left, *name), second = tgl_json_count(right, *name);
        if (first != second)
            return first < second ? -1 : 1;
    }
    return 0;
}

static cJSON *close_all(struct tgl_uses *uses)
{
    struct tgl_table_entry *entries = tgl_table_sorted(&uses->open);
    for (size_t index = 0; index < uses->open.size; index++)
        close_process(uses, entries[index].value);
    free(entries);
    tgl_table_free(&uses->open, free);
    return tgl_uses_unload(&uses->by_address);
}

cJSON *tgl_distinct_uses(struct tgl_tally *tally)
{
    struct tgl_table distinct = {0};
    cJSON *uses = close_all(&tally->uses);
    while (uses->child) {
        cJSON *use = cJSON_DetachItemFromArray(uses, 0);
        if (!tgl_json_get(use, "place")) {
            tgl_symbols_resolve(&tally->symbols, use);
            tgl_json_remove(use, "raw_stack");
            tgl_use_set_place(use);
        }
        const cJSON *place = tgl_json_get(use, "place");
        char *where =
            tgl_format("%s %s", tgl_json_text(place, "callers"), tgl_json_text(place, "lines"));
        tgl_uses_merge(&distinct, identity_of(use, where), use);
    }
    cJSON_Delete(uses);
    uses = tgl_uses_unload(&distinct);
    tgl_json_sort(uses, tgl_by_first_draw);
    return uses;
}

void tgl_uses_free(struct tgl_uses *uses)
{
    cJSON_Delete(close_all(uses));
    tgl_table_free(&uses->sites, tgl_json_release);
}
