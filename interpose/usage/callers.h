/* Where in the program a draw comes from. Only the first draw from a place unwinds the stack. */
#ifndef TGL_INTERPOSE_USAGE_CALLERS_H
#define TGL_INTERPOSE_USAGE_CALLERS_H

#include "interpose/log/stack.h"

#define TGL_CACHED_CALLERS 2048

struct tgl_caller {
    struct tgl_cached_stack way; /* to the program's latest call, such as glEnd */
    const void *entry;           /* that call's site */
    const void *site;            /* of the call that began the draw, or ran its list */
    enum tgl_call_id call;       /* that began the draw */
    uint64_t identity;           /* the same at any depth of the stack, and on any thread */
    struct tgl_caller *next;
};

/* Zeroed, it is empty. */
struct tgl_callers {
    unsigned count;
    struct tgl_caller *chains[TGL_CACHED_CALLERS / 2];
    struct tgl_caller all[TGL_CACHED_CALLERS];
};

/* For the draw being announced. Valid until the next call. A replay has one for each function. */
const struct tgl_caller *tgl_caller_of_draw(struct tgl_callers *callers,
                                            const struct tgl_context *shadow);

#endif
