/* An earlier log, report or conformance result, whose findings and failures are accepted. */
#ifndef TGL_REPORT_ACCEPT_BASELINE_H
#define TGL_REPORT_ACCEPT_BASELINE_H

#include "report/merge/tally.h"

struct tgl_baseline {
    struct tgl_tally tally;
    struct tgl_table families; /* to arrays of findings, in the order of their lines */
};

/* `baseline` must be zeroed. */
bool tgl_baseline_read(struct tgl_baseline *baseline, const char *path);
void tgl_baseline_free(struct tgl_baseline *baseline);

uint64_t tgl_baseline_family_size(const struct tgl_baseline *baseline, const char *identity);
/* Marks the result of tgl_distinct_findings as new or unchanged. Returns the fixed findings. */
cJSON *tgl_baseline_compare(const struct tgl_baseline *baseline, const cJSON *findings);
/* Marks a conformance result's failures as known or new, and adds the ids of the `fixed` cases. */
void tgl_baseline_compare_result(const struct tgl_baseline *baseline, cJSON *result);

#endif
