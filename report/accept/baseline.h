/* An earlier log, report or conformance result, whose findings and failures are accepted. */
#ifndef TGL_REPORT_ACCEPT_BASELINE_H
#define TGL_REPORT_ACCEPT_BASELINE_H

#include "report/merge/tally.h"

struct tgl_baseline {
    struct tgl_tally tally;
    cJSON *findings; /* for tgl_pair_findings */
};

/* `baseline` must be zeroed. */
bool tgl_baseline_read(struct tgl_baseline *baseline, const char *path);
void tgl_baseline_free(struct tgl_baseline *baseline);

/* Marks a conformance result's failures as known or new, and adds the ids of the `fixed` cases. */
void tgl_baseline_compare_result(const struct tgl_baseline *baseline, cJSON *result);

#endif
