#include "tests/loaders/windows/window.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <stddef.h>

static EGLDisplay display;
static EGLSurface surface;

static void open_window(void)
{
    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RED_SIZE, 8, EGL_NONE};
    const EGLint size[] = {EGL_WIDTH, SCENE_SIZE, EGL_HEIGHT, SCENE_SIZE, EGL_NONE};
    EGLConfig config = NULL;
    EGLint count = 0;
    display = CALL(eglGetPlatformDisplay)(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    CALL(eglInitialize)(display, NULL, NULL);
    CALL(eglBindAPI)(EGL_OPENGL_API);
    CALL(eglChooseConfig)(display, wanted, &config, 1, &count);
    surface = CALL(eglCreatePbufferSurface)(display, config, size);
    EGLContext context = CALL(eglCreateContext)(display, config, EGL_NO_CONTEXT, NULL);
    require(context && CALL(eglMakeCurrent)(display, surface, surface, context), "eglMakeCurrent");
}

static void close_window(void)
{
    CALL(eglSwapBuffers)(display, surface);
    CALL(eglReleaseThread)();
    CALL(eglTerminate)(display);
}

const struct window egl_window = {open_window, close_window};
