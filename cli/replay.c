/* `texgenlint replay`: checks a capture by running apitrace's retracer under the shim. */
#include "cli/replay/replay.h"
#include "cli/process/display.h"
#include "cli/process/output.h"
#include "cli/session/session.h"
#include "report/support/text.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

static const char advice[] =
    "The usual cause is a capture made with the wrong --api: a program that uses EGL needs "
    "`apitrace trace --api egl`, and one that uses GLX `apitrace trace --api gl`.";

/* Seconds between lines of progress: often at first, then seldom enough for a CI log. */
#define SHORTEST_PAUSE 2.0
#define LONGEST_PAUSE 30.0

struct progress {
    double total_frames, due;
};

static void show_progress(void *data, double seconds, double frames)
{
    struct progress *progress = data;
    if (seconds < progress->due)
        return;
    progress->due = seconds + fmin(fmax(seconds / 4, SHORTEST_PAUSE), LONGEST_PAUSE);
    if (progress->total_frames > 0)
        tgl_complain("replaying: frame %.0f of %.0f (%.0f%%), %.0f s", frames,
                     progress->total_frames, fmin(100, 100 * frames / progress->total_frames),
                     seconds);
    else
        tgl_complain("replaying: %.0f s", seconds);
}

static int retrace(struct tgl_session *session, const struct tgl_capture *capture, int chatter)
{
    /* --benchmark leaves out the retracer's own calls of glGetError. */
    char *argv[] = {capture->retracer, "--benchmark", "--headless",
                    "--markers",       capture->path, NULL};
    struct progress progress = {capture->frames, SHORTEST_PAUSE};
    session->show_progress = show_progress;
    session->progress_data = &progress;
    setenv(TGL_REPLAY_VARIABLE, "1", 1);
    setenv(TGL_CAPTURE_VARIABLE, capture->path, 1);
    struct tgl_outcome outcome = tgl_session_watch(
        session, &(struct tgl_launch){.argv = argv, .output = chatter, .errors = chatter});
    session->progress_data = NULL;

    if (outcome.status && !outcome.interruption) {
        tgl_output_show(chatter, capture->retracer);
        tgl_session_trouble(session, tgl_format("%s failed with status %d, so the rest of the "
                                                "capture was not checked",
                                                capture->retracer, outcome.status));
    }
    int status = tgl_session_conclude(session);
    return outcome.interruption ? 128 + outcome.interruption : status;
}

static int check(struct tgl_session *session, const struct tgl_capture *capture)
{
    if (capture->truncated)
        tgl_session_notice(session, tgl_format("%s is truncated, and is checked as far as it goes",
                                               capture->path));
    if (!capture->retracer)
        return tgl_session_conclude(session);
    int chatter = tgl_output_catcher();
    if (chatter < 0)
        return TGL_STATUS_TROUBLE;
    pid_t server = tgl_display_provide();
    int status = server < 0 ? TGL_STATUS_TROUBLE : retrace(session, capture, chatter);
    tgl_display_end(server);
    close(chatter);
    return status;
}

int tgl_command_replay(const struct tgl_arguments *arguments)
{
    struct tgl_capture capture;
    int status = TGL_STATUS_TROUBLE;
    if (tgl_capture_examine(arguments->operands[0], &capture)) {
        struct tgl_session session;
        if (tgl_session_open(&session, TGL_FOR_REPLAY, arguments, advice))
            status = check(&session, &capture);
        tgl_session_close(&session);
    }
    free(capture.path);
    return status;
}
