/* The records of --dump-coords and --trace-calls. */
#ifndef TGL_INTERPOSE_TRACES_H
#define TGL_INTERPOSE_TRACES_H

#include "interpose/contexts/session.h"
#include "interpose/log/log.h"

bool tgl_frame_is_wanted(void);
/* tgl_entry_open_bare, with the frame. */
cJSON *tgl_entry_open_in_frame(struct tgl_entry *entry, const char *type);
void tgl_trace_call(struct tgl_session *session, const struct tgl_call *call, GLenum gl_error);
/* The shadow's observer; `user` is the session. */
void tgl_trace_coords(void *user, const struct tgl_coords_report *report);
/* Numbers the draws that the shadow has counted, in one sequence for all contexts. */
void tgl_number_draws(struct tgl_session *session);

#endif
