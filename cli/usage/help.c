/* --help, and the complaint about wrong usage. */
#include "cli/usage/usage.h"
#include "report/support/text.h"

#include <stdarg.h>
#include <stdlib.h>

#define HELP_COLUMN 22

static void print_option(FILE *out, const char *name, const char *argument, const char *help)
{
    int width = fprintf(out, "  --%s %s", name, argument ? argument : "");
    if (width >= HELP_COLUMN) {
        fputc('\n', out);
        width = 0;
    }
    fprintf(out, "%*s%s\n", HELP_COLUMN - width, "", help);
}

static void print_command(FILE *out, const struct tgl_command *command)
{
    fprintf(out, "Usage: texgenlint %s [OPTIONS] %s\n  %s\n\n%s\nOptions:\n", command->name,
            command->operands, command->summary, command->details);
    for (enum tgl_option_id id = 0; id < TGL_OPTION_COUNT; id++) {
        const struct tgl_option *option = &tgl_options[id];
        if (option->commands & command->bit)
            print_option(out, option->name, tgl_option_argument(id, command->bit), option->help);
    }
    print_option(out, "help", NULL, "show this help");
}

static void print_overview(FILE *out)
{
    fputs("Usage: texgenlint COMMAND [OPTIONS] ...\n"
          "Checks OpenGL texture coordinate generation in programs and drivers.\n\nCommands:\n",
          out);
    for (const struct tgl_command *command = tgl_commands; command->name; command++)
        fprintf(out, "  %-8s %-22s %s\n", command->name, command->operands, command->summary);
    fputs("\nExit status:\n", out);
    for (const struct tgl_exit_status *each = tgl_exit_statuses; each->status; each++)
        fprintf(out, "  %-6s %s\n", each->status, each->meaning);
    fputs("\n`texgenlint COMMAND --help` lists a command's options; `texgenlint --version` gives "
          "the release.\n",
          out);
}

void tgl_print_help(FILE *out, const struct tgl_command *command)
{
    if (command)
        print_command(out, command);
    else
        print_overview(out);
}

void tgl_usage_error(const struct tgl_command *command, const char *format, ...)
{
    struct tgl_draft complaint;
    va_list values;
    va_start(values, format);
    vfprintf(tgl_draft_open(&complaint), format, values);
    va_end(values);
    char *text = tgl_draft_close(&complaint);
    tgl_complain("%s", text);
    free(text);
    fprintf(stderr, "Try `texgenlint %s%s--help`.\n", command ? command->name : "",
            command ? " " : "");
}
