#include "report/merge/sightings.h"

#include "report/merge/checks.h"
#include "report/merge/identity.h"
#include "report/support/memory.h"
#include "report/symbols/symbols.h"
#include "shadow/catalog/catalog.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* Repeats may be read first: a forked child repeats findings that are in its parent's log. */
struct key_use {
    struct tgl_sighting *sighting;
    uint64_t early_repeats;
};

static struct key_use *use_of(struct tgl_sightings *sightings, const char *key)
{
    return tgl_table_obtain(&sightings->by_key, key, sizeof(struct key_use));
}

void tgl_sightings_repeat(struct tgl_sightings *sightings, const char *key, uint64_t count)
{
    struct key_use *use = use_of(sightings, key);
    *(use->sighting ? &use->sighting->count : &use->early_repeats) += count;
}

const cJSON *tgl_sighted_with_key(const struct tgl_sightings *sightings, const char *key)
{
    const struct key_use *use = *key ? tgl_table_get(&sightings->by_key, key) : NULL;
    return use && use->sighting ? use->sighting->finding : NULL;
}

uint64_t tgl_sightings_missing(const struct tgl_sightings *sightings)
{
    uint64_t missing = 0;
    struct tgl_table_entry *uses = tgl_table_sorted(&sightings->by_key);
    for (size_t index = 0; index < sightings->by_key.size; index++)
        missing += ((const struct key_use *)uses[index].value)->early_repeats > 0;
    free(uses);
    return missing;
}

bool tgl_sighting_precedes(const struct tgl_sighting *left, const struct tgl_sighting *right)
{
    for (const char *const *name = (const char *const[]){"frame", "trace_call", NULL}; *name;
         name++) {
        uint64_t first = tgl_json_count(left->finding, *name);
        uint64_t second = tgl_json_count(right->finding, *name);
        if (first != second)
            return first < second;
    }
    return left->record_hash < right->record_hash;
}

static void write_site(const cJSON *site, FILE *out)
{
    char *key = tgl_site_key(site);
    fprintf(out, "%s%s\n%s\n%" PRIu64 "\n", key, tgl_json_text(site, "function"),
            tgl_json_text(site, "file"), tgl_json_count(site, "line"));
    free(key);
}

static char *address_of(const cJSON *finding)
{
    struct tgl_draft address;
    FILE *out = tgl_draft_open(&address);
    fprintf(out, "%s\n%s\n", tgl_json_text(finding, "rule"), tgl_json_text(finding, "variant"));
    write_site(tgl_json_get(finding, "site"), out);
    TGL_EACH (frame, tgl_json_list(finding, "stack"))
        write_site(frame, out);
    TGL_EACH (frame, tgl_json_list(finding, "script"))
        write_site(frame, out);
    write_site(tgl_json_get(finding, "taken_at"), out);
    return tgl_draft_close(&address);
}

/* A severity that this release does not know must not let a finding pass. */
static void fill_gaps(cJSON *finding)
{
    enum tgl_severity severity;
    enum tgl_rule rule;
    bool known = tgl_rule_find(tgl_json_text(finding, "rule"), &rule);
    if (!*tgl_json_text(finding, "message"))
        tgl_json_set_text(finding, "message", known ? tgl_rule_info(rule)->summary : "");
    if (!tgl_severity_find(tgl_json_text(finding, "severity"), &severity))
        tgl_json_set_text(finding, "severity",
                          tgl_severity_name(known ? tgl_rule_info(rule)->severity : TGL_ERROR));
}

static void prepare_for_report(cJSON *finding)
{
    static const char *const dropped[] = {
        "type",        "pid",      "process", "number",   "confirms", "key",     "sample_vertices",
        "fingerprint", "baseline", "source",  "sighting", "screen",   "part_of", "shown_under",
        "raw_stack"};
    for (size_t index = 0; index < sizeof dropped / sizeof *dropped; index++)
        tgl_json_remove(finding, dropped[index]);
    fill_gaps(finding);
}

static struct tgl_sighting *sighting_of(struct tgl_sightings *sightings, const cJSON *finding)
{
    char *address = address_of(finding);
    struct tgl_sighting *sighting =
        tgl_table_obtain(&sightings->by_address, address, sizeof *sighting);
    free(address);
    return sighting;
}

static uint64_t hash_of(const cJSON *finding)
{
    char *text = cJSON_PrintUnformatted(finding);
    uint64_t hash = tgl_hash(text, strlen(text));
    free(text);
    return hash;
}

void tgl_sightings_add(struct tgl_sightings *sightings, cJSON *finding)
{
    struct tgl_sighting *sighting = sighting_of(sightings, finding);
    struct key_use *use = use_of(sightings, tgl_json_text(finding, "key"));
    uint64_t count = tgl_json_count(finding, "count");
    sighting->count += (count ? count : 1) + use->early_repeats;
    *use = (struct key_use){.sighting = sighting};
    if (!sighting->ids)
        sighting->ids = cJSON_CreateArray();
    tgl_json_append(sighting->ids, tgl_json_string(tgl_json_text(finding, "sighting")));

    prepare_for_report(finding);
    struct tgl_sighting read = {finding, sighting->count, hash_of(finding), sighting->ids};
    bool is_new = !sighting->finding;
    if (!is_new && !tgl_sighting_precedes(&read, sighting)) {
        tgl_add_checks(sighting->finding, finding);
        cJSON_Delete(finding);
        return;
    }
    tgl_add_checks(finding, sighting->finding);
    tgl_pictures_put(&sightings->pictures, finding);
    cJSON_Delete(sighting->finding);
    *sighting = read;
    if (is_new && sightings->on_new)
        sightings->on_new(finding, sightings->data);
}

static void release(void *sighting)
{
    cJSON_Delete(((struct tgl_sighting *)sighting)->finding);
    cJSON_Delete(((struct tgl_sighting *)sighting)->ids);
    free(sighting);
}

void tgl_sightings_free(struct tgl_sightings *sightings)
{
    tgl_table_free(&sightings->by_address, release);
    tgl_table_free(&sightings->by_key, free);
    tgl_pictures_free(&sightings->pictures);
}
