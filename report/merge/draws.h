/* Joins `coords` records into the bounded set of draws that the page shows. */
#ifndef TGL_REPORT_MERGE_DRAWS_H
#define TGL_REPORT_MERGE_DRAWS_H

#include "report/read/skim.h"

struct tgl_draws {
    cJSON *kept; /* an array; NULL when no draws are wanted */
    int vertices;
    uint64_t omitted;
};

/* False if the record is damaged. */
bool tgl_draws_add(struct tgl_draws *draws, const struct tgl_skim *record);

#endif
