/* What shows only once every record is in: which are missing, and which findings stand. */
#include "report/merge/finding_records.h"

#include "report/support/text.h"

#include <stdlib.h>

static uint64_t missing(const struct tgl_accounts *accounts, unsigned type)
{
    return accounts->written[type] > accounts->read[type]
               ? accounts->written[type] - accounts->read[type]
               : 0;
}

static void add_coverage(struct tgl_coverage *sum, const struct tgl_coverage *more)
{
    sum->contexts += more->contexts;
    sum->drawing_contexts += more->drawing_contexts;
    sum->verifiable_draws += more->verifiable_draws;
    sum->vertices_verified += more->vertices_verified;
    tgl_table_add_counts(&sum->skipped, &more->skipped);
}

/* A process that closed its log has stated anew each provisional finding that stands. */
static bool matters(const struct tgl_log_process *process, unsigned type)
{
    return type == TGL_COUNTED_FINDING || type == TGL_COUNTED_TROUBLE ||
           (process && !process->closed);
}

static void settle_process(struct tgl_tally *tally, const struct tgl_log_process *process)
{
    struct tgl_accounts *sum = &process->run->accounts;
    for (unsigned type = 0; type < TGL_COUNTED_TYPES; type++) {
        if (matters(process, type)) {
            sum->read[type] += process->accounts.read[type];
            sum->written[type] += process->accounts.read[type] + missing(&process->accounts, type);
        }
    }
    if (process->started) {
        add_coverage(&process->run->coverage, &process->coverage);
        add_coverage(&tally->coverage, &process->coverage);
    }
    /* Were a withdrawal missing, the finding might be false. */
    if (!process->closed && !missing(&process->accounts, TGL_COUNTED_WITHDRAWN))
        tgl_uphold_provisional(tally, process);
}

static void settle_run(struct tgl_tally *tally, struct tgl_run *run)
{
    struct tgl_accounts *sum = &run->accounts;
    for (unsigned type = 0; type < TGL_COUNTED_TYPES; type++) {
        if (matters(NULL, type) && run->promised.written[type] > sum->written[type])
            sum->written[type] = run->promised.written[type];
        if (missing(sum, type))
            tgl_notices_add(&tally->troubles,
                            tgl_format("%s lacks %" PRIu64 " of the %" PRIu64
                                       " %s record%s written to it",
                                       run->log, missing(sum, type), sum->written[type],
                                       tgl_counted_type(type), tgl_plural(sum->written[type])));
    }
}

void tgl_tally_settle(struct tgl_tally *tally)
{
    struct tgl_table_entry *entries = tgl_table_sorted(&tally->processes.by_id);
    for (size_t index = 0; index < tally->processes.by_id.size; index++)
        settle_process(tally, entries[index].value);
    free(entries);
    entries = tgl_table_sorted(&tally->processes.runs);
    for (size_t index = 0; index < tally->processes.runs.size; index++)
        settle_run(tally, entries[index].value);
    free(entries);

    uint64_t unstated = tgl_sightings_missing(&tally->sightings);
    if (unstated)
        tgl_notices_add(&tally->troubles,
                        tgl_format("%" PRIu64 " %s repeated but never stated: a part of the log "
                                   "is missing",
                                   unstated, unstated == 1 ? "finding is" : "findings are"));
}
