#include "cli/conform/worker.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* Loading a driver from a cold disk can take far longer than a case. */
#define LEAST_PATIENCE_AT_START 30

static _Noreturn void serve(const struct tgl_worker *worker, int socket, pid_t parent)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    dup2(STDERR_FILENO, STDOUT_FILENO); /* a driver's chatter must not mix with the results */
    size_t index;
    if (getppid() == parent && tgl_tested_open(worker->api, worker->board)) {
        while (send(socket, "", 1, MSG_NOSIGNAL) == 1 &&
               recv(socket, &index, sizeof index, MSG_WAITALL) == sizeof index)
            tgl_run_case(&worker->cases[index], worker);
    }
    _exit(0);
}

static int reap(struct tgl_worker *worker)
{
    int status = 0;
    kill(worker->pid, SIGKILL);
    while (waitpid(worker->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    close(worker->socket);
    worker->pid = 0;
    return status;
}

/* If the process ends or stalls instead of answering, it is removed and `fate` says how. */
static bool hear(struct tgl_worker *worker, double seconds, enum tgl_cause_id *cause,
                 char fate[TGL_TEXT_SIZE])
{
    int ready;
    char answer;
    do
        ready = poll(&(struct pollfd){worker->socket, POLLIN, 0}, 1, (int)ceil(seconds * 1000));
    while (ready < 0 && errno == EINTR);
    if (ready > 0 && recv(worker->socket, &answer, 1, 0) == 1)
        return true;
    int status = reap(worker);
    *cause = ready ? TGL_CAUSE_CRASH : TGL_CAUSE_HANG;
    if (!ready)
        snprintf(fate, TGL_TEXT_SIZE, "the driver gave no answer in %g seconds", seconds);
    else if (WIFSIGNALED(status))
        snprintf(fate, TGL_TEXT_SIZE, "the driver ended the process with signal %d (%s)",
                 WTERMSIG(status), strsignal(WTERMSIG(status)));
    else
        snprintf(fate, TGL_TEXT_SIZE, "the driver ended the process with status %d",
                 WEXITSTATUS(status));
    return false;
}

static bool refuse(struct tgl_worker *worker)
{
    snprintf(worker->board->refusal, TGL_TEXT_SIZE, "no process could be started: %s",
             strerror(errno));
    return false;
}

bool tgl_worker_start(struct tgl_worker *worker)
{
    int ends[2];
    worker->board->refusal[0] = '\0';
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return refuse(worker);
    signal(SIGCHLD, SIG_DFL);
    fflush(NULL);
    pid_t parent = getpid(), child = fork();
    if (child == 0) {
        close(ends[0]);
        serve(worker, ends[1], parent);
    }
    close(ends[1]);
    if (child < 0) {
        close(ends[0]);
        return refuse(worker);
    }
    worker->pid = child;
    worker->socket = ends[0];
    enum tgl_cause_id cause;
    char fate[TGL_TEXT_SIZE];
    if (hear(worker, fmax(worker->patience, LEAST_PATIENCE_AT_START), &cause, fate))
        return true;
    if (!worker->board->refusal[0])
        memcpy(worker->board->refusal, fate, sizeof fate);
    return false;
}

void tgl_worker_run(struct tgl_worker *worker, size_t index)
{
    struct tgl_board *board = worker->board;
    board->transcript[0] = '\0';
    if (!worker->pid && !tgl_worker_start(worker)) {
        tgl_board_fail(board, TGL_CAUSE_NO_CONTEXT, board->refusal);
        return;
    }
    enum tgl_cause_id cause;
    char fate[TGL_TEXT_SIZE];
    send(worker->socket, &index, sizeof index, MSG_NOSIGNAL);
    if (!hear(worker, worker->patience, &cause, fate))
        tgl_board_fail(board, cause, fate);
}

void tgl_worker_stop(struct tgl_worker *worker)
{
    if (!worker->pid)
        return;

    reap(worker);
}
