/* One live check, from the empty log to the summary: what `run` and `replay` share. */
#ifndef TGL_CLI_SESSION_SESSION_H
#define TGL_CLI_SESSION_SESSION_H

#include "cli/process/supervise.h"
#include "cli/session/follow.h"

struct tgl_session {
    struct tgl_arguments arguments; /* with the options that came as variables */
    struct tgl_report *report;
    struct tgl_log_file log;
    struct tgl_follower follower;
    char *scratch, *shim;
    char run[40];
    cJSON *ending; /* the `end` record */
    bool troubled, scratch_in_use;
    /* Optional, and called many times a second while the program runs. */
    void (*show_progress)(void *data, double seconds, double frames);
    void *progress_data;
};

/*
 * Reads the inputs, finds the shim and starts the log. False after saying
 * why. `advice`, if any, replaces the likely causes when nothing was checked. Always close.
 */
bool tgl_session_open(struct tgl_session *session, enum tgl_command_bit command,
                      const struct tgl_arguments *arguments, const char *advice);
/* Runs the program under the shim to the end of its tree, showing findings as they come. */
struct tgl_outcome tgl_session_watch(struct tgl_session *session, const struct tgl_launch *launch);
/* Turns the command into the program, under the shim. Returns a status only if that fails. */
int tgl_session_become(struct tgl_session *session, char *const *argv);

/* Each takes `message`, for the log and the summary. Trouble makes the status 2. */
void tgl_session_notice(struct tgl_session *session, char *message);
void tgl_session_trouble(struct tgl_session *session, char *message);

void tgl_session_finish_log(struct tgl_session *session);
/* Finishes the log and prints the summary. Returns the status that the check earned. */
int tgl_session_conclude(struct tgl_session *session);
void tgl_session_close(struct tgl_session *session);

#endif
