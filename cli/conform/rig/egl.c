#include "cli/conform/rig/rig.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>

#define EGL(name) TGL_FROM(egl, name)

static void *egl;

/* The first that works of: Mesa's surfaceless platform, the first device, the default display. */
static EGLDisplay open_display(void)
{
    PFNEGLGETPLATFORMDISPLAYEXTPROC get =
        (PFNEGLGETPLATFORMDISPLAYEXTPROC)EGL(eglGetProcAddress)("eglGetPlatformDisplayEXT");
    PFNEGLQUERYDEVICESEXTPROC list =
        (PFNEGLQUERYDEVICESEXTPROC)EGL(eglGetProcAddress)("eglQueryDevicesEXT");
    EGLDisplay display = get ? get(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL) : NULL;
    if (EGL(eglInitialize)(display, NULL, NULL))
        return display;
    EGLDeviceEXT device;
    EGLint count = 0;
    if (get && list && list(1, &device, &count) && count)
        display = get(EGL_PLATFORM_DEVICE_EXT, device, NULL);
    if (EGL(eglInitialize)(display, NULL, NULL))
        return display;
    display = EGL(eglGetDisplay)(EGL_DEFAULT_DISPLAY);
    return EGL(eglInitialize)(display, NULL, NULL) ? display : NULL;
}

const char *tgl_open_egl(void)
{
    static const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                                    EGL_OPENGL_BIT, EGL_NONE};
    static const EGLint size[] = {EGL_WIDTH, TGL_SLOTS, EGL_HEIGHT, 1, EGL_NONE};
    static EGLDisplay display;
    static EGLSurface surface;
    egl = dlopen("libEGL.so.1", RTLD_NOW);
    if (!egl)
        return dlerror();
    display = display ? display : open_display();
    if (!display)
        return "no EGL display could be initialized";
    EGLConfig config;
    EGLint count = 0;
    if (!EGL(eglBindAPI)(EGL_OPENGL_API) ||
        !EGL(eglChooseConfig)(display, wanted, &config, 1, &count) || !count)
        return "EGL has no configuration for desktop OpenGL with a pbuffer";
    surface = surface ? surface : EGL(eglCreatePbufferSurface)(display, config, size);
    EGLContext old = EGL(eglGetCurrentContext)();
    EGLContext context = EGL(eglCreateContext)(display, config, EGL_NO_CONTEXT, NULL);
    if (!context || !EGL(eglMakeCurrent)(display, surface, surface, context))
        return "EGL could not make a context current";
    if (old)
        EGL(eglDestroyContext)(display, old);
    tgl_rig = (struct tgl_rig){.lookup = (void *(*)(const char *))dlsym(egl, "eglGetProcAddress")};
    return NULL;
}
