/* A unit's set-up in a record, as docs/formats.md describes it. */
#ifndef TGL_REPORT_SETUP_RECORD_H
#define TGL_REPORT_SETUP_RECORD_H

#include "report/write/records.h"
#include "shadow/usage/description.h"

/* Adds the members to `object`. The calls that set the parts go into `related`, as in a finding.
 * `add_site` is NULL in a replay, where no site means anything. */
void tgl_add_setup(struct tgl_record *record, cJSON *object,
                   const struct tgl_description *description, tgl_site_writer *add_site);
/* Adds a call's `call`, and its `site` or `trace_call`. */
void tgl_add_origin(struct tgl_record *record, cJSON *object, const struct tgl_origin *origin,
                    tgl_site_writer *add_site);

#endif
