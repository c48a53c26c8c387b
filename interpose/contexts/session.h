/* All that the shim keeps for one GL context. */
#ifndef TGL_INTERPOSE_SESSION_H
#define TGL_INTERPOSE_SESSION_H

#include "interpose/contexts/driver.h"
#include "interpose/log/findings.h"
#include "interpose/log/stack.h"
#include "interpose/process/process.h"

#include <locale.h>

struct tgl_session {
    /* Guarded by the process's lock. */
    struct tgl_session *next;
    enum tgl_api api;
    const void *handle, *display;
    unsigned current_on; /* threads */
    bool destroyed;

    /* The rest belongs to the thread on which the context is current. */
    struct tgl_context *shadow;
    bool introduced;
    struct tgl_driver driver;
    struct tgl_verifier *verifier; /* NULL without --verify */

    bool wants_trap, has_repeated, loss_told;
    uint64_t draws_seen, draws_numbered, draw_offset;
    uint64_t marked_calls[2]; /* in a replay: this call's and the one before it */

    /* The finding on its way to the log. */
    struct tgl_occurrence occurrence;
    char variant[TGL_VARIANT_SIZE];
    locale_t host_locale;
    struct tgl_stack_cache stacks;
};

/* Hold the lock for these three. */
extern struct tgl_session *tgl_sessions;
/* `shared` may be NULL. Gives NULL when memory is short. */
struct tgl_session *tgl_session_create(enum tgl_api api, const void *handle,
                                       struct tgl_session *shared);
void tgl_session_free(struct tgl_session *session);

/* Asks the driver about the context, which has just become current for the first time. */
void tgl_session_introduce(struct tgl_session *session);
/* At exit: the notes that only the end can bring. */
void tgl_sessions_finish(void);

/* Follows a GLX, EGL or OSMesa call that has returned `result`. */
void tgl_follow_window_call(const struct tgl_call *call, union tgl_arg result);

#endif
