/*
 * The retracer sends no markers between glBegin and glEnd. For a finding there, the capture itself
 * tells the call's number, and whether the call is the program's at all.
 */
#ifndef TGL_INTERPOSE_REPLAY_PAIRS_H
#define TGL_INTERPOSE_REPLAY_PAIRS_H

#include "interpose/contexts/session.h"

/* Call it at each glBegin's marker. From the first, it stands between the shadow and the log. */
void tgl_replay_pair_begins(struct tgl_session *session);

#endif
