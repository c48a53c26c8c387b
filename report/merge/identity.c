#include "report/merge/identity.h"

#include "report/merge/checks.h"
#include "report/support/memory.h"
#include "report/support/paths.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* As many as the shim records, so that the depth is the same with inlining and without. */
#define IDENTIFYING_FRAMES 6
#define PART_MARK "\t" /* before a space, so that a shorter raw stack sorts first */

/* FNV-1a. Stored baselines depend on it, and on all that goes into a family. */
uint64_t tgl_hash(const char *bytes, size_t size)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (size_t index = 0; index < size; index++)
        hash = (hash ^ (unsigned char)bytes[index]) * UINT64_C(0x100000001b3);
    return hash;
}

/* One machine has debug information for a system library and another has not, so it is not used. */
static void write_name(const cJSON *frame, FILE *out)
{
    const char *module = tgl_json_text(frame, "module"), *file = tgl_json_text(frame, "file");
    bool system = tgl_is_system_library(module);
    if (system && tgl_json_get(frame, "inlined"))
        return;
    const char *name = tgl_base_name(*file && !system ? file : module);
    const char *version = *file && !system ? NULL : strstr(name, ".so");
    fprintf(out, "%s\n%.*s\n", system ? "" : tgl_json_text(frame, "function"),
            (int)(version ? (size_t)(version - name) : strlen(name)), name);
}

static void write_position(const cJSON *frame, FILE *out)
{
    uint64_t line = tgl_json_count(frame, "line");
    fprintf(out, " %016" PRIx64, line ? line : tgl_site_address(frame));
}

static bool is_in_executable(const cJSON *frame)
{
    return !strstr(tgl_base_name(tgl_json_text(frame, "module")), ".so");
}

/* Writes the frames that the raw stack lacks, or has too far up. */
static void write_part(const cJSON *finding, void (*write)(const cJSON *frame, FILE *out),
                       FILE *out)
{
    const cJSON *leading = tgl_leading_site(finding);
    bool is_restored = tgl_json_get(finding, "raw_stack"), met_executable = false;
    int depth = 0;
    TGL_EACH (frame, tgl_json_list(finding, "stack")) {
        bool enters_executable = !met_executable && is_in_executable(frame);
        met_executable |= enters_executable;
        if (depth++ < IDENTIFYING_FRAMES ? is_restored : frame == leading || enters_executable)
            write(frame, out);
    }
}

/* Python's frames have no offset, so the same line of another file must differ by its name. */
static uint64_t hash_of_part(const cJSON *finding, uint64_t family)
{
    struct tgl_draft names;
    fprintf(tgl_draft_open(&names), "%016" PRIx64 "\n", family);
    write_part(finding, write_name, names.file);
    tgl_draft_close(&names);
    uint64_t hash = tgl_hash(names.text, names.size);
    free(names.text);
    return hash;
}

char *tgl_finding_identity(const cJSON *finding)
{
    struct tgl_draft names, positions;
    fprintf(tgl_draft_open(&names), "%s\n%s\n", tgl_json_text(finding, "rule"),
            tgl_json_text(finding, "variant"));
    tgl_draft_open(&positions);
    int depth = 0;
    TGL_EACH (frame, tgl_raw_stack(finding)) {
        if (depth == IDENTIFYING_FRAMES)
            break;
        write_name(frame, names.file);
        write_position(frame, positions.file);
        depth++;
    }
    tgl_draft_close(&names);
    uint64_t family = tgl_hash(names.text, names.size);
    fputs(PART_MARK, positions.file);
    write_part(finding, write_position, positions.file);
    char *identity = tgl_format("%016" PRIx64 "%s %016" PRIx64, family, tgl_draft_close(&positions),
                                hash_of_part(finding, family));
    free(names.text);
    free(positions.text);
    return identity;
}

int tgl_raw_identity_length(const char *identity)
{
    return (int)strcspn(identity, PART_MARK);
}

cJSON *tgl_places_of(struct tgl_tally *tally, const cJSON *sighted)
{
    static const char *const fields[] = {"rule",   "variant",   "site",    "stack", "taken_at",
                                         "script", "script_at", "related", NULL};
    cJSON *places = cJSON_CreateObject();
    tgl_json_copy(places, sighted, fields);
    tgl_symbols_resolve(&tally->symbols, places);
    return places;
}

char *tgl_identity_of_cause(struct tgl_tally *tally, const cJSON *sighted)
{
    const cJSON *cause = tgl_sighted_with_key(&tally->sightings, tgl_json_text(sighted, "follows"));
    if (!cause)
        return NULL;
    cJSON *places = tgl_places_of(tally, cause);
    char *identity = tgl_finding_identity(places);
    cJSON_Delete(places);
    return identity;
}

struct tgl_family tgl_family_of(const char *text)
{
    struct tgl_family family = {{0}};
    memcpy(family.text, text, strnlen(text, TGL_FAMILY_LENGTH));
    return family;
}

void tgl_set_fingerprint(cJSON *finding, const char *identity, uint64_t place)
{
    struct tgl_family family = tgl_family_of(identity);
    char *fingerprint =
        place > 1 ? tgl_format("%s-%" PRIu64, family.text, place) : tgl_format("%s", family.text);
    tgl_json_set(finding, "fingerprint", tgl_json_adopt(fingerprint));
}

static void merge(struct tgl_table *distinct, struct tgl_sighting resolved)
{
    char *identity = tgl_finding_identity(resolved.finding);
    void **slot = tgl_table_slot(distinct, identity);
    free(identity);
    if (!*slot)
        *slot = tgl_zeroed(sizeof resolved);
    struct tgl_sighting *known = *slot;
    uint64_t total = known->count + resolved.count;
    cJSON *ids = known->ids ? known->ids : cJSON_CreateArray();
    TGL_EACH (id, resolved.ids)
        tgl_json_append(ids, cJSON_Duplicate(id, false));
    if (!known->finding || tgl_sighting_precedes(&resolved, known)) {
        tgl_add_checks(resolved.finding, known->finding);
        cJSON_Delete(known->finding);
        *known = resolved;
    } else {
        tgl_add_checks(known->finding, resolved.finding);
        cJSON_Delete(resolved.finding);
    }
    known->count = total;
    known->ids = ids;
}

static cJSON *finding_in(const struct tgl_table_entry *entry)
{
    return ((const struct tgl_sighting *)entry->value)->finding;
}

static void set_fingerprints(const struct tgl_table_entry *entries, size_t count)
{
    struct tgl_table places = {0};
    const struct tgl_table_entry *whole = NULL;
    for (const struct tgl_table_entry *each = entries; each < entries + count; each++) {
        size_t length = (size_t)tgl_raw_identity_length(each->key) + 1;
        bool is_part = whole && strncmp(whole->key, each->key, length) == 0;
        struct tgl_family family = tgl_family_of(is_part ? strrchr(each->key, ' ') + 1 : each->key);
        tgl_table_add_count(&places, family.text, 1);
        tgl_set_fingerprint(finding_in(each), family.text, tgl_table_count(&places, family.text));
        if (is_part)
            tgl_json_set_text(finding_in(each), "part_of",
                              tgl_json_text(finding_in(whole), "fingerprint"));
        else
            whole = each;
    }
    tgl_table_free(&places, free);
}

/* `follows` turns from a key into an identity, and later into a fingerprint. */
static void identify_cause(struct tgl_tally *tally, cJSON *sighted)
{
    char *identity = tgl_identity_of_cause(tally, sighted);
    tgl_json_remove(sighted, "follows");
    if (identity)
        tgl_json_set(sighted, "follows", tgl_json_adopt(identity));
}

static void link_cause(const struct tgl_table *distinct, cJSON *finding)
{
    const struct tgl_sighting *cause = tgl_table_get(distinct, tgl_json_text(finding, "follows"));
    tgl_json_remove(finding, "follows");
    if (cause && cause->finding != finding)
        tgl_json_set_text(finding, "follows", tgl_json_text(cause->finding, "fingerprint"));
}

cJSON *tgl_distinct_findings(struct tgl_tally *tally)
{
    struct tgl_table distinct = {0};
    struct tgl_table_entry *entries = tgl_table_sorted(&tally->sightings.by_address);
    for (size_t index = 0; index < tally->sightings.by_address.size; index++)
        identify_cause(tally, finding_in(&entries[index]));
    for (size_t index = 0; index < tally->sightings.by_address.size; index++) {
        struct tgl_sighting *sighting = entries[index].value;
        tgl_symbols_resolve(&tally->symbols, sighting->finding);
        merge(&distinct, *sighting);
        sighting->finding = NULL;
    }
    free(entries);

    cJSON *findings = cJSON_CreateArray();
    entries = tgl_table_sorted(&distinct);
    set_fingerprints(entries, distinct.size);
    for (size_t index = 0; index < distinct.size; index++) {
        const struct tgl_sighting *each = entries[index].value;
        tgl_json_set_count(each->finding, "count", each->count);
        tgl_presences_describe(&tally->presences, each->finding, each->ids);
        cJSON_Delete(each->ids);
        link_cause(&distinct, each->finding);
        tgl_json_append(findings, each->finding);
    }
    free(entries);
    tgl_table_free(&distinct, free);
    return findings;
}
