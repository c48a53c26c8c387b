#include "cli/process/signals.h"

#include <signal.h>
#include <stddef.h>

static bool holding;
static sigset_t awaited, original_mask;
static struct sigaction original_child_action;

void tgl_signals_hold(void)
{
    static const int requests[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGUSR1, SIGUSR2};
    if (holding)
        return;
    holding = true;

    sigemptyset(&awaited);
    for (size_t i = 0; i < sizeof requests / sizeof *requests; i++) {
        struct sigaction action;
        /* What nohup or a shell's `&` ignores stays ignored. */
        if (sigaction(requests[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&awaited, requests[i]);
    }
    /* An ignored SIGCHLD would discard the program's status. */
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, &original_child_action);
    sigaddset(&awaited, SIGCHLD);

    /* A write that fails, or comes while a debugger has the terminal, must not stop the watch. */
    sigset_t blocked = awaited;
    sigaddset(&blocked, SIGPIPE);
    sigaddset(&blocked, SIGXFSZ);
    sigaddset(&blocked, SIGTTOU);
    sigprocmask(SIG_BLOCK, &blocked, &original_mask);
}

void tgl_signals_restore(void)
{
    if (!holding)
        return;
    holding = false;
    sigaction(SIGCHLD, &original_child_action, NULL);
    sigprocmask(SIG_SETMASK, &original_mask, NULL);
}

struct tgl_signal tgl_signals_wait(long milliseconds)
{
    struct timespec patience = {milliseconds / 1000, milliseconds % 1000 * 1000000};
    siginfo_t info;
    int number = sigtimedwait(&awaited, &info, &patience);
    if (number < 0 || number == SIGCHLD)
        return (struct tgl_signal){0};
    /* The kernel may send SIGHUP to a session's leader alone. */
    return (struct tgl_signal){number, info.si_code == SI_KERNEL && number != SIGHUP};
}
