/* One mistake reads as one: which findings are shown under which. */
#ifndef TGL_REPORT_MERGE_GROUPS_H
#define TGL_REPORT_MERGE_GROUPS_H

#include "report/support/json.h"

/* The same for findings of one rule at one line. NULL for one without a site. Free it. */
char *tgl_line_key(const cJSON *finding);
/* Gives `shown_under` to all findings of a group but the one that heads it. */
void tgl_group_findings(const cJSON *findings);
/* From the fingerprint of each head to an array of references to its group's other findings. Free
 * it with tgl_json_release. */
struct tgl_table tgl_group_members(const cJSON *findings);

#endif
