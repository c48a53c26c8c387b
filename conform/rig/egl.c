#include "conform/rig/rig.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>

#define EGL(name) TGL_FROM(egl, name)

static void *egl;

/* The first that works of: Mesa's surfaceless platform, the first device, the default display. */
static EGLDisplay open_headless(PFNEGLGETPLATFORMDISPLAYEXTPROC get)
{
    PFNEGLQUERYDEVICESEXTPROC list =
        (PFNEGLQUERYDEVICESEXTPROC)EGL(eglGetProcAddress)("eglQueryDevicesEXT");
    EGLDisplay display = get ? get(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL) : NULL;
    if (display && EGL(eglInitialize)(display, NULL, NULL))
        return display;
    EGLDeviceEXT device;
    EGLint count = 0;
    if (get && list && list(1, &device, &count) && count)
        display = get(EGL_PLATFORM_DEVICE_EXT, device, NULL);
    if (display && EGL(eglInitialize)(display, NULL, NULL))
        return display;
    display = EGL(eglGetDisplay)(EGL_DEFAULT_DISPLAY);
    return EGL(eglInitialize)(display, NULL, NULL) ? display : NULL;
}

static EGLDisplay open_egl_display(void)
{
    PFNEGLGETPLATFORMDISPLAYEXTPROC get =
        (PFNEGLGETPLATFORMDISPLAYEXTPROC)EGL(eglGetProcAddress)("eglGetPlatformDisplayEXT");
    if (!tgl_rig.in_window)
        return open_headless(get);
    void *native = tgl_open_display();
    EGLDisplay display = get ? get(EGL_PLATFORM_X11_EXT, native, NULL) : NULL;
    display = display ? display : EGL(eglGetDisplay)((EGLNativeDisplayType)native);
    return EGL(eglInitialize)(display, NULL, NULL) ? display : NULL;
}

/* With 8 bits a colour if there is one. */
static bool choose_config(EGLDisplay display, EGLConfig *config)
{
    EGLint wanted[] = {EGL_RED_SIZE,
                       8,
                       EGL_SURFACE_TYPE,
                       tgl_rig.in_window ? EGL_WINDOW_BIT : EGL_PBUFFER_BIT,
                       EGL_RENDERABLE_TYPE,
                       tgl_rig.is_es ? EGL_OPENGL_ES_BIT : EGL_OPENGL_BIT,
                       EGL_NONE};
    EGLint count = 0;
    return (EGL(eglChooseConfig)(display, wanted, config, 1, &count) && count) ||
           (EGL(eglChooseConfig)(display, wanted + 2, config, 1, &count) && count);
}

static EGLSurface open_surface(EGLDisplay display, EGLConfig config)
{
    static const EGLint size[] = {EGL_WIDTH, TGL_ROW_WIDTH, EGL_HEIGHT, TGL_SLOT_SIDE, EGL_NONE};
    if (!tgl_rig.in_window)
        return EGL(eglCreatePbufferSurface)(display, config, size);
    EGLint visual = 0;
    EGL(eglGetConfigAttrib)(display, config, EGL_NATIVE_VISUAL_ID, &visual);
    EGLNativeWindowType window = (EGLNativeWindowType)tgl_open_window((unsigned long)visual);
    return window ? EGL(eglCreateWindowSurface)(display, config, window, NULL) : NULL;
}

const char *tgl_open_egl(void)
{
    static EGLDisplay display;
    static EGLSurface surface;
    static EGLContext old;
    /* The chosen library may hold only the GL functions. */
    egl = tgl_load_library("libEGL.so.1");
    if (egl && !dlsym(egl, "eglGetDisplay"))
        egl = dlopen("libEGL.so.1", RTLD_NOW);
    if (!egl)
        return dlerror();
    if (tgl_rig.in_window && !tgl_open_display())
        return "the X display could not be opened";
    display = display ? display : open_egl_display();
    if (!display)
        return "no EGL display could be initialized";
    EGLConfig config;
    if (!EGL(eglBindAPI)(tgl_rig.is_es ? EGL_OPENGL_ES_API : EGL_OPENGL_API) ||
        !choose_config(display, &config))
        return tgl_rig.is_es ? "EGL has no configuration for OpenGL ES 1"
                             : "EGL has no configuration for desktop OpenGL";
    surface = surface ? surface : open_surface(display, config);
    if (!surface)
        return "EGL could not make a surface";
    EGLContext context = EGL(eglCreateContext)(display, config, EGL_NO_CONTEXT, NULL);
    if (!context || !EGL(eglMakeCurrent)(display, surface, surface, context))
        return "EGL could not make a context current";
    if (old)
        EGL(eglDestroyContext)(display, old);
    old = context;
    tgl_adopt_context(dlsym(egl, "eglGetProcAddress"));
    return NULL;
}
