/* The warnings and notes: legal GL that almost surely draws the wrong thing. */
#ifndef TGL_SHADOW_WARNINGS_H
#define TGL_SHADOW_WARNINGS_H

struct tgl_context;

/* Makes them listen to a new context, which loses track if memory is short. */
void tgl_warnings_attach(struct tgl_context *context);

#endif
