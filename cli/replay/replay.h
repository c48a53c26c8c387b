/* What `replay` needs beside the check itself: the capture's facts, and a display. */
#ifndef TGL_CLI_REPLAY_REPLAY_H
#define TGL_CLI_REPLAY_REPLAY_H

#include <stdbool.h>
#include <sys/types.h>

struct tgl_capture {
    char *path;     /* the caller frees it */
    char *retracer; /* NULL if the capture has no call of GLX, EGL or the like */
    double frames;
    bool truncated;
};

/* False, after giving the cause and the mend, if the file cannot be replayed. */
bool tgl_capture_examine(const char *path, struct tgl_capture *capture);
/* Whether the file's compressed stream stops before its end. */
bool tgl_capture_is_truncated(const char *path);

/* Sees to it that DISPLAY is set. Returns the private server, 0 if none is needed, or -1. */
pid_t tgl_display_provide(void);
void tgl_display_end(pid_t server);

#endif
