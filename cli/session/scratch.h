/* A private folder for one check, and the markers in it through which a process can tell of loss.
 */
#ifndef TGL_CLI_SESSION_SCRATCH_H
#define TGL_CLI_SESSION_SCRATCH_H

#include <stdbool.h>

/* A path that LD_PRELOAD can hold, or NULL if no folder can be made. */
char *tgl_scratch_make(void);
void tgl_scratch_remove(const char *scratch);

/* Makes a file named after the variable, and puts its path there. False if it cannot be made. */
bool tgl_marker_place(const char *scratch, const char *variable);
bool tgl_marker_is_taken(const char *scratch, const char *variable);

/* The loader splits LD_PRELOAD at spaces and colons and expands `$`, with no way to quote. */
bool tgl_path_suits_loader(const char *path);

#endif
