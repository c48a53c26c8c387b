#include "tests/loaders/windows/window.h"

#include <GL/glx.h>

static Display *display;
static Window window;
static GLXContext context;

static void open_window(void)
{
    int wanted[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, None};
    display = XOpenDisplay(NULL);
    require(display != NULL, "XOpenDisplay");
    XVisualInfo *visual = CALL(glXChooseVisual)(display, DefaultScreen(display), wanted);
    require(visual != NULL, "glXChooseVisual");
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    window = XCreateWindow(display, root, 0, 0, SCENE_SIZE, SCENE_SIZE, 0, visual->depth,
                           InputOutput, visual->visual, CWColormap | CWBorderPixel, &attributes);
    context = CALL(glXCreateContext)(display, visual, NULL, True);
    require(CALL(glXMakeCurrent)(display, window, context), "glXMakeCurrent");
    XFree(visual);
}

static void close_window(void)
{
    CALL(glXSwapBuffers)(display, window);
    CALL(glXMakeCurrent)(display, None, NULL);
    CALL(glXDestroyContext)(display, context);
    XCloseDisplay(display);
}

const struct window glx_window = {open_window, close_window};
