#include "cli/demo/stage.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <math.h>
#include <stdio.h>

#define TEXTURE_SIDE 128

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
    static const EGLint needs[] = {EGL_RENDERABLE_TYPE,
                                   EGL_OPENGL_BIT,
                                   EGL_SURFACE_TYPE,
                                   EGL_PBUFFER_BIT,
                                   EGL_RED_SIZE,
                                   8,
                                   EGL_DEPTH_SIZE,
                                   16,
                                   EGL_NONE};
    static const EGLint extent[] = {EGL_WIDTH, 800, EGL_HEIGHT, 600, EGL_NONE};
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

/* `paint` gives the colour at (s, t). */
static GLuint make_texture(void (*paint)(double s, double t, double colour[3]))
{
    static GLubyte texels[TEXTURE_SIDE][TEXTURE_SIDE][3];
    for (int row = 0; row < TEXTURE_SIDE; row++) {
        for (int column = 0; column < TEXTURE_SIDE; column++) {
            double colour[3];
            paint((column + 0.5) / TEXTURE_SIDE, (row + 0.5) / TEXTURE_SIDE, colour);
            for (int i = 0; i < 3; i++)
                texels[row][column][i] = (GLubyte)(255 * colour[i]);
        }
    }
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, TEXTURE_SIDE, TEXTURE_SIDE, 0, GL_RGB, GL_UNSIGNED_BYTE,
                 texels);
    return texture;
}

static void blend(const double from[3], const double to[3], double part, double colour[3])
{
    for (int i = 0; i < 3; i++)
        colour[i] = from[i] + (to[i] - from[i]) * fmin(fmax(part, 0), 1);
}

/* Patches of meadow. */
static void paint_grass(double s, double t, double colour[3])
{
    double patch = sin(4 * M_PI * s) * sin(4 * M_PI * t);
    blend((double[]){0.16, 0.42, 0.18}, (double[]){0.45, 0.68, 0.25}, 0.5 + 3 * patch, colour);
}

/* A golden ball that mirrors a horizon. */
static void paint_chrome(double s, double t, double colour[3])
{
    double height = t - 0.5 + 0.04 * sin(14 * s);
    if (height > 0)
        blend((double[]){1, 0.97, 0.85}, (double[]){0.85, 0.6, 0.1}, 3 * height, colour);
    else
        blend((double[]){0.25, 0.12, 0.02}, (double[]){0.9, 0.6, 0.15}, -2.5 * height, colour);
}

/* The score: three digits of 3 by 5 dots. */
static void paint_font(double s, double t, double colour[3])
{
    static const char *const rows[] = {"             ", " ### ### ### ", "   # #   # # ",
                                       " ### ### # # ", " #     # # # ", " ### ### ### ",
                                       "             "};
    blend((double[]){0.1, 0.12, 0.3}, (double[]){1, 1, 1},
          rows[(int)(7 * (1 - t))][(int)(13 * s)] == '#', colour);
}

struct textures make_textures(void)
{
    struct textures made;
    made.grass = make_texture(paint_grass);
    made.chrome = make_texture(paint_chrome);
    made.font = make_texture(paint_font);
    return made;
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
    send_grid(32, 16, send_torus_vertex);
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
    glVertex2d(u - 0.5, 0.5 * (v - 0.5));
}

void send_glyphs(void)
{
    send_grid(4, 3, send_glyph_vertex);
}
