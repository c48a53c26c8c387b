/* Who wrote the records: the logs, the processes in them, and the runs that those belong to. */
#ifndef TGL_REPORT_MERGE_PROCESSES_H
#define TGL_REPORT_MERGE_PROCESSES_H

#include "report/support/json.h"
#include "report/support/table.h"
#include "report/write/format.h"

struct tgl_coverage {
    uint64_t contexts, drawing_contexts;
    /* With --verify only. */
    uint64_t verifiable_draws, vertices_verified;
    struct tgl_table skipped;
};

struct tgl_accounts {
    uint64_t written[TGL_COUNTED_TYPES]; /* the most that any record says */
    uint64_t read[TGL_COUNTED_TYPES];
};

/* One `run` or `replay`, or else all of a log that names none. */
struct tgl_run {
    char *program, *log, *name;
    cJSON *ending;
    bool has_command, promises_ending;
    bool is_uncounted;            /* by a command that did not yet write `written` */
    struct tgl_accounts promised; /* by the command */
    /* The sums of its processes', once the tally is settled. */
    struct tgl_accounts accounts;
    struct tgl_coverage coverage;
};

struct tgl_log_process {
    struct tgl_run *run;
    const struct tgl_log *log; /* that has its start; only to compare with one that is open */
    char *id;                  /* NULL in a log that numbers no records */
    uint64_t pid;
    bool started, verifies, closed;
    struct tgl_accounts accounts;
    struct tgl_coverage coverage;
    struct tgl_table provisional; /* by number; NULL once withdrawn or confirmed */
    cJSON *sample;                /* of the finding that comes next */
    struct tgl_table told;        /* in a live check, the sums of its summaries by path */
};

/* One input, while it is read. */
struct tgl_log {
    char *name;
    struct tgl_table sites; /* of its findings */
    struct tgl_run *run;    /* of its latest start record */
    uint32_t read[TGL_COUNTED_TYPES];
    bool checked;
};

struct tgl_processes {
    struct tgl_table by_id, runs;
};

/* The run that a start or end record names. */
struct tgl_run *tgl_run_of(struct tgl_processes *processes, const struct tgl_log *log,
                           const cJSON *record);
/* The command's name for the program comes before a process's own. */
void tgl_run_take_program(struct tgl_run *run, const cJSON *record, bool from_command);
/* The command counts as a process too. */
struct tgl_log_process *tgl_process_of(struct tgl_processes *processes, struct tgl_log *log,
                                       const cJSON *record);
void tgl_process_count_record(struct tgl_log_process *process, struct tgl_log *log,
                              enum tgl_counted type, const cJSON *record);
void tgl_process_take_start(struct tgl_processes *processes, struct tgl_log *log,
                            const cJSON *record);
void tgl_process_take_summary(struct tgl_log_process *process, const cJSON *record);
void tgl_processes_free(struct tgl_processes *processes);

#endif
