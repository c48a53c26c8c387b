/* Starts a program as a shell would. */
#ifndef TGL_CLI_PROCESS_SPAWN_H
#define TGL_CLI_PROCESS_SPAWN_H

#include <stdbool.h>
#include <sys/types.h>

struct tgl_launch {
    char *const *argv;
    /* Descriptors for its stdout and stderr; 0 leaves it the command's. */
    int output, errors;
    /* Out of the terminal's reach, and with no core dump: for a tool of the command's own. */
    bool detached;
};

/* Returns the child, or -1 after saying why; `status` is then 126 or 127, as shells have it. */
pid_t tgl_spawn(const struct tgl_launch *launch, int *status);
/* Becomes the program. If it cannot, says why and returns 126 or 127. */
int tgl_become(char *const *argv);
/* A wait status as shells give it: 128+N for signal N. */
int tgl_shell_status(int wait_status);

#endif
