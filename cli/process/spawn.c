#include "cli/process/spawn.h"
#include "cli/process/program.h"
#include "cli/process/signals.h"
#include "report/support/text.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    CANNOT_EXECUTE = 126,
    NOT_FOUND = 127
};

/* Returns errno. */
static int execute(char *const *argv)
{
    /* execvp would hand a binary that the kernel refuses to sh, as a script. */
    char *binary = tgl_program_traits(argv[0]).is_elf ? tgl_program_find(argv[0]) : NULL;
    if (binary)
        execv(binary, argv);
    else
        execvp(argv[0], argv);
    int error = errno;
    free(binary);
    return error;
}

static int explain_failure(const char *name, int error)
{
    if (error != ENOENT)
        tgl_complain("cannot run %s: %s", name, strerror(error));
    else if (tgl_program_exists(name))
        tgl_complain("cannot run %s: its interpreter or loader was not found", name);
    else if (!strchr(name, '/') && access(name, X_OK) == 0)
        tgl_complain("cannot run %s: not found on PATH; for the one here, write ./%s", name, name);
    else
        tgl_complain("cannot run %s: not found", name);
    return error == ENOENT ? NOT_FOUND : CANNOT_EXECUTE;
}

int tgl_become(char *const *argv)
{
    tgl_signals_restore();
    return explain_failure(argv[0], execute(argv));
}

static _Noreturn void be_child(const struct tgl_launch *launch, int failure_pipe)
{
    /* Even a command that is killed outright takes its child along. */
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (launch->detached) {
        setsid();
        setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    }
    if (launch->output)
        dup2(launch->output, STDOUT_FILENO);
    if (launch->errors)
        dup2(launch->errors, STDERR_FILENO);
    tgl_signals_restore();
    int error = execute(launch->argv);
    _exit(write(failure_pipe, &error, sizeof error) < 0 ? CANNOT_EXECUTE : NOT_FOUND);
}

pid_t tgl_spawn(const struct tgl_launch *launch, int *status)
{
    int failure_pipe[2];
    if (pipe2(failure_pipe, O_CLOEXEC) != 0) {
        *status = explain_failure(launch->argv[0], errno);
        return -1;
    }
    pid_t child = fork();
    if (child == 0)
        be_child(launch, failure_pipe[1]);
    int error = errno;
    close(failure_pipe[1]);
    /* A successful exec closes the pipe with nothing in it. */
    if (child > 0 && read(failure_pipe[0], &error, sizeof error) > 0) {
        waitpid(child, NULL, 0);
        child = -1;
    }
    close(failure_pipe[0]);
    if (child < 0)
        *status = explain_failure(launch->argv[0], error);
    return child;
}

int tgl_shell_status(int wait_status)
{
    return WIFSIGNALED(wait_status) ? 128 + WTERMSIG(wait_status) : WEXITSTATUS(wait_status);
}
