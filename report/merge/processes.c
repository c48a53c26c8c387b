#include "report/merge/processes.h"

#include "report/support/memory.h"

#include <stdlib.h>
#include <string.h>

/* Whichever order the logs are read in, the same text is kept. */
static void keep_least(char **kept, const char *text)
{
    if (*text && (!*kept || strcmp(text, *kept) < 0)) {
        free(*kept);
        *kept = tgl_format("%s", text);
    }
}

struct tgl_run *tgl_run_of(struct tgl_processes *processes, const struct tgl_log *log,
                           const cJSON *record)
{
    const char *id = tgl_json_text(record, "run");
    if (!*id && log->run && !tgl_json_is(record, "type", "start"))
        return log->run;
    char *key = *id ? tgl_format("run %s", id) : tgl_format("log %s", log->name);
    struct tgl_run *run = tgl_table_obtain(&processes->runs, key, sizeof *run);
    free(key);
    keep_least(&run->log, log->name);
    return run;
}

struct tgl_log_process *tgl_process_of(struct tgl_processes *processes, struct tgl_log *log,
                                       const cJSON *record)
{
    const char *id = tgl_json_text(record, "process");
    uint64_t pid = tgl_json_count(record, "pid");
    if (!log->run)
        log->run = tgl_run_of(processes, log, NULL);
    char *key = *id ? tgl_format("id %s", id) : tgl_format("%p %" PRIu64, (void *)log->run, pid);
    struct tgl_log_process *process = tgl_table_obtain(&processes->by_id, key, sizeof *process);
    free(key);
    if (!process->run) {
        process->run = log->run;
        process->pid = pid;
        keep_least(&process->id, id);
    }
    return process;
}

static void raise_to(uint64_t *known, uint64_t count)
{
    if (count > *known)
        *known = count;
}

static void take_written(struct tgl_accounts *accounts, const cJSON *record)
{
    for (unsigned type = 0; type < TGL_COUNTED_TYPES; type++)
        raise_to(&accounts->written[type],
                 tgl_json_count(tgl_json_get(record, "written"), tgl_counted_type(type)));
}

void tgl_process_count_record(struct tgl_log_process *process, struct tgl_log *log,
                              enum tgl_counted type, const cJSON *record)
{
    raise_to(&process->accounts.written[type], tgl_json_count(record, "number"));
    process->accounts.read[type]++;
    log->read[type]++;
}

void tgl_run_take_program(struct tgl_run *run, const cJSON *record, bool from_command)
{
    keep_least(&run->name, tgl_json_text(record, "name"));
    if (from_command && !run->has_command) {
        free(run->program);
        run->program = NULL;
        run->has_command = true;
    }
    if (from_command == run->has_command)
        keep_least(&run->program, tgl_json_text(record, "program"));
}

void tgl_process_take_start(struct tgl_processes *processes, struct tgl_log *log,
                            const cJSON *record)
{
    struct tgl_run *run = log->run = tgl_run_of(processes, log, record);
    bool from_command = !tgl_json_has_number(record, "bits");
    tgl_run_take_program(run, record, from_command);
    if (from_command) {
        run->promises_ending |= tgl_json_get(record, "written") != NULL;
        run->is_uncounted = !run->promises_ending && *tgl_json_text(record, "run");
        take_written(&run->promised, record);
        return;
    }
    struct tgl_log_process *process = tgl_process_of(processes, log, record);
    process->run = run;
    process->log = log;
    process->started = true;
    process->verifies = cJSON_IsTrue(tgl_json_get(record, "verify"));
    take_written(&process->accounts, record);
}

static void take_verified(struct tgl_coverage *coverage, const cJSON *added)
{
    const cJSON *skipped = tgl_json_get(added, "skipped");
    uint64_t texgen = tgl_json_count(added, "texgen_draws");
    uint64_t shaded = tgl_json_count(skipped, "vertex-shader");
    if (tgl_json_has_number(added, "fixed_function_draws"))
        coverage->verifiable_draws += tgl_json_count(added, "fixed_function_draws");
    else if (texgen > shaded) /* a log of release 0.1.0 */
        coverage->verifiable_draws += texgen - shaded;
    coverage->vertices_verified += tgl_json_count(added, "vertices_verified");
    tgl_json_add_counts(&coverage->skipped, skipped);
}

void tgl_process_take_summary(struct tgl_log_process *process, const cJSON *record)
{
    const cJSON *added = tgl_json_get(record, "added");
    struct tgl_coverage *coverage = &process->coverage;
    take_written(&process->accounts, record);
    if (process->verifies)
        take_verified(coverage, added);
    if (process->id)
        coverage->drawing_contexts += tgl_json_count(record, "drawing_contexts");
    else if (tgl_json_count(added, "draws")) /* release 0.1.0 does not say in which */
        coverage->drawing_contexts = UINT32_MAX;
}

static void release_process(void *data)
{
    struct tgl_log_process *process = data;
    tgl_table_free(&process->coverage.skipped, free);
    tgl_table_free(&process->provisional, tgl_json_release);
    tgl_table_free(&process->told, free);
    cJSON_Delete(process->sample);
    free(process->id);
    free(process);
}

static void release_run(void *data)
{
    struct tgl_run *run = data;
    tgl_table_free(&run->coverage.skipped, free);
    cJSON_Delete(run->ending);
    free(run->program);
    free(run->log);
    free(run->name);
    free(run);
}

void tgl_processes_free(struct tgl_processes *processes)
{
    tgl_table_free(&processes->by_id, release_process);
    tgl_table_free(&processes->runs, release_run);
}
