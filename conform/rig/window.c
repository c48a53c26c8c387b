/* An X11 window, for where pbuffers fail. */
#include "conform/rig/rig.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>

#define X11(name) TGL_FROM(x11, name)

static void *x11;
static Display *x_display;

void *tgl_open_display(void)
{
    /* Global, for a GL library that uses it without being linked to it. */
    x11 = x11 ? x11 : dlopen("libX11.so.6", RTLD_NOW | RTLD_GLOBAL);
    if (x11 && !x_display)
        x_display = X11(XOpenDisplay)(NULL);
    return x_display;
}

unsigned long tgl_open_window(unsigned long visual_id)
{
    int count = 0;
    XVisualInfo *info =
        X11(XGetVisualInfo)(x_display, VisualIDMask, &(XVisualInfo){.visualid = visual_id}, &count);
    if (!info)
        return 0;
    /* With no window manager in between, it is there at once, at this size. */
    Window root = RootWindow(x_display, info->screen);
    XSetWindowAttributes attributes = {
        .colormap = X11(XCreateColormap)(x_display, root, info->visual, AllocNone),
        .override_redirect = True};
    Window window =
        X11(XCreateWindow)(x_display, root, 0, tgl_rig.lane * TGL_SLOT_SIDE, TGL_ROW_WIDTH,
                           TGL_SLOT_SIDE, 0, info->depth, InputOutput, info->visual,
                           CWColormap | CWOverrideRedirect | CWBorderPixel, &attributes);
    X11(XFree)(info);
    X11(XMapWindow)(x_display, window);
    X11(XSync)(x_display, False);
    return window;
}
