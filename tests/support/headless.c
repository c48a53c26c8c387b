#include "tests/support/headless.h"

#include <EGL/eglext.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void require(int succeeded, const char *step)
{
    if (!succeeded) {
        fprintf(stderr, "%s failed: EGL error 0x%x\n", step, (unsigned)eglGetError());
        exit(90);
    }
}

struct headless headless_open_with(EGLenum api, EGLContext share, const EGLint *attributes)
{
    static const EGLint wanted[] = {EGL_SURFACE_TYPE,
                                    EGL_PBUFFER_BIT,
                                    EGL_RENDERABLE_TYPE,
                                    EGL_OPENGL_BIT,
                                    EGL_RED_SIZE,
                                    8,
                                    EGL_ALPHA_SIZE,
                                    8,
                                    EGL_DEPTH_SIZE,
                                    16,
                                    EGL_NONE};
    static const EGLint size[] = {EGL_WIDTH, HEADLESS_SIZE, EGL_HEIGHT, HEADLESS_SIZE, EGL_NONE};
    struct headless window = {0};
    EGLint found = 0;

    window.display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    require(eglInitialize(window.display, NULL, NULL) == EGL_TRUE, "eglInitialize");
    require(eglBindAPI(api) == EGL_TRUE, "eglBindAPI");
    require(eglChooseConfig(window.display, wanted, &window.config, 1, &found) && found,
            "eglChooseConfig");
    window.surface = eglCreatePbufferSurface(window.display, window.config, size);
    window.context = eglCreateContext(window.display, window.config, share, attributes);
    require(window.context != EGL_NO_CONTEXT, "eglCreateContext");
    headless_make_current(&window);
    return window;
}

struct headless headless_open(void)
{
    return headless_open_with(EGL_OPENGL_API, EGL_NO_CONTEXT, NULL);
}

void headless_make_current(const struct headless *window)
{
    require(eglMakeCurrent(window->display, window->surface, window->surface, window->context) ==
                EGL_TRUE,
            "eglMakeCurrent");
}

void headless_swap(void)
{
    eglSwapBuffers(eglGetCurrentDisplay(), eglGetCurrentSurface(EGL_DRAW));
}

unsigned long headless_pixel_hash(void)
{
    unsigned char pixels[HEADLESS_SIZE * HEADLESS_SIZE * 4] = {0};
    glReadPixels(0, 0, HEADLESS_SIZE, HEADLESS_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    unsigned long hash = 5381;
    for (size_t i = 0; i < sizeof pixels; i++)
        hash = hash * 33 + pixels[i];
    return hash;
}

const struct scenario *scenario_find(int argc, char **argv, const struct scenario *scenarios,
                                     size_t count)
{
    for (size_t i = 0; argc > 1 && i < count; i++) {
        if (strcmp(scenarios[i].name, argv[1]) == 0)
            return &scenarios[i];
    }
    fprintf(stderr, "usage: %s SCENARIO, one of:\n", argv[0]);
    for (size_t i = 0; i < count; i++)
        fprintf(stderr, "  %s\n", scenarios[i].name);
    exit(91);
}
