/* `texgenlint diff`. A capture is replayed by a child, which sends its log through a pipe. */
#include "report/diff/diff.h"
#include "cli/command.h"
#include "cli/process/output.h"
#include "cli/replay/replay.h"
#include "cli/usage/usage.h"
#include "report/support/text.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

struct input {
    char *name;
    pid_t replayer;
    int log, chatter;
};

static _Noreturn void replay(const struct tgl_arguments *given, struct input *input, int log)
{
    /* However the parent ends, the replay then tidies up. */
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    dup2(input->chatter, STDERR_FILENO);
    close(input->log);
    char path[32], *operands[] = {input->name, NULL};
    snprintf(path, sizeof path, "/dev/fd/%d", log);
    struct tgl_arguments arguments = {.operands = operands, .operand_count = 1};
    arguments.value[TGL_OPTION_LOG] = path;
    arguments.value[TGL_OPTION_DUMP_COORDS] = "1";
    arguments.value[TGL_OPTION_FRAMES] = given->value[TGL_OPTION_FRAMES] ?: "0-";
    arguments.value[TGL_OPTION_FAIL_ON] = "never";
    _exit(tgl_command_replay(&arguments));
}

static bool start_replay(const struct tgl_arguments *arguments, struct input *input)
{
    int ends[2];
    input->chatter = tgl_output_catcher();
    if (input->chatter < 0)
        return false;
    if (pipe2(ends, O_CLOEXEC) != 0 || (input->replayer = fork()) < 0) {
        tgl_complain("cannot start the replay of %s: %s", input->name, strerror(errno));
        return false;
    }
    input->log = ends[0];
    if (!input->replayer)
        replay(arguments, input, ends[1]);
    close(ends[1]);
    return true;
}

/* False if the replay has ended without a log. */
static bool await_log(const struct input *input)
{
    struct pollfd watched = {.fd = input->log, .events = POLLIN};
    while (poll(&watched, 1, -1) < 0 && errno == EINTR)
        continue;
    return watched.revents & POLLIN;
}

static bool end_replay(const struct input *input)
{
    int status = 0;
    close(input->log);
    waitpid(input->replayer, &status, 0);
    bool failed = !WIFEXITED(status) || (WEXITSTATUS(status) != TGL_STATUS_CLEAN &&
                                         WEXITSTATUS(status) != TGL_STATUS_NOTHING_CHECKED);
    if (failed)
        tgl_output_show(input->chatter, "replay");
    close(input->chatter);
    return WIFEXITED(status) && WEXITSTATUS(status) <= TGL_STATUS_NOTHING_CHECKED;
}

static bool read_side(struct tgl_diff *diff, const struct tgl_arguments *arguments, unsigned side)
{
    struct input *input = &(struct input){.name = arguments->operands[side]};
    if (!tgl_looks_like_capture(input->name))
        return tgl_diff_read(diff, side, input->name, input->name);
    if (!start_replay(arguments, input))
        return false;
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", input->log);
    bool is_read = await_log(input) && tgl_diff_read(diff, side, input->name, path);
    if (end_replay(input) && is_read)
        return true;
    tgl_complain("%s could not be replayed", input->name);
    return false;
}

static bool operands_fit(const struct tgl_arguments *arguments)
{
    const struct tgl_command *command = tgl_command_find("diff");
    if (arguments->operand_count > 2)
        tgl_usage_error(command, "unexpected argument '%s'; to merge logs, give their folder",
                        arguments->operands[2]);
    else if (arguments->operand_count < 2)
        tgl_usage_error(command, "diff needs %s", command->missing);
    else if (strcmp(arguments->operands[0], "-") == 0 && strcmp(arguments->operands[1], "-") == 0)
        tgl_usage_error(command, "only one side can be stdin");
    else
        return true;
    return false;
}

int tgl_command_diff(const struct tgl_arguments *arguments)
{
    struct tgl_diff *diff = !operands_fit(arguments)
                                ? NULL
                                : tgl_diff_new(&(struct tgl_report_options){
                                      .suppress = arguments->value[TGL_OPTION_SUPPRESS],
                                      .source_root = arguments->value[TGL_OPTION_SOURCE_ROOT],
                                      .format = arguments->value[TGL_OPTION_FORMAT],
                                      .output = arguments->value[TGL_OPTION_OUTPUT]});
    if (!diff)
        return TGL_STATUS_TROUBLE;
    bool is_well = read_side(diff, arguments, 0) && read_side(diff, arguments, 1);
    int status = is_well ? tgl_diff_write(diff) : TGL_STATUS_TROUBLE;
    tgl_diff_free(diff);
    return status;
}
