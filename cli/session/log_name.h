/* A log's name as the shim reads it: %p is the process id and %% a percent sign. */
#ifndef TGL_CLI_SESSION_LOG_NAME_H
#define TGL_CLI_SESSION_LOG_NAME_H

#include <stdbool.h>

/* The caller frees each result. */

/* The name, made absolute so that it outlasts a chdir. NULL if there is no working folder. */
char *tgl_log_name_absolute(const char *name);
/* The name that stands for exactly this path. */
char *tgl_log_name_quote(const char *path);
/* The file of this process. */
char *tgl_log_name_own(const char *name);
/* What the files of all processes match, without their folder, for fnmatch with FNM_EXTMATCH. */
char *tgl_log_name_pattern(const char *name);

bool tgl_log_name_is_per_process(const char *name);

#endif
