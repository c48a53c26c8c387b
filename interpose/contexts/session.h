/* All that the shim keeps for one GL context. */
#ifndef TGL_INTERPOSE_SESSION_H
#define TGL_INTERPOSE_SESSION_H

#include "interpose/contexts/driver.h"
#include "interpose/log/causes.h"
#include "interpose/log/findings.h"
#include "interpose/log/stack.h"
#include "interpose/process/process.h"
#include "interpose/screen/places.h"
#include "interpose/screen/window.h"

#include <locale.h>

struct tgl_session {
    /* Guarded by the process's lock. */
    struct tgl_session *next;
    enum tgl_api api;
    const void *handle, *display;
    unsigned current_on; /* threads */
    bool destroyed;
    struct tgl_context *copy; /* the state that a glXCopyContext has left, if it worked */

    /* The rest belongs to the thread on which the context is current. */
    struct tgl_context *shadow;
    bool introduced;
    struct tgl_driver driver;
    struct tgl_window window;
    struct tgl_places places;
    struct tgl_usage *usage;
    struct tgl_verifier *verifier;   /* NULL without --verify */
    struct tgl_snapshots *snapshots; /* NULL without --snapshot */

    bool wants_trap, has_repeated, loss_told;
    bool shows_frames; /* by swapping */
    uint64_t caught_up_to, draws_in_ended_frames;
    uint64_t draws_seen, draws_numbered, draw_offset;
    uint64_t marked_calls[2]; /* in a replay: this call's and the one before it */

    /* The finding on its way to the log. */
    struct tgl_occurrence occurrence;
    char variant[TGL_VARIANT_SIZE];
    locale_t host_locale;
    struct tgl_stack_cache stacks;
    struct tgl_causes causes;
    uint64_t cause_key; /* of the finding that this one follows from, or 0 */
};

/* Hold the lock for these three. */
extern struct tgl_session *tgl_sessions;
/* `shared` may be NULL. Gives NULL when memory is short. */
struct tgl_session *tgl_session_create(enum tgl_api api, const void *handle,
                                       struct tgl_session *shared);
void tgl_session_end(struct tgl_session *session);
/* Do not hold the lock: freeing takes the share group's, under which a draw waits for this one. */
void tgl_sessions_free_ended(void);

/* Asks the driver about the context, which `maker` has just made current for the first time. */
void tgl_session_introduce(struct tgl_session *session, const void *maker);

/* window_calls.c */
/* Follows a GLX, EGL or OSMesa call, to which the function `real` has returned `result`. */
void tgl_follow_window_call(const struct tgl_call *call, tgl_function real, union tgl_arg result);
/* Hold the lock. */
void tgl_display_closed(const void *display);
/* After a dlclose. */
void tgl_leave_unloaded_context(void);

/* displays.c: arranges for tgl_display_closed. Do not hold the lock. */
void tgl_watch_display(const void *display);

/* frames.c, for the current context */
void tgl_session_swapped(struct tgl_session *session);
void tgl_session_catch_up(struct tgl_session *session);

/* copies.c */
void tgl_session_note_copy(struct tgl_session *to, const struct tgl_session *from, GLbitfield mask);
void tgl_session_settle_copy(struct tgl_session *session);

#endif
