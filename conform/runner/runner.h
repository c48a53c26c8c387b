/* One run of the suite, in the command's own process, which loads no driver. */
#ifndef TGL_CONFORM_RUNNER_H
#define TGL_CONFORM_RUNNER_H

#include "conform/runner/worker.h"

struct tgl_runner {
    struct tgl_crew crew;
    /* The first resets one context for each case, the second makes a new one, and the third is a
     * new process. */
    struct tgl_worker shared, renewed, lone;
    bool renews; /* whether a second context can be had */
    unsigned hangs[TGL_ALL_READERS];
    cJSON *notes;       /* on how the run had to go about it */
    cJSON *lone_causes; /* those that have been seen in a new process */
    struct tgl_identity driver;
};

/* bring_up.c: finds a way to a context, and calibrates the readers that these cases use. False,
 * with the refusal on the board, if there is no way. */
bool tgl_bring_up(struct tgl_runner *runner, const struct tgl_cases *cases);
void tgl_add_note(struct tgl_runner *runner, const char *format, ...) TGL_PRINTF(2);

/* settle.c: leaves on the board the attempt that counts. False if the case had failed after other
 * cases, with `message`, but does not on its own. */
bool tgl_settle(struct tgl_runner *runner, const struct tgl_case *chosen,
                char message[TGL_TEXT_SIZE]);

#endif
