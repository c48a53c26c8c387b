/* Runs a program and sees its whole process tree to the end. */
#ifndef TGL_CLI_PROCESS_SUPERVISE_H
#define TGL_CLI_PROCESS_SUPERVISE_H

#include "cli/process/spawn.h"

struct tgl_watch {
    double timeout; /* seconds; 0 for none */
    /* Called many times a second, with the time since the start. */
    void (*on_tick)(void *data, double seconds);
    void *data;
};

struct tgl_outcome {
    bool started;
    bool timed_out;
    int interruption; /* the signal that asked the command to stop, or 0 */
    int status;       /* as shells give it; 0 if the timeout ended the program */
    int fatal_signal; /* the one that killed the program, unless the command had a hand in it */
    char leftover_name[16]; /* of a process that outlived the program and showed no sign of GL */
    bool leftovers_running;
};

/* Needs tgl_signals_hold. */
struct tgl_outcome tgl_supervise(const struct tgl_launch *launch, const struct tgl_watch *watch);

#endif
