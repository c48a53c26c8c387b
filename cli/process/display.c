#include "cli/process/display.h"
#include "cli/process/output.h"
#include "cli/process/program.h"
#include "cli/process/spawn.h"
#include "report/support/text.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define START_MILLISECONDS 30000

/* The server picks a free display, and writes its number and a newline once it is ready. */
static bool adopt_display(int announcements)
{
    char name[16] = ":";
    for (size_t length = 1; length < sizeof name; length++) {
        struct pollfd awaited = {.fd = announcements, .events = POLLIN};
        if (poll(&awaited, 1, START_MILLISECONDS) != 1 ||
            read(announcements, name + length, 1) != 1)
            return false;
        if (name[length] == '\n') {
            name[length] = '\0';
            return setenv("DISPLAY", name, 1) == 0;
        }
    }
    return false;
}

static pid_t start_server(int errors)
{
    char *argv[] = {"Xvfb",         "-displayfd", "1",   "-screen",  "0",
                    "1920x1200x24", "-nolisten",  "tcp", "-noreset", NULL};
    int announcements[2], status = 0;
    if (pipe2(announcements, O_CLOEXEC) != 0) {
        tgl_complain("cannot start Xvfb: %s", strerror(errno));
        return -1;
    }
    pid_t server =
        tgl_spawn(&(struct tgl_launch){argv, announcements[1], errors, .detached = true}, &status);
    close(announcements[1]);
    if (server > 0 && !adopt_display(announcements[0])) {
        tgl_output_show(errors, "Xvfb");
        tgl_complain("Xvfb did not start; set DISPLAY to a running X server");
        tgl_display_end(server);
        server = -1;
    }
    close(announcements[0]);
    return server;
}

static bool has_display(void)
{
    const char *display = getenv("DISPLAY");
    return display && *display;
}

bool tgl_display_is_out_of_reach(void)
{
    return !has_display() && !tgl_program_exists("Xvfb");
}

pid_t tgl_display_provide(void)
{
    if (has_display())
        return 0;
    if (tgl_display_is_out_of_reach()) {
        tgl_complain("replay needs a display: set DISPLAY, or install Xvfb (the package xvfb)");
        return -1;
    }
    int errors = tgl_output_catcher();
    if (errors < 0)
        return -1;
    pid_t server = start_server(errors);
    close(errors);
    return server;
}

void tgl_display_end(pid_t server)
{
    /* If it has died and been reaped, its id may be another's by now. */
    if (server > 0 && waitpid(server, NULL, WNOHANG) == 0) {
        kill(server, SIGTERM);
        waitpid(server, NULL, 0);
    }
}
