#include "report/merge/tally.h"

#include "report/support/memory.h"

#include <stdlib.h>

static const char *const stat_names[TGL_STAT_COUNT] = {
    "frames",           "draws", "texgen_draws", "vertices_submitted", "vertices_recomputed",
    "vertices_verified"};

/* Each of these returns false if the record lacks what its type needs. */

static bool take_start(struct tgl_tally *tally, const cJSON *record)
{
    if (tgl_json_count(record, "format") < 1)
        return false;
    tally->processes += tgl_json_has_number(record, "bits");
    if (cJSON_IsFalse(tgl_json_get(record, "intact")))
        tgl_notices_add(&tally->troubles,
                        tgl_format("%s could not write all of its log, so findings may be missing",
                                   *tgl_json_text(record, "program")
                                       ? tgl_json_text(record, "program")
                                       : "a process"));
    return true;
}

/* Contexts that differ only in their process and number are kept as one, with a count. */
static bool take_context(struct tgl_tally *tally, const cJSON *record)
{
    static const char *const fields[] = {"api", "profile", "vendor", "renderer", "version", NULL};
    if (!tgl_json_get(record, "profile") && !tgl_json_get(record, "api") &&
        !tgl_json_get(record, "checked"))
        return false;
    bool checked =
        !cJSON_IsFalse(tgl_json_get(record, "checked")) && !tgl_json_is(record, "profile", "es");
    tally->checked |= checked;
    cJSON *context = cJSON_CreateObject();
    tgl_json_copy(context, record, fields);
    cJSON_AddBoolToObject(context, "checked", checked);
    char *key = cJSON_PrintUnformatted(context);
    void **known = tgl_table_slot(&tally->contexts, key);
    free(key);
    if (*known)
        cJSON_Delete(context);
    else
        *known = context;
    tgl_json_set_count(*known, "count", tgl_json_count(*known, "count") + 1);
    return true;
}

static bool take_summary(struct tgl_tally *tally, const cJSON *record)
{
    const cJSON *added = tgl_json_get(record, "added"), *skipped = tgl_json_get(added, "skipped");
    const cJSON *repeats = tgl_json_get(record, "repeats");
    if (!cJSON_IsObject(added))
        return false;
    for (int stat = 0; stat < TGL_STAT_COUNT; stat++)
        tally->stats[stat] += tgl_json_count(added, stat_names[stat]);
    TGL_EACH (reason, cJSON_IsObject(skipped) ? skipped : NULL) {
        if (!tgl_json_whole(reason))
            continue;
        void **total = tgl_table_slot(&tally->skipped, reason->string);
        if (!*total)
            *total = tgl_zeroed(sizeof(uint64_t));
        *(uint64_t *)*total += tgl_json_whole(reason);
    }
    TGL_EACH (repeat, cJSON_IsObject(repeats) ? repeats : NULL)
        tgl_sightings_repeat(&tally->sightings, repeat->string, tgl_json_whole(repeat));
    tally->finished_processes += cJSON_IsTrue(tgl_json_get(record, "final")) != 0;
    return true;
}

static bool take_symbol(struct tgl_tally *tally, const cJSON *record)
{
    if (!*tgl_json_text(record, "offset"))
        return false;
    tgl_symbols_learn(&tally->symbols, record);
    return true;
}

static bool take_trouble(struct tgl_tally *tally, const cJSON *record)
{
    const char *message = tgl_json_text(record, "message");
    tgl_notices_add(&tally->troubles, tgl_format("%s", *message ? message : "no cause was given"));
    return true;
}

static const struct {
    const char *type;
    bool (*take)(struct tgl_tally *tally, const cJSON *record);
} takers[] = {{"summary", take_summary},
              {"start", take_start},
              {"context", take_context},
              {"symbol", take_symbol},
              {"trouble", take_trouble}};

static enum tgl_record_verdict verdict(bool taken)
{
    return taken ? TGL_RECORD_TAKEN : TGL_RECORD_DAMAGED;
}

/* The bulk of a large log is `coords` and `call` records, which need no tree. */
static enum tgl_record_verdict take_record(struct tgl_tally *tally, const struct tgl_skim *skim,
                                           struct tgl_table *sites)
{
    if (tgl_skim_is(skim, "type", "coords"))
        return verdict(tgl_draws_add(&tally->draws, skim));
    if (tgl_skim_is(skim, "type", "call"))
        return verdict(tgl_skim_member(skim, "call"));
    if (tgl_skim_is(skim, "type", "finding"))
        return verdict(tgl_sightings_add(&tally->sightings, skim, sites));
    if (tgl_skim_is(skim, "type", "start") && tgl_skim_number(skim, "format") > TGL_REPORT_FORMAT)
        return TGL_RECORD_TOO_NEW;
    for (size_t index = 0; index < sizeof takers / sizeof *takers; index++) {
        if (tgl_skim_is(skim, "type", takers[index].type)) {
            cJSON *record = tgl_skim_parse(skim);
            bool taken = record && takers[index].take(tally, record);
            cJSON_Delete(record);
            return verdict(taken);
        }
    }
    return TGL_RECORD_UNKNOWN;
}

enum tgl_record_verdict tgl_tally_record(struct tgl_tally *tally, const struct tgl_skim *skim,
                                         struct tgl_table *sites)
{
    enum tgl_record_verdict outcome = take_record(tally, skim, sites);
    if (outcome == TGL_RECORD_TAKEN) {
        tally->records++;
        tally->has_log = true;
    }
    return outcome;
}

cJSON *tgl_tally_stats(const struct tgl_tally *tally)
{
    cJSON *stats = cJSON_CreateObject();
    for (int stat = 0; stat < TGL_STAT_COUNT; stat++)
        tgl_json_set_count(stats, stat_names[stat], tally->stats[stat]);
    cJSON *skipped = cJSON_AddObjectToObject(stats, "skipped");
    struct tgl_table_entry *reasons = tgl_table_sorted(&tally->skipped);
    for (size_t index = 0; index < tally->skipped.size; index++)
        cJSON_AddNumberToObject(skipped, reasons[index].key,
                                (double)*(uint64_t *)reasons[index].value);
    free(reasons);
    return stats;
}

cJSON *tgl_tally_contexts(const struct tgl_tally *tally)
{
    cJSON *contexts = cJSON_CreateArray();
    struct tgl_table_entry *entries = tgl_table_sorted(&tally->contexts);
    for (size_t index = 0; index < tally->contexts.size; index++)
        tgl_json_append(contexts, cJSON_Duplicate(entries[index].value, true));
    free(entries);
    return contexts;
}

void tgl_tally_free(struct tgl_tally *tally)
{
    tgl_sightings_free(&tally->sightings);
    tgl_symbols_free(&tally->symbols);
    cJSON_Delete(tally->draws.kept);
    tgl_table_free(&tally->skipped, free);
    tgl_table_free(&tally->contexts, tgl_json_release);
    tgl_notices_free(&tally->notices);
    tgl_notices_free(&tally->troubles);
    cJSON_Delete(tally->results);
    cJSON_Delete(tally->earlier_findings);
    tgl_table_free(&tally->protected_files, NULL);
}
