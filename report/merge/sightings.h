/*
 * Findings as the logs give them, by address. They become distinct findings only at the end, since
 * a log's `symbol` records come last.
 */
#ifndef TGL_REPORT_MERGE_SIGHTINGS_H
#define TGL_REPORT_MERGE_SIGHTINGS_H

#include "report/merge/pictures.h"
#include "report/support/json.h"
#include "report/support/table.h"

struct tgl_sighting {
    cJSON *finding; /* the earliest occurrence, with tokens for its pictures */
    uint64_t count;
    uint64_t record_hash;
    cJSON *ids; /* the `sighting` of each of its records */
};

struct tgl_sightings {
    struct tgl_table by_address, by_key;
    struct tgl_pictures pictures;
    void (*on_new)(const cJSON *finding, void *data);
    void *data;
};

/* Takes over a finding's record. */
void tgl_sightings_add(struct tgl_sightings *sightings, cJSON *finding);
void tgl_sightings_repeat(struct tgl_sightings *sightings, const char *key, uint64_t count);
/* The finding whose records have this key, or NULL. */
const cJSON *tgl_sighted_with_key(const struct tgl_sightings *sightings, const char *key);
/* How many findings were repeated, and never given. */
uint64_t tgl_sightings_missing(const struct tgl_sightings *sightings);
/* Which of two occurrences a report shows. It does not depend on the order of reading. */
bool tgl_sighting_precedes(const struct tgl_sighting *left, const struct tgl_sighting *right);
void tgl_sightings_free(struct tgl_sightings *sightings);

#endif
