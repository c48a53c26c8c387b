/* Draws points under a cube map in OpenGL ES 1.1, and prints which face each one shows. */
#include "tests/support/headless.h"

#include "shadow/gl.h"

#include <stdio.h>

#define ONE 0x10000
#define CALL(type, name, ...) ((type)eglGetProcAddress(name))(__VA_ARGS__)

static void make_cube_map(void)
{
    glBindTexture(GL_TEXTURE_CUBE_MAP, 1);
    for (GLubyte face = 0; face < 6; face++)
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA, 1, 1, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, (GLubyte[]){face, 0, 0, 255});
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glEnable(GL_TEXTURE_CUBE_MAP);
}

static void draw_points(void)
{
    static const GLfixed position[] = {ONE / 4, -ONE / 2, ONE / 8};
    static const GLbyte normals[][4] = {{127},     {-128},      {0, 127},
                                        {0, -128}, {0, 0, 127}, {73, 73, -73}};
    glVertexPointer(3, GL_FIXED, 0, position);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
    for (size_t i = 0; i < COUNT_OF(normals); i++) {
        GLubyte pixel[4];
        glNormalPointer(GL_BYTE, 0, normals[i]);
        glDrawArrays(GL_POINTS, 0, 1); /* the draw */
        glReadPixels(HEADLESS_SIZE / 2, HEADLESS_SIZE / 2, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel);
        printf("%u\n", pixel[0]);
    }
}

/* In the initial mode: Mesa 22.3 gives any other to S alone. */
static void right(void)
{
    draw_points();
    glMatrixMode(GL_TEXTURE);
    CALL(PFNGLROTATEXOESPROC, "glRotatex", 100 * ONE, ONE, 0, ONE / 2);
    glMatrixMode(GL_MODELVIEW);
    draw_points();
}

static void normal_map(void)
{
    glTexGeni(GL_TEXTURE_GEN_STR_OES, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    draw_points();
}

static void scaled(void)
{
    CALL(PFNGLSCALEXOESPROC, "glScalex", 2 * ONE, 2 * ONE, 2 * ONE);
    draw_points();
}

static void desktop_habits(void)
{
    glEnable(GL_TEXTURE_GEN_S);
    printf("%#x\n", glGetError());
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    printf("%#x\n", glGetError());
    glTexGeni(GL_TEXTURE_GEN_STR_OES, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    printf("%#x\n", glGetError());
    glTexGenfv(GL_TEXTURE_GEN_STR_OES, GL_EYE_PLANE, (GLfloat[]){1, 0, 0, 0});
    printf("%#x\n", glGetError());
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {{"right", right},
                                                {"normal_map", normal_map},
                                                {"scaled", scaled},
                                                {"desktop_habits", desktop_habits}};
    const struct scenario *scenario = scenario_find(argc, argv, scenarios, COUNT_OF(scenarios));
    headless_open_with(EGL_OPENGL_ES_API, EGL_NO_CONTEXT,
                       (const EGLint[]){EGL_CONTEXT_CLIENT_VERSION, 1, EGL_NONE});
    make_cube_map();
    glEnable(GL_TEXTURE_GEN_STR_OES);
    glPointSize(40);
    glMatrixMode(GL_PROJECTION);
    CALL(PFNGLFRUSTUMFOESPROC, "glFrustumf", -1, 1, -1, 1, 1, 10);
    glMatrixMode(GL_MODELVIEW);
    CALL(PFNGLTRANSLATEXOESPROC, "glTranslatex", 0, ONE / 2, -4 * ONE);
    CALL(PFNGLROTATEXOESPROC, "glRotatex", 25 * ONE, ONE, 2 * ONE, 0);
    scenario->run();
    return 0;
}
