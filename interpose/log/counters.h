/* The process's counts, and the summary records that carry them to the log. */
#ifndef TGL_INTERPOSE_COUNTERS_H
#define TGL_INTERPOSE_COUNTERS_H

#include "interpose/contexts/session.h"

/* Counts frames, and writes a summary when one is due. Call it after each call that is flagged
 * quiet, which all those at which a program rests are, and when the counters are behind. */
void tgl_counters_update(struct tgl_session *session, const struct tgl_call *call);

static inline bool tgl_counters_are_behind(const struct tgl_session *session)
{
    return session->has_repeated | session->shadow->lost ||
           tgl_stat(session->shadow, TGL_STAT_DRAWS) != session->draws_seen;
}

/* For what belongs to no context. */
void tgl_counters_skip(enum tgl_skip reason);
/* For a swap made with no context current. */
void tgl_counters_frame(void);
/* Moves a new context's counts into the ledger, and keeps them when it goes. Hold the lock. */
void tgl_counters_adopt(struct tgl_context *shadow);
void tgl_counters_retire(struct tgl_context *shadow);
/* Writes a summary, if there is anything to say. */
void tgl_counters_flush(bool final);
void tgl_counters_start(void);
void tgl_counters_start_in_child(void);

/* Counted from 0 over all contexts, as apitrace does. */
uint64_t tgl_current_frame(void);

#endif
