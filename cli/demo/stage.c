#include "cli/demo/stage.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <math.h>
#include <stdio.h>

static EGLDisplay display;
static EGLSurface surface;

/* Mesa's surfaceless platform needs no display; other drivers serve the default one. */
static bool open_display(void)
{
    display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (eglInitialize(display, NULL, NULL))
        return true;
    display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
    return eglInitialize(display, NULL, NULL);
}

bool stage_open(void)
{
    static const EGLint needs[] = {EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_SURFACE_TYPE,
                                   EGL_PBUFFER_BIT, EGL_NONE};
    static const EGLint extent[] = {EGL_WIDTH, 256, EGL_HEIGHT, 256, EGL_NONE};
    EGLConfig config;
    EGLint configs = 0;
    if (open_display() && eglBindAPI(EGL_OPENGL_API) &&
        eglChooseConfig(display, needs, &config, 1, &configs) && configs > 0) {
        surface = eglCreatePbufferSurface(display, config, extent);
        EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
        if (surface && context && eglMakeCurrent(display, surface, surface, context))
            return true;
    }
    fputs("texgenlint-demo: EGL gave no desktop GL context; is a driver such as Mesa installed?\n",
          stderr);
    return false;
}

void stage_swap(void)
{
    eglSwapBuffers(display, surface);
}

void stage_close(void)
{
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglTerminate(display);
}

GLuint make_checker_texture(GLubyte red, GLubyte green, GLubyte blue)
{
    const GLubyte texels[4][4] = {
        {red, green, blue, 255}, {0, 0, 0, 255}, {0, 0, 0, 255}, {red, green, blue, 255}};
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    return texture;
}

/* Cuts the unit square into quads, and sends the vertex that each corner stands for. */
static void send_grid(int columns, int rows, void (*send_vertex)(double u, double v))
{
    static const int corners[4][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            for (int i = 0; i < 4; i++)
                send_vertex((double)(column + corners[i][0]) / columns,
                            (double)(row + corners[i][1]) / rows);
        }
    }
}

static void send_torus_vertex(double u, double v)
{
    const double tube = 0.42;
    double around = 2 * M_PI * u;
    double across = 2 * M_PI * v;
    double reach = 1 + tube * cos(across);
    glNormal3d(cos(around) * cos(across), sin(around) * cos(across), sin(across));
    glVertex3d(reach * cos(around), reach * sin(around), tube * sin(across));
}

void send_torus(void)
{
    send_grid(16, 8, send_torus_vertex);
}

static void send_hill_vertex(double u, double v)
{
    glVertex3d(8 * u - 4, 0.6 * sin(6 * u) * cos(5 * v), 4 - 8 * v);
}

void send_hills(void)
{
    send_grid(10, 10, send_hill_vertex);
}

static void send_glyph_vertex(double u, double v)
{
    glTexCoord2d(u, v);
    glVertex2d(u - 0.5, 0.75 * (v - 0.5));
}

void send_glyphs(void)
{
    send_grid(4, 3, send_glyph_vertex);
}
