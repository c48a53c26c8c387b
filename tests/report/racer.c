/* Makes mistakes at known lines, in ways that an optimizer likes to disguise. */
#include "tests/support/headless.h"

static inline __attribute__((always_inline)) void sphere_map_r(void)
{
    glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP); /* in the helper */
}

static __attribute__((noinline)) void draw_car(void)
{
    sphere_map_r(); /* first caller */
    sphere_map_r(); /* second caller */
    glFlush();
}

static __attribute__((noinline)) void draw_hud(void)
{
    glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP); /* first twin */
    glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP); /* second twin */
#pragma GCC unroll 3
    for (int pass = 0; pass < 3; pass++)
        glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP); /* in the loop */
    glFlush();
}

/* A warning with a sample, state and related sites. */
static __attribute__((noinline)) void draw_shadow(void)
{
    static const GLubyte white[] = {255, 255, 255, 255};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, white);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_TEXTURE_GEN_Q);
    glRectf(0, 0, 1, 1); /* with no q */
    glDisable(GL_TEXTURE_GEN_Q);
}

int main(void)
{
    headless_open();
    draw_car();
    draw_hud();
    draw_shadow();
    headless_swap();
    return 0;
}
