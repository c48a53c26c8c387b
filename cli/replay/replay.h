/* What `replay` needs beside the check itself: the capture's facts. */
#ifndef TGL_CLI_REPLAY_REPLAY_H
#define TGL_CLI_REPLAY_REPLAY_H

#include <stdbool.h>

struct tgl_capture {
    char *path;     /* the caller frees it */
    char *retracer; /* NULL if the capture has no call of GLX, EGL or the like */
    double frames;
    bool truncated;
};

/* False, after giving the cause and the mend, if the file cannot be replayed. */
bool tgl_capture_examine(const char *path, struct tgl_capture *capture);
/* By its name or its first bytes, where a log would do as well. */
bool tgl_looks_like_capture(const char *path);
/* Whether the file's compressed stream stops before its end. */
bool tgl_capture_is_truncated(const char *path);

#endif
