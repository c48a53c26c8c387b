/* Writing to files from inside a host that must not notice. */
#ifndef TGL_INTERPOSE_APPEND_H
#define TGL_INTERPOSE_APPEND_H

#include <sys/types.h>

/* Appends the whole line or none of it, and gives 0 or an errno. `offset` is where it went, or -1.
 */
int tgl_append_line(const char *path, const char *line, off_t *offset);
/* Replaces text of the same length, if it is still there. That needs no free space. */
void tgl_overwrite(const char *path, off_t offset, const char *before, const char *after);

void tgl_remember_stderr(void);
/* Stays silent if descriptor 2 has become another file since tgl_remember_stderr. */
void tgl_write_stderr(const char *line);

#endif
