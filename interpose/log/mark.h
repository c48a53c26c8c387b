/* The start record's "intact", which can turn false when nothing can be appended any more. */
#ifndef TGL_INTERPOSE_MARK_H
#define TGL_INTERPOSE_MARK_H

#include <sys/types.h>

/* With its space, `true` can become `false` in place. */
#define TGL_INTACT "\"intact\":true "

/* Until a forked child has a mark of its own, it spoils its parent's. Hold the lock for both. */
void tgl_mark_keep(const char *path, off_t offset);
void tgl_mark_spoil(const char *path);

#endif
