#include "cli/conform/rig/rig.h"

#include <GL/glx.h>

#define GLX(name) TGL_FROM(glx, name)

const char *tgl_open_glx(void)
{
    static const int wanted[] = {GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, None};
    static const int size[] = {GLX_PBUFFER_WIDTH, TGL_SLOTS, GLX_PBUFFER_HEIGHT, 1, None};
    static Display *display;
    static GLXFBConfig *configs;
    static GLXPbuffer surface;
    void *glx = dlopen("libGL.so.1", RTLD_NOW), *x11 = glx ? dlopen("libX11.so.6", RTLD_NOW) : NULL;
    if (!x11)
        return dlerror();
    display = display ? display : TGL_FROM(x11, XOpenDisplay)(NULL);
    if (!display)
        return "the X display could not be opened";
    int count = 0;
    if (!configs)
        configs = GLX(glXChooseFBConfig)(display, DefaultScreen(display), wanted, &count);
    if (!configs)
        return "GLX has no configuration with a pbuffer";
    surface = surface ? surface : GLX(glXCreatePbuffer)(display, configs[0], size);
    GLXContext old = GLX(glXGetCurrentContext)();
    GLXContext context = GLX(glXCreateNewContext)(display, configs[0], GLX_RGBA_TYPE, NULL, True);
    if (!context || !GLX(glXMakeContextCurrent)(display, surface, surface, context))
        return "GLX could not make a context current";
    if (old)
        GLX(glXDestroyContext)(display, old);
    tgl_rig =
        (struct tgl_rig){.lookup = (void *(*)(const char *))dlsym(glx, "glXGetProcAddressARB")};
    return NULL;
}
