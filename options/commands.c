#include "options/commands.h"

#include <string.h>

const struct tgl_command tgl_commands[] = {
    {"run", TGL_FOR_RUN, "[--] PROGRAM [ARG...]", "a program to check", false,
     "check a live program and its children",
     "Findings and a summary go to stderr; stdin and stdout belong to the program.\n"
     "The run lasts until every process that the program started has ended.\n"},
    {"replay", TGL_FOR_REPLAY, "FILE.trace", "an apitrace capture", true,
     "check an apitrace capture",
     "Needs apitrace, and Xvfb where there is no display. Each finding carries the\n"
     "call number that `apitrace dump` shows.\n"},
    {"conform", TGL_FOR_CONFORM, "[CASE-GLOB...]", NULL, false,
     "check the driver with the built-in suite",
     "Runs every case, or those whose ids match a glob.\n"},
    {"report", TGL_FOR_REPORT, "LOG...", "a log to read", false, "merge, filter and render logs",
     "A LOG is a file, a folder of logs, or - for stdin.\n"},
    {"explain", TGL_FOR_EXPLAIN, "[RULE]", NULL, true, "list the rules, or explain one",
     "Gives a rule's cause, a wrong and a right snippet, and its place in the\n"
     "specification.\n"},
    {0},
};

const struct tgl_exit_status tgl_exit_statuses[] = {
    {"0", "checked, and nothing at or above --fail-on"},
    {"1", "findings at or above --fail-on; for conform, a failed case"},
    {"2", "wrong usage, or a file that cannot be read or written"},
    {"3", "nothing was checked: no desktop GL context was ever made current"},
    {"other", "from run, the program's own non-zero status, which comes first"},
    {0},
};

const struct tgl_command *tgl_command_find(const char *name)
{
    for (const struct tgl_command *command = tgl_commands; command->name; command++) {
        if (strcmp(command->name, name) == 0)
            return command;
    }
    return NULL;
}
