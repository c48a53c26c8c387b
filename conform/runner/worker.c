#include "conform/runner/worker.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/* Loading a driver from a cold disk can take far longer than a case. */
#define LEAST_PATIENCE_AT_START 30
#define LONG_SECONDS 2

static _Noreturn void work(const struct tgl_worker *worker, int socket, pid_t parent)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    /* A driver's chatter must not mix with the results, nor come again from each process. */
    int quiet = worker->crew->has_spoken ? open("/dev/null", O_WRONLY | O_CLOEXEC) : -1;
    dup2(quiet >= 0 ? quiet : STDERR_FILENO, STDOUT_FILENO);
    struct tgl_order order;
    bool goes_on = getppid() == parent && tgl_serve_start(worker);
    while (goes_on && fflush(stdout) == 0 && send(socket, "", 1, MSG_NOSIGNAL) == 1 &&
           recv(socket, &order, sizeof order, MSG_WAITALL) == sizeof order)
        goes_on = tgl_serve(worker->crew, &order);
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

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static bool is_ready_by(int socket, double deadline)
{
    int ready;
    do
        ready = poll(&(struct pollfd){socket, POLLIN, 0}, 1,
                     (int)ceil(fmax(deadline - now(), 0) * 1000));
    while (ready < 0 && errno == EINTR);
    return ready != 0;
}

/* If the process ends or stalls instead of answering, it is removed and its fate is noted. */
static bool hear(struct tgl_worker *worker, const char *task, double seconds)
{
    struct tgl_crew *crew = worker->crew;
    double start = now();
    bool is_ready = is_ready_by(worker->socket, start + fmin(seconds, LONG_SECONDS));
    if (!is_ready && seconds > LONG_SECONDS) {
        crew->options->on_delay(task, seconds);
        is_ready = is_ready_by(worker->socket, start + seconds);
    }
    char answer;
    if (is_ready && recv(worker->socket, &answer, 1, 0) == 1) {
        crew->slowest = fmax(crew->slowest, now() - start);
        return true;
    }
    int status = reap(worker);
    worker->hung = !is_ready;
    if (worker->hung)
        TGL_SET_TEXT(worker->fate, "the driver gave no answer in %.3g seconds", seconds);
    else if (WIFSIGNALED(status))
        TGL_SET_TEXT(worker->fate, "the driver ended the process with signal %d (%s)",
                     WTERMSIG(status), strsignal(WTERMSIG(status)));
    else
        TGL_SET_TEXT(worker->fate, "the driver ended the process with status %d",
                     WEXITSTATUS(status));
    return false;
}

static bool refuse(struct tgl_board *board)
{
    TGL_SET_TEXT(board->refusal, "no process could be started: %s", strerror(errno));
    return false;
}

bool tgl_worker_start(struct tgl_worker *worker)
{
    struct tgl_crew *crew = worker->crew;
    struct tgl_board *board = crew->board;
    int ends[2];
    tgl_worker_stop(worker);
    board->refusal[0] = '\0';
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return refuse(board);
    signal(SIGCHLD, SIG_DFL);
    fflush(NULL);
    pid_t parent = getpid(), child = fork();
    if (child == 0) {
        close(ends[0]);
        work(worker, ends[1], parent);
    }
    close(ends[1]);
    if (child < 0) {
        close(ends[0]);
        return refuse(board);
    }
    worker->pid = child;
    worker->socket = ends[0];
    worker->is_used = false;
    if (hear(worker, "opening a context", fmax(crew->options->patience, LEAST_PATIENCE_AT_START))) {
        crew->has_spoken = true;
        return true;
    }
    if (!board->refusal[0])
        memcpy(board->refusal, worker->fate, sizeof worker->fate);
    return false;
}

bool tgl_worker_order(struct tgl_worker *worker, struct tgl_order order, const char *task,
                      double patience)
{
    send(worker->socket, &order, sizeof order, MSG_NOSIGNAL);
    return hear(worker, task, patience);
}

void tgl_worker_stop(struct tgl_worker *worker)
{
    if (worker->pid)
        reap(worker);
}
