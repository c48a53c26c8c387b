/* The drawable that a context is current on. */
#ifndef TGL_INTERPOSE_WINDOW_H
#define TGL_INTERPOSE_WINDOW_H

#include "shadow/calls/call.h"

struct tgl_session;

struct tgl_window {
    const void *display;
    uintptr_t drawable; /* 0 for none; OSMesa's is its buffer */
    bool reads_elsewhere, has_had_drawable;
    unsigned size[2]; /* when it was last known; 0 if never */
};

/* For a call that has made the session's context current. */
void tgl_window_follow(struct tgl_session *session, const struct tgl_call *call);
/* Asks the window system for the size, so only a finding or a picture should. False if the
 * drawable may be gone. */
bool tgl_window_measure(struct tgl_session *session);
/* What the program's eglGetError gives, where the driver has answered `latest`. */
int64_t tgl_window_release_error(int64_t latest);

#endif
