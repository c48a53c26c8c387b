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

#endif
