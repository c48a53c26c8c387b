/* The findings that a user has accepted: docs/suppressions.md. */
#ifndef TGL_REPORT_ACCEPT_SUPPRESSIONS_H
#define TGL_REPORT_ACCEPT_SUPPRESSIONS_H

#include "report/support/json.h"

#include <stdio.h>

/*
 * Adds a file's entries to an array, each as {rule, conditions: {NAME: GLOB}, place}.
 * A condition's name may occur more than once.
 */
bool tgl_suppressions_read(cJSON *entries, const char *path);
/* With `note_use`, the entries that match are marked as used. */
bool tgl_suppressions_match(const cJSON *entries, const cJSON *finding, bool note_use);
/* The unused entries, each as "FILE:LINE: TEXT". */
cJSON *tgl_suppressions_unused(const cJSON *entries);
/* Writes entries for the findings of a report. */
void tgl_suppressions_write(const cJSON *document, FILE *out);

#endif
