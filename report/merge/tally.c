#include "report/merge/tally.h"

#include "report/merge/finding_records.h"
#include "report/read/ledger.h"
#include "report/support/memory.h"
#include "report/symbols/functions.h"

#include <stdlib.h>

static const char *const stat_names[] = {"frames",
                                         "draws",
                                         "texgen_draws",
                                         "vertices_submitted",
                                         "vertices_recomputed",
                                         "vertices_verified",
                                         NULL};
/* A log of release 0.1.0 lacks these, and so does its report. */
static const char *const newer_stat_names[] = {"visible_draws", "checked_draws",
                                               "fixed_function_draws", NULL};

/* Each of these returns false if the record lacks what its type needs. */

static bool take_start(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    if (tgl_json_count(record, "format") < 1)
        return false;
    tgl_process_take_start(&tally->processes, log, record);
    tgl_uses_take_start(&tally->uses, record);
    tally->started_processes += tgl_json_has_number(record, "bits");
    tally->verifies |= cJSON_IsTrue(tgl_json_get(record, "verify"));
    if (tgl_json_count(record, "time") > tally->time)
        tally->time = tgl_json_count(record, "time");
    if (cJSON_IsFalse(tgl_json_get(record, "intact")))
        tgl_notices_add(&tally->troubles,
                        tgl_format("%s could not write all of its log, so findings may be missing",
                                   *tgl_json_text(record, "program")
                                       ? tgl_json_text(record, "program")
                                       : "a process"));
    return true;
}

/* Contexts that differ only in their process and number are kept as one, with a count. */
static bool take_context(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    static const char *const fields[] = {"api", "profile", "vendor", "renderer", "version", NULL};
    if (!tgl_json_get(record, "profile") && !tgl_json_get(record, "api") &&
        !tgl_json_get(record, "checked"))
        return false;
    const cJSON *said = tgl_json_get(record, "checked");
    bool checked = cJSON_IsBool(said) ? cJSON_IsTrue(said) : !tgl_json_is(record, "profile", "es");
    tally->checked |= checked;
    log->checked |= checked;
    tgl_process_of(&tally->processes, log, record)->coverage.contexts += checked;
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

static void add_stats(struct tgl_tally *tally, const cJSON *added, const char *const *names)
{
    for (; *names; names++)
        tgl_table_add_count(&tally->stats, *names, tgl_json_count(added, *names));
}

static bool take_summary(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    const cJSON *added = tgl_json_get(record, "added");
    const cJSON *repeats = tgl_json_get(record, "repeats");
    if (!cJSON_IsObject(added))
        return false;
    add_stats(tally, added, stat_names);
    if (tgl_json_has_number(added, "visible_draws"))
        add_stats(tally, added, newer_stat_names);
    else
        tally->unsorted_draws += tgl_json_count(added, "texgen_draws");
    tgl_json_add_counts(&tally->skipped, tgl_json_get(added, "skipped"));
    TGL_EACH (repeat, cJSON_IsObject(repeats) ? repeats : NULL)
        tgl_sightings_repeat(&tally->sightings, repeat->string, tgl_json_whole(repeat));

    struct tgl_log_process *process = tgl_process_of(&tally->processes, log, record);
    tgl_uses_take_summary(&tally->uses, record);
    tgl_process_take_summary(process, record);
    tgl_repeat_provisional(process, record);
    tgl_presences_take_summary(&tally->presences, record);
    if (tally->is_live)
        tgl_ledger_note_summary(&process->told, record);
    if (cJSON_IsTrue(tgl_json_get(record, "final")) ||
        cJSON_IsTrue(tgl_json_get(record, "recovered"))) {
        tally->closed_processes++;
        process->closed = true;
        tgl_table_free(&process->told, free);
    }
    return true;
}

static bool take_symbol(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    if (!*tgl_json_text(record, "offset"))
        return false;
    /* Release 0.1.0 counts no findings, but its `run` gives symbols for their sites alone. */
    char *site = tgl_site_key(record);
    if (log->run && log->run->is_uncounted && !tgl_table_get(&log->sites, site))
        tgl_notices_add(
            &tally->troubles,
            tgl_format("%s has the source line of a finding, and not the finding", log->name));
    free(site);
    tgl_symbols_learn(&tally->symbols, record);
    return true;
}

static bool take_functions(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    (void)log;
    return tgl_functions_learn(&tally->symbols, record);
}

static bool take_trouble(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    const char *message = tgl_json_text(record, "message");
    tgl_process_count_record(tgl_process_of(&tally->processes, log, record), log,
                             TGL_COUNTED_TROUBLE, record);
    tgl_notices_add(&tally->troubles, tgl_format("%s", *message ? message : "no cause was given"));
    return true;
}

static bool take_notice(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    (void)log;
    const char *message = tgl_json_text(record, "message");
    if (*message)
        tgl_notices_add(&tally->notices, tgl_format("%s", message));
    return *message != '\0';
}

static bool take_screen(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    (void)log;
    return tgl_presences_take_screen(&tally->presences, record);
}

static bool take_end(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    if (!*tgl_json_text(record, "run"))
        return false;
    struct tgl_run *run = tgl_run_of(&tally->processes, log, record);
    tgl_run_take_program(run, record, true);
    cJSON_Delete(run->ending);
    run->ending = cJSON_Duplicate(record, true);
    TGL_EACH (notice, tgl_json_list(record, "notices")) {
        if (cJSON_IsString(notice))
            tgl_notices_add(&tally->notices, tgl_format("%s", notice->valuestring));
    }
    return true;
}

static const struct {
    const char *type;
    bool (*take)(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record);
} takers[] = {{"summary", take_summary},
              {"finding", tgl_take_finding},
              {"sample", tgl_take_sample},
              {"use", tgl_take_use},
              {"use_sample", tgl_take_sample},
              {"provisional", tgl_take_provisional},
              {"withdrawn", tgl_take_withdrawn},
              {"screen", take_screen},
              {"bytes", tgl_take_bytes},
              {"snapshot", tgl_take_snapshot},
              {"texture", tgl_take_texture},
              {"group", tgl_take_group},
              {"group_unit", tgl_take_group_unit},
              {"start", take_start},
              {"end", take_end},
              {"notice", take_notice},
              {"context", take_context},
              {"symbol", take_symbol},
              {"functions", take_functions},
              {"trouble", take_trouble}};

static enum tgl_record_verdict verdict(bool taken)
{
    return taken ? TGL_RECORD_TAKEN : TGL_RECORD_DAMAGED;
}

static bool is_step(const struct tgl_skim *skim)
{
    return tgl_skim_is(skim, "type", "draw") || tgl_skim_is(skim, "type", "setup") ||
           tgl_skim_is(skim, "type", "matrix_call") || tgl_skim_is(skim, "type", "transformed");
}

/* Only `diff` reads these, but a live check gives their sites symbols. */
static bool take_step(struct tgl_tally *tally, struct tgl_log *log, const struct tgl_skim *skim)
{
    bool has_sites = tgl_skim_member(skim, "site") || tgl_skim_member(skim, "related");
    cJSON *record = tally->is_live && has_sites ? tgl_skim_parse(skim) : NULL;
    if (record)
        tgl_uses_collect_sites(tally, log, record);
    cJSON_Delete(record);
    return tgl_skim_member(skim, "frame");
}

/* The bulk of a large log is `coords` and `call` records, which need no tree. */
static enum tgl_record_verdict take_record(struct tgl_tally *tally, const struct tgl_skim *skim,
                                           struct tgl_log *log)
{
    if (tgl_skim_is(skim, "type", "coords"))
        return verdict(tgl_draws_add(&tally->draws, skim));
    if (is_step(skim))
        return verdict(take_step(tally, log, skim));
    if (tgl_skim_is(skim, "type", "call"))
        return verdict(tgl_skim_member(skim, "call"));
    if (tgl_skim_is(skim, "type", "start") && tgl_skim_number(skim, "format") > TGL_REPORT_FORMAT)
        return TGL_RECORD_TOO_NEW;
    for (size_t index = 0; index < sizeof takers / sizeof *takers; index++) {
        if (tgl_skim_is(skim, "type", takers[index].type)) {
            cJSON *record = tgl_skim_parse(skim);
            bool taken = record && takers[index].take(tally, log, record);
            cJSON_Delete(record);
            return verdict(taken);
        }
    }
    return TGL_RECORD_UNKNOWN;
}

enum tgl_record_verdict tgl_tally_record(struct tgl_tally *tally, const struct tgl_skim *skim,
                                         struct tgl_log *log)
{
    enum tgl_record_verdict outcome = take_record(tally, skim, log);
    if (outcome == TGL_RECORD_TAKEN) {
        tally->records++;
        tally->has_log = true;
        if (tally->overhear)
            tally->overhear(tally->overhearer, skim);
    }
    return outcome;
}

void tgl_tally_log(struct tgl_tally *tally, const struct tgl_log *log)
{
    /* The files of a live check are one log, which needs no name. */
    if (tally->is_live)
        return;
    tally->logs++;
    if (!log->checked)
        tgl_table_slot(&tally->unchecked_logs, log->name);
}

void tgl_tally_pass_over(struct tgl_tally *tally, const char *name, const char *reason)
{
    tgl_notices_add(&tally->passed_over, tgl_format("%s (%s)", name, reason));
}

static void set_stats(const struct tgl_tally *tally, cJSON *stats, const char *const *names)
{
    for (; *names; names++)
        tgl_json_set_count(stats, *names, tgl_table_count(&tally->stats, *names));
}

cJSON *tgl_tally_stats(const struct tgl_tally *tally)
{
    cJSON *stats = cJSON_CreateObject();
    set_stats(tally, stats, stat_names);
    if (tgl_table_get(&tally->stats, "visible_draws")) {
        set_stats(tally, stats, newer_stat_names);
        uint64_t all = tgl_json_count(stats, "fixed_function_draws");
        uint64_t visible = tgl_json_count(stats, "visible_draws");
        tgl_json_set_count(stats, "idle_draws", all > visible ? all - visible : 0);
    }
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
    tgl_presences_free(&tally->presences);
    tgl_album_free(&tally->album);
    tgl_processes_free(&tally->processes);
    tgl_uses_free(&tally->uses);
    tgl_table_free(&tally->coverage.skipped, free);
    tgl_table_free(&tally->stats, free);
    tgl_table_free(&tally->skipped, free);
    tgl_table_free(&tally->unchecked_logs, NULL);
    tgl_notices_free(&tally->passed_over);
    tgl_table_free(&tally->contexts, tgl_json_release);
    tgl_notices_free(&tally->notices);
    tgl_notices_free(&tally->troubles);
    cJSON_Delete(tally->results);
    cJSON_Delete(tally->earlier_findings);
    tgl_table_free(&tally->protected_files, NULL);
}
