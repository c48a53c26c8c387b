/* The variables through which the program gets the shim, and the shim its options. */
#ifndef TGL_CLI_SESSION_ENVIRONMENT_H
#define TGL_CLI_SESSION_ENVIRONMENT_H

#include "cli/command.h"

/*
 * Fills in the options that were given as variables, and clears all the shim's variables.
 * False, after saying why, for a bad value.
 */
bool tgl_environment_take(enum tgl_command_bit command, struct tgl_arguments *arguments);
/* Sets the variables of the options, but for the log's. */
void tgl_environment_give(const struct tgl_arguments *arguments);

/* The shim as LD_PRELOAD should name it, or NULL after saying why. `scratch` may be NULL. */
char *tgl_shim_find(const char *scratch);
void tgl_shim_preload(const char *shim);

#endif
