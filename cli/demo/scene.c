/* A small scene with four typical texgen mistakes. Only the first of them raises a GL error. */
#include "cli/demo/stage.h"

#include <stdlib.h>

enum {
    FRAMES = 30
};

static struct textures textures;

static void use_sphere_map(void)
{
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    /* Mistake: a sphere map has no third coordinate. */
    glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
}

static void draw_terrain(void)
{
    static const GLfloat east[4] = {0.125f, 0, 0, 0.5f};
    static const GLfloat north[4] = {0, 0, -0.125f, 0.5f};
    glPushAttrib(GL_TEXTURE_BIT);
    glBindTexture(GL_TEXTURE_2D, textures.grass);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    /* Mistake: object-linear generation reads GL_OBJECT_PLANE. */
    glTexGenfv(GL_S, GL_EYE_PLANE, east);
    glTexGenfv(GL_T, GL_EYE_PLANE, north);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
    glBegin(GL_QUADS);
    send_hills();
    glEnd();
    glPopAttrib();
}

static void draw_trophy(int frame)
{
    glBindTexture(GL_TEXTURE_2D, textures.chrome);
    use_sphere_map();
    glPushMatrix();
    glTranslated(-1, 2.2, 0.5);
    glRotated(-50 + 3.0 * frame, 1, 0.8, 0);
    /* Mistake: this shortens the normals, and GL_NORMALIZE is off. */
    glScaled(1.5, 1.5, 1.5);
    glBegin(GL_QUADS);
    send_torus();
    glEnd();
    glPopMatrix();
}

/* Mistake: the trophy's sphere map is still on. */
static void draw_hud(void)
{
    glLoadIdentity();
    glTranslated(1.1, 0.85, -3.5);
    glBindTexture(GL_TEXTURE_2D, textures.font);
    glBegin(GL_QUADS);
    send_glyphs();
    glEnd();
}

static void draw_frame(int frame)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glLoadIdentity();
    glTranslated(0, -0.8, -13);
    glRotated(30, 1, 0, 0);
    draw_terrain();
    draw_trophy(frame);
    draw_hud();
}

int main(void)
{
    if (!stage_open())
        return EXIT_FAILURE;
    textures = make_textures();
    glClearColor(0.45F, 0.62F, 0.85F, 1);
    glEnable(GL_DEPTH_TEST);
    glEnable(GL_TEXTURE_2D);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.5, 0.5, -0.375, 0.375, 1, 50);
    glMatrixMode(GL_MODELVIEW);
    for (int frame = 0; frame < FRAMES; frame++) {
        draw_frame(frame);
        stage_swap();
    }
    stage_close();
    return EXIT_SUCCESS;
}
