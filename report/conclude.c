/* The records that the command adds to a log once the program has ended. */
#include "report/document.h"

#include "report/merge/identity.h"
#include "report/read/feed.h"
#include "report/read/ledger.h"
#include "report/support/paths.h"
#include "report/symbols/functions.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

/* Takes over the record. */
static void write_record(cJSON *record, FILE *out)
{
    char *line = cJSON_PrintUnformatted(record);
    fprintf(out, "%s\n", line);
    free(line);
    cJSON_Delete(record);
}

static void confirm_provisional(const struct tgl_log_process *process,
                                const struct tgl_table *totals, uint32_t written[TGL_COUNTED_TYPES],
                                FILE *out)
{
    struct tgl_table_entry *entries = tgl_table_sorted(&process->provisional);
    for (size_t index = 0; index < process->provisional.size; index++) {
        if (!entries[index].value)
            continue;
        cJSON *finding = cJSON_Duplicate(entries[index].value, true);
        tgl_json_set_text(finding, "type", "finding");
        tgl_json_remove(finding, "checks");
        tgl_json_remove(finding, "capture");
        tgl_json_set_count(finding, "confirms", tgl_json_count(finding, "number"));
        tgl_json_set_count(finding, "number", ++written[TGL_COUNTED_FINDING]);
        char *path = tgl_format("provisional_repeats/%s", entries[index].key);
        if (tgl_table_count(totals, path))
            tgl_json_set_count(finding, "count", 1 + tgl_table_count(totals, path));
        free(path);
        if (tgl_json_get(finding, "sample_vertices"))
            tgl_json_remove(finding, "sample");
        write_record(finding, out);
    }
    free(entries);
}

/* Writes what the process would have written, had it exited. */
static void close_for(const struct tgl_log_process *process, const char *ledgers, FILE *out)
{
    struct tgl_table totals = {0};
    enum tgl_ledger_state state = tgl_ledger_read(ledgers, process->id, &totals);
    uint32_t written[TGL_COUNTED_TYPES];
    bool is_whole = true;
    for (unsigned type = 0; type < TGL_COUNTED_TYPES; type++) {
        written[type] = (uint32_t)process->accounts.read[type];
        is_whole &= process->accounts.read[type] >= process->accounts.written[type];
    }
    if (state != TGL_LEDGER_IN_USE && is_whole)
        confirm_provisional(process, &totals, written, out);
    if (state == TGL_LEDGER_READ && is_whole) {
        cJSON *summary = cJSON_CreateObject();
        tgl_json_set_text(summary, "type", "summary");
        tgl_json_set_count(summary, "pid", process->pid);
        tgl_json_set_text(summary, "process", process->id);
        cJSON_AddFalseToObject(summary, "final");
        cJSON_AddTrueToObject(summary, "recovered");
        cJSON_AddRawToObject(summary, "written", tgl_written_text(written, 0).text);
        tgl_ledger_fill_summary(summary, &totals, &process->told);
        tgl_json_remove(summary, "provisional_repeats");
        write_record(summary, out);
    }
    tgl_table_free(&totals, free);
}

/* The feed takes them too, so that the live report is that of the finished log. */
static void feed_draft(struct tgl_feed *feed, struct tgl_draft *records, struct tgl_bytes *all)
{
    tgl_draft_close(records);
    tgl_bytes_add(all, records->text, records->size);
    tgl_feed_bytes(feed, records->text, records->size);
    free(records->text);
}

/* Resolving the findings also finds their tail calls, which the `symbol` records then have. */
static void write_functions(struct tgl_feed *feed, FILE *out)
{
    const struct tgl_table *sightings = &feed->tally->sightings.by_address;
    struct tgl_table_entry *entries = tgl_table_sorted(sightings);
    struct tgl_table files = {0};
    for (size_t index = 0; index < sightings->size; index++) {
        const cJSON *sighted = ((const struct tgl_sighting *)entries[index].value)->finding;
        char *key = tgl_site_key(tgl_json_get(sighted, "site"));
        cJSON *places =
            tgl_table_get(&feed->log.sites, key) ? tgl_places_of(feed->tally, sighted) : NULL;
        free(key);
        TGL_EACH (frame, tgl_json_list(places, "stack")) {
            const char *file = tgl_json_text(frame, "file");
            if (!*file || tgl_table_get(&files, file) || tgl_is_foreign_source(file) ||
                tgl_is_system_library(tgl_json_text(frame, "module")))
                continue;
            *tgl_table_slot(&files, file) = feed;
            cJSON *record = tgl_functions_record(&feed->tally->symbols, frame);
            if (record)
                write_record(record, out);
        }
        cJSON_Delete(places);
    }
    tgl_table_free(&files, NULL);
    free(entries);
}

static void write_symbols(struct tgl_feed *feed, FILE *out)
{
    write_functions(feed, out);
    tgl_uses_find_tail_calls(feed->tally);
    struct tgl_table_entry *sites = tgl_table_sorted(&feed->log.sites);
    for (size_t index = 0; index < feed->log.sites.size; index++) {
        const cJSON *site = sites[index].value;
        if (*tgl_json_text(site, "offset") && !tgl_is_c_library(tgl_json_text(site, "module")))
            write_record(tgl_symbols_record(&feed->tally->symbols, site), out);
    }
    free(sites);
}

static void append_text(struct tgl_feed *feed, const char *text, const char *more)
{
    const char *path = feed->log.name;
    if (!tgl_is_regular_file(path))
        return;
    FILE *log = fopen(path, "ae");
    bool written = log && fputs(text, log) >= 0 && fputs(more, log) >= 0;
    if (log && fclose(log) != 0)
        written = false;
    if (!written)
        tgl_notices_add(&feed->tally->troubles,
                        tgl_format("cannot finish the log %s: %s", path, strerror(errno)));
}

struct tgl_written_text tgl_feed_conclude(struct tgl_feed *feed, const char *ledgers,
                                          const cJSON *ending)
{
    struct tgl_bytes closing = {0};
    struct tgl_draft records;
    FILE *out = tgl_draft_open(&records);
    if (feed->lines.line.size)
        fputc('\n', out); /* the program was ended in the middle of a record */
    feed_draft(feed, &records, &closing);

    out = tgl_draft_open(&records);
    const struct tgl_table *processes = &feed->tally->processes.by_id;
    struct tgl_table_entry *entries = tgl_table_sorted(processes);
    for (size_t index = 0; index < processes->size; index++) {
        const struct tgl_log_process *process = entries[index].value;
        if (process->log == &feed->log && process->id && !process->closed)
            close_for(process, ledgers, out);
    }
    free(entries);
    write_record(cJSON_Duplicate(ending, true), out);
    feed_draft(feed, &records, &closing);

    write_symbols(feed, tgl_draft_open(&records));
    append_text(feed, closing.data, tgl_draft_close(&records));
    free(records.text);
    tgl_bytes_free(&closing);
    return tgl_written_text(feed->log.read, TGL_WRITTEN_WIDTH);
}
