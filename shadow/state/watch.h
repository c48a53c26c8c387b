/* What the shadow notes for an owner that compares it with the driver. */
#ifndef TGL_SHADOW_WATCH_H
#define TGL_SHADOW_WATCH_H

#include <stdbool.h>

struct tgl_watch {
    bool on;               /* keeps rounding bounds */
    unsigned open_queries; /* a bit for each kind of query or conditional rendering in progress */
};

#endif
