#include "cli/session/session.h"
#include "cli/process/signals.h"
#include "cli/session/environment.h"
#include "cli/session/scratch.h"
#include "cli/usage/usage.h"
#include "report/support/json.h"
#include "report/support/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* Were stderr closed, the log would get its number and the findings' text. */
static void fill_standard_descriptors(void)
{
    int file;
    do
        file = open("/dev/null", O_RDWR | O_CLOEXEC);
    while (file >= 0 && file <= STDERR_FILENO);
    if (file >= 0)
        close(file);
}

static struct tgl_report *make_report(const struct tgl_arguments *arguments, const char *advice)
{
    return tgl_report_new(&(struct tgl_report_options){
        .fail_on = arguments->value[TGL_OPTION_FAIL_ON],
        .min_draws = tgl_argument_count(arguments, TGL_OPTION_MIN_DRAWS),
        .suppress = arguments->value[TGL_OPTION_SUPPRESS],
        .baseline = arguments->value[TGL_OPTION_BASELINE],
        .source_root = arguments->value[TGL_OPTION_SOURCE_ROOT],
        .is_one_of_several = arguments->value[TGL_OPTION_NAME] != NULL,
        .unchecked_advice = advice,
        .on_finding = tgl_print_finding,
        .data = stderr,
    });
}

void tgl_session_notice(struct tgl_session *session, char *message)
{
    tgl_json_append(tgl_json_list(session->ending, "notices"), tgl_json_adopt(message));
}

void tgl_session_trouble(struct tgl_session *session, char *message)
{
    /* The report reads it back from the log, unless the log is the very thing that has failed. */
    if (!tgl_log_file_trouble(&session->log, message) || session->follower.lost)
        tgl_report_trouble(session->report, message);
    session->troubled = true;
    free(message);
}

static void report_unwritten(struct tgl_session *session, const char *path)
{
    char *message = tgl_format("cannot write the log %s: %s", path, strerror(errno));
    tgl_report_trouble(session->report, message);
    free(message);
}

static void start_log(struct tgl_session *session)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    snprintf(session->run, sizeof session->run, "%x-%llx-%lx", (unsigned)getpid(),
             (unsigned long long)now.tv_sec, (unsigned long)now.tv_nsec);
    session->ending = cJSON_CreateObject();
    tgl_json_set_text(session->ending, "type", "end");
    tgl_json_set_text(session->ending, "run", session->run);
    tgl_json_set_text(session->ending, "program", session->arguments.operands[0]);
    if (session->arguments.value[TGL_OPTION_NAME])
        tgl_json_set_text(session->ending, "name", session->arguments.value[TGL_OPTION_NAME]);
    cJSON_AddArrayToObject(session->ending, "notices");
    if (!tgl_log_file_start(&session->log, session->arguments.operands[0], session->run))
        report_unwritten(session, session->log.path);
    tgl_follow_start(&session->follower, session->report, &session->log, session->run);
}

bool tgl_session_open(struct tgl_session *session, enum tgl_command_bit command,
                      const struct tgl_arguments *arguments, const char *advice)
{
    *session = (struct tgl_session){.arguments = *arguments};
    fill_standard_descriptors();
    if (!tgl_environment_take(command, &session->arguments))
        return false;
    session->report = make_report(&session->arguments, advice);
    if (!session->report)
        return false;
    session->scratch = tgl_scratch_make();
    session->shim = tgl_shim_find(session->scratch);
    if (!session->shim || !tgl_log_file_open(&session->log, &session->arguments, session->scratch))
        return false;
    tgl_signals_hold();
    start_log(session);
    return true;
}

static void set_environment(const struct tgl_session *session, const char *log)
{
    tgl_environment_give(&session->arguments);
    setenv(tgl_options[TGL_OPTION_LOG].variable, log, 1);
    setenv(TGL_RUN_VARIABLE, session->run, 1);
    tgl_shim_preload(session->shim);
}

int tgl_session_become(struct tgl_session *session, char *const *argv)
{
    const struct tgl_log_file *log = &session->log;
    set_environment(session, log->stream_path ? log->stream_path : log->name);
    if (session->scratch)
        rmdir(session->scratch); /* unless it holds the link to the shim */
    return tgl_become(argv);
}

static void tick(void *data, double seconds)
{
    struct tgl_session *session = data;
    tgl_follow_poll(&session->follower);
    if (session->show_progress)
        session->show_progress(session->progress_data, seconds, session->follower.frames);
}

static void note_ending(struct tgl_session *session, const struct tgl_outcome *outcome,
                        double timeout)
{
    if (outcome->timed_out)
        cJSON_AddNumberToObject(session->ending, "timeout", timeout);
    if (outcome->interruption)
        cJSON_AddNumberToObject(session->ending, "interrupted", outcome->interruption);
    else if (outcome->fatal_signal)
        cJSON_AddNumberToObject(session->ending, "signal", outcome->fatal_signal);
    else if (outcome->status || !outcome->timed_out)
        cJSON_AddNumberToObject(session->ending, "status", outcome->status);
    if (outcome->leftover_name[0])
        tgl_session_notice(session,
                           tgl_format("%s outlived the program without loading GL, and was %s",
                                      outcome->leftover_name,
                                      outcome->leftovers_running ? "left running" : "ended"));
    else if (outcome->leftovers_running)
        tgl_session_notice(session, tgl_format("a process of the program could not be ended"));
}

static void read_markers(struct tgl_session *session)
{
    if (tgl_marker_is_taken(session->scratch, TGL_INTACT_VARIABLE))
        tgl_session_trouble(session, tgl_format("a process could not write all its records to "
                                                "the log, so findings may be missing"));
    if (tgl_marker_is_taken(session->scratch, TGL_ALL_64_BIT_VARIABLE))
        tgl_session_notice(session, tgl_format("a 32-bit process ran unchecked: there is no "
                                               "32-bit shim; build with -DTEXGENLINT_32BIT=ON"));
}

struct tgl_outcome tgl_session_watch(struct tgl_session *session, const struct tgl_launch *launch)
{
    struct tgl_watch watch = {.on_tick = tick, .data = session};
    const char *timeout = session->arguments.value[TGL_OPTION_TIMEOUT];
    if (timeout)
        tgl_parse_seconds(timeout, &watch.timeout);
    set_environment(session, session->log.name);
    bool marked = session->scratch && tgl_marker_place(session->scratch, TGL_INTACT_VARIABLE) &&
                  tgl_marker_place(session->scratch, TGL_ALL_64_BIT_VARIABLE);

    struct tgl_outcome outcome = tgl_supervise(launch, &watch);
    note_ending(session, &outcome, watch.timeout);
    if (marked)
        read_markers(session);
    /* What is left running may still load the shim through a link in there. */
    session->scratch_in_use =
        outcome.leftovers_running && session->scratch &&
        strncmp(session->shim, session->scratch, strlen(session->scratch)) == 0;
    return outcome;
}

void tgl_session_finish_log(struct tgl_session *session)
{
    tgl_follow_poll(&session->follower);
    if (session->follower.lost) {
        tgl_report_trouble(session->report, "the log was deleted or overwritten during the check, "
                                            "so findings may be missing");
    }
    /* With a file for each process, the command's own would only be in the way. */
    if (tgl_follow_conclude(&session->follower, session->scratch, session->ending) > 1 &&
        !session->troubled)
        unlink(session->log.path);
    if (session->log.stream_path && !tgl_log_file_send(&session->log))
        report_unwritten(session, session->log.stream_path);
}

int tgl_session_conclude(struct tgl_session *session)
{
    tgl_session_finish_log(session);
    return tgl_report_summarize(session->report, stderr);
}

void tgl_session_close(struct tgl_session *session)
{
    tgl_follow_close(&session->follower);
    cJSON_Delete(session->ending);
    if (session->report)
        tgl_report_free(session->report);
    tgl_log_file_close(&session->log);
    if (session->scratch && !session->scratch_in_use)
        tgl_scratch_remove(session->scratch);
    free(session->scratch);
    free(session->shim);
}
