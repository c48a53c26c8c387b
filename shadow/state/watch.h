/* What the shadow notes for an owner that compares it with the driver. The owner clears it. */
#ifndef TGL_SHADOW_WATCH_H
#define TGL_SHADOW_WATCH_H

#include <stdbool.h>

struct tgl_watch {
    /* Also keeps rounding bounds. */
    bool on;
    unsigned addressed_units; /* whose texgen state or texture matrix a call has addressed */
    bool attribs_popped;
    bool texturing_changed; /* the active unit, a binding or an enable really changed */
    bool texture_matrix_changed, texture_matrix_popped;
    unsigned open_queries; /* a bit for each kind of query or conditional rendering in progress */
};

#endif
