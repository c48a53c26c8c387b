/* A private X server, for a program's windows where there is no display. */
#ifndef TGL_CLI_PROCESS_DISPLAY_H
#define TGL_CLI_PROCESS_DISPLAY_H

#include <stdbool.h>
#include <sys/types.h>

/* Whether there is neither a DISPLAY nor an Xvfb to start. */
bool tgl_display_is_out_of_reach(void);
/* Sees to it that DISPLAY is set. Returns the private server, 0 if none is needed, or -1. */
pid_t tgl_display_provide(void);
void tgl_display_end(pid_t server);

#endif
