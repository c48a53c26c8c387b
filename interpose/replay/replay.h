/* Under apitrace's retracer: the trace's call numbers, and a stand-in for the stack. */
#ifndef TGL_INTERPOSE_REPLAY_H
#define TGL_INTERPOSE_REPLAY_H

#include "interpose/contexts/session.h"

/* What tells a finding from others of its kind, as the end of its variant. */
struct tgl_replay_place {
    char text[160];
};

/* Takes a glDebugMessageInsert call. `session` may be NULL. */
void tgl_replay_marker(struct tgl_session *session, const struct tgl_call *call);
/* `kind` stands for the rule, call and unit. Hold the lock. */
void tgl_replay_place(const struct tgl_session *session, const struct tgl_finding *finding,
                      uint64_t kind, struct tgl_replay_place *place);

#endif
