/* The command takes its signals one at a time, and its children start as if it had not. */
#ifndef TGL_CLI_PROCESS_SIGNALS_H
#define TGL_CLI_PROCESS_SIGNALS_H

#include <stdbool.h>

struct tgl_signal {
    int number;         /* 0 if none came, or if it only told of a child's end */
    bool from_terminal; /* so the whole foreground process group has had it */
};

/* From here on, no signal that can be caught ends the command. */
void tgl_signals_hold(void);
/* Gives back the mask and dispositions that the command started with. */
void tgl_signals_restore(void);
struct tgl_signal tgl_signals_wait(long milliseconds);

#endif
