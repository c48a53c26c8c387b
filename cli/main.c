/* Picks the command and hands it its arguments. */
#include "cli/usage/usage.h"

#include <errno.h>
#include <string.h>

static int perform(const struct tgl_command *command, const struct tgl_arguments *arguments)
{
    switch (command->bit) {
    case TGL_FOR_RUN:
        return tgl_command_run(arguments);
    case TGL_FOR_REPLAY:
        return tgl_command_replay(arguments);
    case TGL_FOR_CONFORM:
        return tgl_command_conform(arguments);
    case TGL_FOR_REPORT:
        return tgl_command_report(arguments);
    case TGL_FOR_DIFF:
        return tgl_command_diff(arguments);
    case TGL_FOR_EXPLAIN:
        return tgl_command_explain(arguments);
    }
    return TGL_STATUS_TROUBLE;
}

static int answer(enum tgl_request request, const struct tgl_command *command)
{
    if (request == TGL_REQUEST_WRONG)
        return TGL_STATUS_TROUBLE;
    if (request == TGL_REQUEST_HELP)
        tgl_print_help(stdout, command);
    else
        puts("texgenlint " TGL_VERSION);
    if (fflush(stdout) == 0)
        return TGL_STATUS_CLEAN;
    fprintf(stderr, "texgenlint: cannot write to stdout: %s\n", strerror(errno));
    return TGL_STATUS_TROUBLE;
}

static int answer_without_command(const char *word, const char *topic)
{
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0 || strcmp(word, "help") == 0)
        return answer(TGL_REQUEST_HELP, topic ? tgl_command_find(topic) : NULL);
    if (strcmp(word, "--version") == 0 || strcmp(word, "-V") == 0)
        return answer(TGL_REQUEST_VERSION, NULL);
    if (word[0] == '-')
        tgl_usage_error(NULL, "expected a command before '%s'", word);
    else
        tgl_usage_error(NULL, "unknown command '%s'; a program is checked with `texgenlint run`",
                        word);
    return TGL_STATUS_TROUBLE;
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        tgl_print_help(stderr, NULL);
        return TGL_STATUS_TROUBLE;
    }
    const struct tgl_command *command = tgl_command_find(argv[1]);
    if (!command)
        return answer_without_command(argv[1], argv[2]);

    struct tgl_arguments arguments = {0};
    enum tgl_request request = tgl_parse_arguments(command, argc - 1, argv + 1, &arguments);
    if (request != TGL_REQUEST_COMMAND)
        return answer(request, command);
    return perform(command, &arguments);
}
