/* Reads the totals that a process left in its ledger (report/write/format.h). */
#ifndef TGL_REPORT_READ_LEDGER_H
#define TGL_REPORT_READ_LEDGER_H

#include "report/support/json.h"
#include "report/support/table.h"

enum tgl_ledger_state {
    TGL_LEDGER_READ,
    TGL_LEDGER_IN_USE, /* the process lives */
    TGL_LEDGER_LACKING /* there is none, or not all counters are in it */
};

/* `totals` gets the counts by path. `folder` may be NULL. */
enum tgl_ledger_state tgl_ledger_read(const char *folder, const char *process,
                                      struct tgl_table *totals);
/* Adds each count of a summary to `told`, by path. */
void tgl_ledger_note_summary(struct tgl_table *told, const cJSON *summary);
/* Gives a summary its `stats`, and what the totals have over what was told. */
void tgl_ledger_fill_summary(cJSON *summary, const struct tgl_table *totals,
                             const struct tgl_table *told);

#endif
