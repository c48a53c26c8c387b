/* The listeners that tell the log how a context uses texgen. */
#ifndef TGL_INTERPOSE_USAGE_H
#define TGL_INTERPOSE_USAGE_H

#include "interpose/contexts/session.h"

/* Keeps the usage table. With --dump-coords, also logs each draw and what led to it (steps.c). */
void tgl_usage_attach(struct tgl_session *session);
/* At exit: logs the ranges that have grown. */
void tgl_usage_finish(void);

/* `use` points to the key of a use of the latest draw, or to 0. */
void tgl_steps_attach(struct tgl_session *session, const uint64_t *use);

#endif
