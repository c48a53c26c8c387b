/* A mistake in an X window, whose size only the server knows. */
#include "tests/screen/stage.h"
#include "tests/support/headless.h"

#include <GL/glx.h>
#include <stdlib.h>

enum {
    WIDTH = 91,
    HEIGHT = 50
};

static Display *display;
static Window window;
static GLXDrawable drawable;
static GLXFBConfig config;
static GLXContext context;

static void open_window(bool is_double, int samples, unsigned width, unsigned height)
{
    const int wanted[] = {GLX_DOUBLEBUFFER, is_double, GLX_RED_SIZE, 8, GLX_SAMPLES, samples, None};
    int count = 0;
    display = XOpenDisplay(NULL);
    GLXFBConfig *configs = display ? glXChooseFBConfig(display, 0, wanted, &count) : NULL;
    if (!configs || count == 0)
        exit(90);
    config = configs[0];
    XFree((void *)configs);
    XVisualInfo *visual = glXGetVisualFromFBConfig(display, config);
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    drawable = window =
        XCreateWindow(display, root, 0, 0, width, height, 0, visual->depth, InputOutput,
                      visual->visual, CWColormap | CWBorderPixel, &attributes);
    XFree(visual);
    XMapWindow(display, window);
    context = glXCreateNewContext(display, config, GLX_RGBA_TYPE, NULL, True);
}

static void draw(void)
{
    glClear(GL_COLOR_BUFFER_BIT);
    plain_texture(200, 100, 50);
    generate(true);
    glViewport(0, 0, 80, 40);
    glBegin(GL_TRIANGLES);
    glVertex2f(-0.5F, -0.5F);
    glVertex2f(0, -0.5F);
    glVertex2f(-0.5F, 0.5F);
    glVertex2f(0, 0);
    glVertex2f(0, 0.5F);
    glVertex2f(-0.5F, 0.5F);
    glEnd();
}

static void show(void)
{
    glXMakeCurrent(display, drawable, context);
    draw();
    print_box(WIDTH, HEIGHT);
    print_picture(WIDTH, HEIGHT);
    glXSwapBuffers(display, drawable);
}

static void resized(void)
{
    open_window(true, 0, 200, 200);
    glXMakeCurrent(display, drawable, context);
    XResizeWindow(display, window, WIDTH, HEIGHT);
    XSync(display, False);
    glViewport(0, 0, WIDTH, HEIGHT);
    show();
}

static void glx_window(void)
{
    open_window(true, 0, WIDTH, HEIGHT);
    drawable = glXCreateWindow(display, config, window, NULL);
    show();
}

static void multisampled(void)
{
    open_window(true, 4, WIDTH, HEIGHT);
    show();
}

static void single_buffered(void)
{
    open_window(false, 0, WIDTH, HEIGHT);
    show();
}

static void window_gone_at_exit(void)
{
    open_window(true, 0, WIDTH, HEIGHT);
    glXMakeCurrent(display, drawable, context);
    draw();
    XDestroyWindow(display, window);
    XSync(display, False);
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {{"resized", resized},
                                                {"glx-window", glx_window},
                                                {"multisampled", multisampled},
                                                {"single-buffered", single_buffered},
                                                {"window-gone-at-exit", window_gone_at_exit}};
    scenario_find(argc, argv, scenarios, COUNT_OF(scenarios))->run();
    return EXIT_SUCCESS;
}
