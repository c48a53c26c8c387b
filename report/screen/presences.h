/* When and where the logs say that each finding occurred, by the `sighting` of its record. */
#ifndef TGL_REPORT_SCREEN_PRESENCES_H
#define TGL_REPORT_SCREEN_PRESENCES_H

#include "report/support/json.h"

/* A zeroed one is empty. */
struct tgl_presences {
    struct tgl_table by_id;
};

void tgl_presences_take_finding(struct tgl_presences *presences, const cJSON *record);
void tgl_presences_take_summary(struct tgl_presences *presences, const cJSON *record);
/* False for a damaged record. */
bool tgl_presences_take_screen(struct tgl_presences *presences, const cJSON *record);

/* Gives a finding, which has its fingerprint, the `frames`, `last_frame` and `screen` of the
 * sightings that were merged into it. */
void tgl_presences_describe(struct tgl_presences *presences, cJSON *finding, const cJSON *ids);
/* Of the finding that was described with this id, or NULL. */
const char *tgl_presences_fingerprint(const struct tgl_presences *presences, const cJSON *id);
void tgl_presences_free(struct tgl_presences *presences);

#endif
