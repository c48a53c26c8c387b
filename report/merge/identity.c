#include "report/merge/identity.h"

#include "report/support/memory.h"
#include "report/support/paths.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* As many as the shim records, so that the depth is the same with inlining and without. */
#define IDENTIFYING_FRAMES 6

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
    fprintf(out, " %016" PRIx64,
            line ? line : (uint64_t)strtoull(tgl_json_text(frame, "offset"), NULL, 16));
}

char *tgl_finding_identity(const cJSON *finding)
{
    struct tgl_draft names, positions;
    fprintf(tgl_draft_open(&names), "%s\n%s\n", tgl_json_text(finding, "rule"),
            tgl_json_text(finding, "variant"));
    tgl_draft_open(&positions);
    int depth = 0;
    TGL_EACH (frame, tgl_json_list(finding, "stack")) {
        if (depth == IDENTIFYING_FRAMES)
            break;
        write_name(frame, names.file);
        write_position(frame, positions.file);
        depth++;
    }
    tgl_draft_close(&names);
    char *identity = tgl_format("%016" PRIx64 "%s", tgl_hash(names.text, names.size),
                                tgl_draft_close(&positions));
    free(names.text);
    free(positions.text);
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
        cJSON_Delete(known->finding);
        *known = resolved;
    } else {
        cJSON_Delete(resolved.finding);
    }
    known->count = total;
    known->ids = ids;
}

cJSON *tgl_distinct_findings(struct tgl_tally *tally)
{
    struct tgl_table distinct = {0};
    struct tgl_table_entry *entries = tgl_table_sorted(&tally->sightings.by_address);
    for (size_t index = 0; index < tally->sightings.by_address.size; index++) {
        struct tgl_sighting resolved = *(struct tgl_sighting *)entries[index].value;
        resolved.finding = cJSON_Duplicate(resolved.finding, true);
        tgl_symbols_resolve(&tally->symbols, resolved.finding);
        merge(&distinct, resolved);
    }
    free(entries);

    cJSON *findings = cJSON_CreateArray();
    entries = tgl_table_sorted(&distinct);
    for (size_t index = 0, first = 0; index < distinct.size; index++) {
        const struct tgl_sighting *each = entries[index].value;
        if (strncmp(entries[first].key, entries[index].key, TGL_FAMILY_LENGTH) != 0)
            first = index;
        tgl_json_set_count(each->finding, "count", each->count);
        tgl_set_fingerprint(each->finding, entries[index].key, index - first + 1);
        tgl_presences_describe(&tally->presences, each->finding, each->ids);
        cJSON_Delete(each->ids);
        tgl_json_append(findings, each->finding);
    }
    free(entries);
    tgl_table_free(&distinct, free);
    return findings;
}
