/* Where draws land: the framebuffer, and the viewport in it. */
#ifndef TGL_SHADOW_TARGET_H
#define TGL_SHADOW_TARGET_H

#include "shadow/gl.h"

struct tgl_target_state {
    /* x, y, width and height. It starts as large as the first drawable, which only the context's
     * owner can know. */
    double viewport[4];
    GLuint draw_framebuffer, read_framebuffer;
};

/* Widens a width and a height, so that a framebuffer of that size holds the viewport. */
void tgl_viewport_reach(const struct tgl_target_state *target, unsigned reach[2]);

#endif
