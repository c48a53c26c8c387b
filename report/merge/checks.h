/* The names that --name gives to checks, as sorted arrays of strings under `checks`. */
#ifndef TGL_REPORT_MERGE_CHECKS_H
#define TGL_REPORT_MERGE_CHECKS_H

#include "report/support/json.h"

/* Does nothing for NULL or an empty name. */
void tgl_add_check(cJSON *owner, const char *name);
void tgl_add_checks(cJSON *owner, const cJSON *other);
/* How many of a finding's checks are among the other's. */
int tgl_shared_checks(const cJSON *finding, const cJSON *other);

#endif
