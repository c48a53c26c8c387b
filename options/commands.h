/* The one table of commands. It feeds the parser, --help, the man page and the completion. */
#ifndef TGL_OPTIONS_COMMANDS_H
#define TGL_OPTIONS_COMMANDS_H

#include "options/options.h"

struct tgl_command {
    const char *name;
    const char *summary;
    const char *details;  /* lines for --help and the man page */
    const char *operands; /* as the synopsis shows them */
    const char *missing;  /* what to ask for when there is no operand; NULL if none is needed */
    enum tgl_command_bit bit;
    bool one_operand; /* at most one */
};

struct tgl_exit_status {
    const char *status;
    const char *meaning;
};

/* Each ends with an entry of NULLs. */
extern const struct tgl_command tgl_commands[];
extern const struct tgl_exit_status tgl_exit_statuses[];

const struct tgl_command *tgl_command_find(const char *name);

#endif
