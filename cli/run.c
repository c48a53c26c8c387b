/* `texgenlint run`: checks a live program and its children. */
#include "cli/process/display.h"
#include "cli/process/program.h"
#include "cli/process/tree.h"
#include "cli/session/session.h"
#include "report/support/text.h"

#include <signal.h>

/* Why the shim cannot have been loaded, where the program's file tells. */
static const char *unchecked_advice(const char *program)
{
    struct tgl_program_traits traits = tgl_program_traits(program);
    if (traits.gains_privileges)
        return "The program is setuid or setgid, or has capabilities, so the loader ignores "
               "LD_PRELOAD. Check a plain copy of it.";
    if (traits.is_static)
        return "The program is statically linked, so the shim cannot be loaded into it. "
               "Link it dynamically.";
    return NULL;
}

static void note_uncaught_trap(struct tgl_session *session, const struct tgl_outcome *outcome)
{
    const char *rule = session->arguments.value[TGL_OPTION_BREAK_ON];
    if (outcome->fatal_signal == SIGTRAP && rule)
        tgl_session_notice(session, tgl_format("no debugger caught the SIGTRAP; try `texgenlint "
                                               "run --break-on %s -- gdb --args PROGRAM`",
                                               rule));
}

static int check(struct tgl_session *session)
{
    char **argv = session->arguments.operands;
    /* A debugger that started the command would not follow it into a child. */
    if (session->arguments.value[TGL_OPTION_BREAK_ON] && tgl_being_traced()) {
        tgl_complain("handing this process to %s for the debugger; for the findings, use "
                     "`texgenlint report` on the log",
                     argv[0]);
        return tgl_session_become(session, argv);
    }
    struct tgl_outcome outcome = tgl_session_watch(session, &(struct tgl_launch){.argv = argv});
    if (!outcome.started) {
        tgl_session_finish_log(session);
        return outcome.status;
    }
    note_uncaught_trap(session, &outcome);
    int status = tgl_session_conclude(session);
    return outcome.status ? outcome.status : status;
}

/* A program that draws with EGL or OSMesa needs no display, so the lack of Xvfb is no failure. */
static int check_with_display(struct tgl_session *session)
{
    if (tgl_display_is_out_of_reach()) {
        tgl_session_notice(session, tgl_format("the program had no display: Xvfb (the package "
                                               "xvfb) is not installed"));
        return check(session);
    }
    pid_t server = tgl_display_provide();
    int status = server < 0 ? TGL_STATUS_TROUBLE : check(session);
    tgl_display_end(server);
    return status;
}

int tgl_command_run(const struct tgl_arguments *arguments)
{
    struct tgl_session session;
    const char *advice = unchecked_advice(arguments->operands[0]);
    bool ready = tgl_session_open(&session, TGL_FOR_RUN, arguments, advice);
    int status = !ready                              ? TGL_STATUS_TROUBLE
                 : arguments->value[TGL_OPTION_XVFB] ? check_with_display(&session)
                                                     : check(&session);
    tgl_session_close(&session);
    return status;
}
