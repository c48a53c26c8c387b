/* Puts findings together from their records. Each `take` is false for a damaged record. */
#ifndef TGL_REPORT_MERGE_FINDING_RECORDS_H
#define TGL_REPORT_MERGE_FINDING_RECORDS_H

#include "report/merge/tally.h"

bool tgl_take_finding(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record);
bool tgl_take_sample(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record);
bool tgl_take_provisional(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record);
bool tgl_take_withdrawn(struct tgl_tally *tally, struct tgl_log *log, const cJSON *record);
/* From a summary. */
void tgl_repeat_provisional(const struct tgl_log_process *process, const cJSON *summary);

/* For a process that did not close its log: what it had not withdrawn stands. */
void tgl_uphold_provisional(struct tgl_tally *tally, const struct tgl_log_process *process);

/* A copy of the record, with the sample that came before it if that is whole. */
cJSON *tgl_with_sample(struct tgl_log_process *process, const cJSON *record);
/* Has the command write `symbol` records for the record's sites. */
void tgl_collect_sites(struct tgl_log *log, const cJSON *record);

#endif
