/* What main hands to a command, and what a command hands back. */
#ifndef TGL_CLI_COMMAND_H
#define TGL_CLI_COMMAND_H

#include "options/options.h"

enum tgl_status {
    TGL_STATUS_CLEAN = 0,
    TGL_STATUS_FINDINGS = 1,
    TGL_STATUS_TROUBLE = 2, /* wrong usage, or a file that cannot be read or written */
    TGL_STATUS_NOTHING_CHECKED = 3
};

struct tgl_arguments {
    /* NULL when absent, "1" for a switch. A value with fixed choices is one of them. */
    const char *value[TGL_OPTION_COUNT];
    char **operands; /* ends with NULL */
    int operand_count;
};

/* The value of an option that takes a whole number; 0 when absent. */
uint64_t tgl_argument_count(const struct tgl_arguments *arguments, enum tgl_option_id option);

int tgl_command_run(const struct tgl_arguments *arguments);
int tgl_command_replay(const struct tgl_arguments *arguments);
int tgl_command_conform(const struct tgl_arguments *arguments);
int tgl_command_report(const struct tgl_arguments *arguments);
int tgl_command_diff(const struct tgl_arguments *arguments);
int tgl_command_explain(const struct tgl_arguments *arguments);

#endif
