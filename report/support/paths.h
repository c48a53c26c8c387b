/* Paths that come from logs and from debug information. */
#ifndef TGL_REPORT_SUPPORT_PATHS_H
#define TGL_REPORT_SUPPORT_PATHS_H

#include <stdbool.h>

const char *tgl_base_name(const char *path);
/* A copy without "." and "x/.." parts. The caller frees it. */
char *tgl_tidy_path(const char *path);
/* The part of `path` below `folder`, or NULL. */
const char *tgl_path_below(const char *path, const char *folder);
/* What starts a program or a thread differs between machines, and says nothing of a call. */
bool tgl_is_c_library(const char *module);
bool tgl_is_system_library(const char *module);
bool tgl_is_regular_file(const char *path);
/* A descriptor, or -1. A FIFO or device is never opened, as that could block or have effects. */
int tgl_open_regular_file(const char *path);

#endif
