/* A process that holds the driver and takes orders, and is replaced when it crashes or hangs. */
#ifndef TGL_CONFORM_WORKER_H
#define TGL_CONFORM_WORKER_H

#include "conform/cases/cases.h"
#include "conform/conform.h"

#include <sys/types.h>

struct tgl_order {
    enum {
        TGL_ORDER_RUN,
        TGL_ORDER_CALIBRATE, /* leaves any flaw of `reader` on the board */
        TGL_ORDER_RESET,     /* the context, after a case */
        TGL_ORDER_RENEW      /* the context; if it cannot be, the process ends */
    } verb;
    const struct tgl_case *chosen;
    unsigned only_check; /* see tgl_wants_check */
    enum tgl_reader_id reader;
};

/* What all the workers of a run have in common. */
struct tgl_crew {
    const struct tgl_conform_options *options;
    struct tgl_board *board;
    bool in_window, has_spoken; /* the latter: whether a driver's greeting has been let through */
    double patience;            /* seconds for one order */
    double slowest;             /* of the orders that were carried out */
};

struct tgl_worker {
    struct tgl_crew *crew;
    int lane;
    pid_t pid; /* 0 while there is no process */
    int socket;
    bool is_used; /* whether a case has changed its context */
    /* How the process came to its end, when an order was not carried out. */
    bool hung;
    char fate[TGL_TEXT_SIZE];
};

/* False, with the refusal on the board, if the process gets no context. */
bool tgl_worker_start(struct tgl_worker *worker);
/* False if the process has ended instead. `task` names the order, should it take long. */
bool tgl_worker_order(struct tgl_worker *worker, struct tgl_order order, const char *task,
                      double patience);
void tgl_worker_stop(struct tgl_worker *worker);

/* serve.c, in the worker's process. Each is false if the process should end. */
bool tgl_serve_start(const struct tgl_worker *worker);
bool tgl_serve(const struct tgl_crew *crew, const struct tgl_order *order);

#endif
