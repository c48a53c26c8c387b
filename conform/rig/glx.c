#include "conform/rig/rig.h"

#include <GL/glx.h>

#define GLX(name) TGL_FROM(tgl_rig.handle, name)

static GLXDrawable drawable;

static GLXContext open_in_pbuffer(Display *display)
{
    static const int wanted[] = {GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_RED_SIZE, 8, None};
    static const int size[] = {GLX_PBUFFER_WIDTH, TGL_ROW_WIDTH, GLX_PBUFFER_HEIGHT, TGL_SLOT_SIDE,
                               None};
    static GLXFBConfig *configs;
    static int count;
    if (!configs)
        configs = GLX(glXChooseFBConfig)(display, DefaultScreen(display), wanted, &count);
    if (configs && count > 0 && !drawable)
        drawable = GLX(glXCreatePbuffer)(display, configs[0], size);
    if (!drawable)
        return NULL;
    GLXContext context = GLX(glXCreateNewContext)(display, configs[0], GLX_RGBA_TYPE, NULL, True);
    return context && GLX(glXMakeContextCurrent)(display, drawable, drawable, context) ? context
                                                                                       : NULL;
}

/* By the calls of GLX 1.0, as the oldest programs do. */
static GLXContext open_in_window(Display *display)
{
    static int wanted[] = {GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, GLX_RGBA, None};
    static const int first_wish[] = {0, 1, 3};
    static XVisualInfo *visual;
    for (int i = 0; i < 3 && !visual; i++)
        visual = GLX(glXChooseVisual)(display, DefaultScreen(display), wanted + first_wish[i]);
    if (visual && !drawable)
        drawable = tgl_open_window(visual->visualid);
    if (!drawable)
        return NULL;
    GLXContext context = GLX(glXCreateContext)(display, visual, NULL, True);
    return context && GLX(glXMakeCurrent)(display, drawable, context) ? context : NULL;
}

const char *tgl_open_glx(void)
{
    static GLXContext old;
    Display *display = tgl_open_display();
    if (!tgl_load_library("libGL.so.1"))
        return dlerror();
    if (!display)
        return "the X display could not be opened";
    GLXContext context = tgl_rig.in_window ? open_in_window(display) : open_in_pbuffer(display);
    if (!context)
        return drawable ? "GLX could not make a context current" : "GLX could not make a surface";
    if (old)
        GLX(glXDestroyContext)(display, old);
    old = context;
    void *get_proc_address = dlsym(tgl_rig.handle, "glXGetProcAddressARB");
    tgl_adopt_context(get_proc_address ? get_proc_address
                                       : dlsym(tgl_rig.handle, "glXGetProcAddress"));
    return NULL;
}
