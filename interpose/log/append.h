/* Writing to files from inside a host that must not notice. */
#ifndef TGL_INTERPOSE_APPEND_H
#define TGL_INTERPOSE_APPEND_H

#include <stdbool.h>
#include <sys/types.h>

#define TGL_LONGEST_OVERWRITE 160

/* Appends the whole line or none, and gives 0 or an errno. `offset` is where it went, or -1. */
int tgl_append_line(const char *path, const char *line, off_t *offset);
/* Replaces text of the same length, if it is still there. That needs no free space. */
bool tgl_overwrite(const char *path, off_t offset, const char *before, const char *after);
/* Shared and writable, or NULL. */
void *tgl_map_file(const char *path, off_t offset, size_t size);
/* Makes a new file the home of these pages. It is locked for as long as they are mapped. */
bool tgl_move_into_file(const char *path, void *pages, size_t size);

void tgl_remember_stderr(void);
/* Stays silent if descriptor 2 has become another file since tgl_remember_stderr. */
void tgl_write_stderr(const char *line);

#endif
