/* Runs cases in a process of their own, which is replaced when the driver crashes or hangs. */
#ifndef TGL_CONFORM_WORKER_H
#define TGL_CONFORM_WORKER_H

#include "cli/conform/board.h"
#include "cli/conform/cases/cases.h"

#include <sys/types.h>

struct tgl_worker {
    const char *api;
    const struct tgl_case *cases;
    bool renews_context; /* for each case, rather than reset it */
    double patience;     /* seconds for one case */
    struct tgl_board *board;
    pid_t pid; /* 0 while there is no process */
    int socket;
};

/* False, with the refusal on the board, if the process gets no context. */
bool tgl_worker_start(struct tgl_worker *worker);
/* Leaves the result on the board. */
void tgl_worker_run(struct tgl_worker *worker, size_t index);
void tgl_worker_stop(struct tgl_worker *worker);

/* In the worker's process. */
void tgl_run_case(const struct tgl_case *chosen, const struct tgl_worker *worker);
void tgl_board_fail(struct tgl_board *board, enum tgl_cause_id cause, const char *message);

#endif
