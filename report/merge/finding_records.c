#include "report/merge/finding_records.h"

#include "report/merge/checks.h"
#include "report/support/memory.h"

#include <stdlib.h>

static const char *const vertex_arrays[] = {"object", "final", "supplied", NULL};

static uint64_t vertices_of(const cJSON *sample)
{
    return (uint64_t)cJSON_GetArraySize(tgl_json_list(sample, "object"));
}

bool tgl_take_sample(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    if (!vertices_of(record))
        return false;
    struct tgl_log_process *process = tgl_process_of(&tally->processes, log, record);
    uint64_t first = tgl_json_count(record, "first");
    if (first == 0) {
        cJSON_Delete(process->sample);
        process->sample = cJSON_CreateObject();
        tgl_json_copy(process->sample, record,
                      (const char *const[]){"key", "total", "shape", NULL});
        tgl_json_copy(process->sample, record, vertex_arrays);
    } else if (first == vertices_of(process->sample) && first < UINT16_MAX &&
               tgl_json_is(process->sample, "key", tgl_json_text(record, "key"))) {
        for (const char *const *name = vertex_arrays; *name; name++) {
            cJSON *array = tgl_json_list(process->sample, *name);
            TGL_EACH (vertex, array ? tgl_json_list(record, *name) : NULL)
                tgl_json_append(array, cJSON_Duplicate(vertex, true));
        }
    }
    return true;
}

cJSON *tgl_with_sample(struct tgl_log_process *process, const cJSON *record)
{
    cJSON *finding = cJSON_Duplicate(record, true), *sample = process->sample;
    tgl_json_remove(finding, "checks");
    tgl_add_check(finding, process->run->name);
    if (tgl_json_get(finding, "trace_call") && process->run->has_command && process->run->program)
        tgl_json_set_text(finding, "capture", process->run->program);
    if (sample && tgl_json_is(sample, "key", tgl_json_text(record, "key")) &&
        vertices_of(sample) == tgl_json_count(record, "sample_vertices")) {
        tgl_json_remove(sample, "key");
        tgl_json_set(finding, "sample", sample);
        process->sample = NULL;
    }
    return finding;
}

static void **provisional_slot(struct tgl_log_process *process, uint64_t number)
{
    char *key = tgl_format("%016" PRIx64, number);
    void **slot = tgl_table_slot(&process->provisional, key);
    free(key);
    return slot;
}

/* Takes over the finding, which may be NULL. */
static void set_provisional(struct tgl_log_process *process, uint64_t number, cJSON *finding)
{
    void **slot = provisional_slot(process, number);
    cJSON_Delete(*slot);
    *slot = finding;
}

/* Takes over the finding. */
static void add_finding(struct tgl_tally *tally, cJSON *finding)
{
    if (tgl_json_count(finding, "sample_vertices") && !tgl_json_get(finding, "sample"))
        tgl_notices_add(&tally->notices,
                        tgl_format("the records with the picture of a %s finding are damaged or "
                                   "missing",
                                   tgl_json_text(finding, "rule")));
    tgl_presences_take_finding(&tally->presences, finding);
    tgl_sightings_add(&tally->sightings, finding);
}

static void collect_site(cJSON *site, void *sites)
{
    char *key = tgl_site_key(site);
    void **known = tgl_table_slot(sites, key);
    if (!*known)
        *known = cJSON_Duplicate(site, true);
    free(key);
}

void tgl_collect_sites(struct tgl_log *log, const cJSON *record)
{
    tgl_visit_sites(record, collect_site, &log->sites);
}

bool tgl_take_finding(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    if (!*tgl_json_text(record, "rule"))
        return false;
    struct tgl_log_process *process = tgl_process_of(&tally->processes, log, record);
    tgl_process_count_record(process, log, TGL_COUNTED_FINDING, record);
    cJSON *finding = tgl_with_sample(process, record);
    uint64_t confirmed = tgl_json_count(record, "confirms");
    if (confirmed) {
        tgl_json_copy(finding, *provisional_slot(process, confirmed),
                      (const char *const[]){"sample", NULL});
        set_provisional(process, confirmed, NULL);
    }
    tgl_collect_sites(log, finding);
    add_finding(tally, finding);
    return true;
}

bool tgl_take_provisional(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    if (!*tgl_json_text(record, "rule") || !tgl_json_count(record, "number"))
        return false;
    struct tgl_log_process *process = tgl_process_of(&tally->processes, log, record);
    tgl_process_count_record(process, log, TGL_COUNTED_PROVISIONAL, record);
    set_provisional(process, tgl_json_count(record, "number"), tgl_with_sample(process, record));
    return true;
}

bool tgl_take_withdrawn(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record)
{
    if (!tgl_json_count(record, "withdraws"))
        return false;
    struct tgl_log_process *process = tgl_process_of(&tally->processes, log, record);
    tgl_process_count_record(process, log, TGL_COUNTED_WITHDRAWN, record);
    set_provisional(process, tgl_json_count(record, "withdraws"), NULL);
    return true;
}

void tgl_repeat_provisional(const struct tgl_log_process *process, const cJSON *summary)
{
    const cJSON *repeats = tgl_json_get(summary, "provisional_repeats");
    TGL_EACH (repeat, cJSON_IsObject(repeats) ? repeats : NULL) {
        cJSON *finding = tgl_table_get(&process->provisional, repeat->string);
        if (finding)
            tgl_json_set_count(finding, "count",
                               tgl_json_count(finding, "count") + tgl_json_whole(repeat));
    }
}

void tgl_uphold_provisional(struct tgl_tally *tally, const struct tgl_log_process *process)
{
    struct tgl_table_entry *entries = tgl_table_sorted(&process->provisional);
    for (size_t index = 0; index < process->provisional.size; index++) {
        if (entries[index].value)
            add_finding(tally, cJSON_Duplicate(entries[index].value, true));
    }
    free(entries);
}
