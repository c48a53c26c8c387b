#include "options/commands.h"

#include <string.h>

const struct tgl_command tgl_commands[] = {
    {.name = "run",
     .bit = TGL_FOR_RUN,
     .operands = "[--] PROGRAM [ARG...]",
     .missing = "a program to check",
     .summary = "check a live program and its children",
     .details = "Findings and a summary go to stderr; stdin and stdout belong to the program.\n"
                "A program that a launcher leaves in the background is awaited too.\n"},
    {.name = "replay",
     .bit = TGL_FOR_REPLAY,
     .operands = "FILE.trace",
     .missing = "an apitrace capture",
     .one_operand = true,
     .summary = "check an apitrace capture",
     .details = "Needs apitrace, and Xvfb where there is no display. Each finding carries the\n"
                "call number that `apitrace dump` shows.\n"},
    {.name = "conform",
     .bit = TGL_FOR_CONFORM,
     .operands = "[CASE-GLOB...]",
     .summary = "check the driver with the built-in suite",
     .details = "Runs every case, or those whose ids match a glob.\n"},
    {.name = "report",
     .bit = TGL_FOR_REPORT,
     .operands = "LOG...",
     .missing = "a log to read",
     .summary = "merge, filter and render logs",
     .details = "A LOG is a file, a folder or an archive of logs, or - for stdin.\n"},
    {.name = "diff",
     .bit = TGL_FOR_DIFF,
     .operands = "BEFORE AFTER",
     .missing = "BEFORE and AFTER",
     .summary = "say what changed between two runs",
     .details = "Each side is a log, a JSON report or an apitrace capture. Set-ups are always\n"
                "compared; so are the coordinates, if both sides are captures or logs of\n"
                "--dump-coords. For a capture, --frames chooses the frames of those.\n"},
    {.name = "explain",
     .bit = TGL_FOR_EXPLAIN,
     .operands = "[RULE]",
     .one_operand = true,
     .summary = "list the rules, or explain one",
     .details = "Gives a rule's cause, a wrong and a right snippet, and its place in the\n"
                "specification.\n"},
    {0},
};

const struct tgl_exit_status tgl_exit_statuses[] = {
    {"0", "checked, and nothing at or above --fail-on"},
    {"1", "findings at or above --fail-on; for conform, a failed case; for diff, a difference"},
    {"2", "wrong usage, a file that cannot be read or written, or a finding that may be lost"},
    {"3", "nothing was checked, or less than --min-draws or --verify asks for; for diff, nothing "
          "in common"},
    {"126", "from run, the program could not be run"},
    {"127", "from run, the program was not found"},
    {"128+N", "signal N killed the program or interrupted the check"},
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
