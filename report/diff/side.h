/* One of the two runs, once it has been read. */
#ifndef TGL_REPORT_DIFF_SIDE_H
#define TGL_REPORT_DIFF_SIDE_H

#include "report/diff/steps.h"
#include "report/merge/tally.h"
#include "report/symbols/source.h"

struct tgl_side {
    const char *name;
    struct tgl_tally tally;
    struct tgl_steps steps;
    const struct tgl_source_root *root;
    cJSON *uses; /* plain ones too */
    cJSON *only; /* copies of those that the other side did not reach */
};

/* Gives the sites of a record their symbols and their final paths. */
static inline cJSON *tgl_side_resolve(struct tgl_side *side, cJSON *record)
{
    if (record) {
        tgl_symbols_resolve(&side->tally.symbols, record);
        tgl_source_relativize(side->root, record);
    }
    return record;
}

#endif
