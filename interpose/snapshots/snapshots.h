/* --snapshot: which scenes get a picture, and when it is taken. All of these are for the context
 * that is current. */
#ifndef TGL_INTERPOSE_SNAPSHOTS_H
#define TGL_INTERPOSE_SNAPSHOTS_H

#include "interpose/contexts/session.h"

/* After the listeners that raise findings. NULL if there can be no pictures, which a notice tells.
 * It is freed with the shadow. */
struct tgl_snapshots *tgl_snapshots_create(struct tgl_session *session);

/* For a new finding: the id of the scene that the draw is in, or 0. */
uint64_t tgl_snapshots_want(struct tgl_snapshots *snapshots, bool is_provisional);
/* Around each of the program's calls. The shadow sees it in between. */
void tgl_snapshots_before(struct tgl_snapshots *snapshots, const struct tgl_call *call);
void tgl_snapshots_after(struct tgl_snapshots *snapshots, const struct tgl_call *call);
/* Before a call to the window system. */
void tgl_snapshots_before_window_call(struct tgl_snapshots *snapshots, const struct tgl_call *call);
/* The context has been made current, on the drawable that `session->window` now names. */
void tgl_snapshots_resume(struct tgl_snapshots *snapshots);

#endif
