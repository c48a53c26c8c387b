/* The command line: reading it, checking it and describing it. */
#ifndef TGL_CLI_USAGE_H
#define TGL_CLI_USAGE_H

#include "cli/command.h"
#include "options/commands.h"

#include <stdio.h>

enum tgl_request {
    TGL_REQUEST_COMMAND,
    TGL_REQUEST_HELP,
    TGL_REQUEST_VERSION,
    TGL_REQUEST_WRONG /* the error has been printed */
};

/* argv[0] is the command's name. */
enum tgl_request tgl_parse_arguments(const struct tgl_command *command, int argc, char **argv,
                                     struct tgl_arguments *arguments);

/* NULL for an acceptable value; otherwise what the option takes. */
const char *tgl_value_wanted(enum tgl_option_id option, const char *value);
/* Reads a positive, finite number of seconds. */
bool tgl_parse_seconds(const char *text, double *seconds);

/* With no command, the overview. */
void tgl_print_help(FILE *out, const struct tgl_command *command);
/* Prints the complaint and the way to the help. */
void tgl_usage_error(const struct tgl_command *command, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
