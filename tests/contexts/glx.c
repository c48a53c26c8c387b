/* The life of GLX contexts. */
#include "tests/hosts/common/scene.h"
#include "tests/support/headless.h"

#include <GL/glx.h>
#include <stdio.h>

static Display *display;
static GLXFBConfig config;
static GLXPbuffer surface;
static GLXContext first;

static GLXContext create(GLXContext share)
{
    return glXCreateNewContext(display, config, GLX_RGBA_TYPE, share, True);
}

static void make_current(GLXContext context)
{
    GLXDrawable drawable = context ? surface : None;
    require(glXMakeContextCurrent(display, drawable, drawable, context), "glXMakeContextCurrent");
}

#define EXTENSION(type, name) ((type)glXGetProcAddress((const GLubyte *)(name)))

/* Each way of creating a context takes the shared one in another place. */
static void shared(void)
{
    glNewList(1, GL_COMPILE);
    scene_mistake();
    glEndList();
    const GLXContext contexts[] = {
        create(first),
        glXCreateContext(display, glXGetVisualFromFBConfig(display, config), first, True),
        EXTENSION(PFNGLXCREATECONTEXTATTRIBSARBPROC,
                  "glXCreateContextAttribsARB")(display, config, first, True, (const int[]){None}),
        EXTENSION(PFNGLXCREATECONTEXTWITHCONFIGSGIXPROC,
                  "glXCreateContextWithConfigSGIX")(display, config, GLX_RGBA_TYPE, first, True),
        create(NULL)};
    for (size_t i = 0; i < COUNT_OF(contexts); i++) {
        make_current(contexts[i]);
        glCallList(1);
        printf("error %#x\n", glGetError());
    }
}

static void destroyed(void)
{
    glXDestroyContext(display, first);
    scene_draw();
    scene_mistake();
    scene_print();
    make_current(NULL);
    scene_mistake();
    make_current(create(NULL));
    scene_draw();
    scene_print();
}

static int ignore_error(Display *connection, XErrorEvent *error)
{
    (void)connection;
    printf("X error %d\n", error->error_code);
    return 0;
}

static void copy_and_draw(unsigned long mask)
{
    GLXContext copy = create(NULL);
    XSetErrorHandler(ignore_error);
    glXCopyContext(display, first, copy, mask);
    XSync(display, False);
    make_current(copy);
    scene_draw();
    scene_print();
}

static void copied_texture(void)
{
    copy_and_draw(GL_TEXTURE_BIT);
}

static void copied_enables(void)
{
    copy_and_draw(GL_ENABLE_BIT);
}

static void copied_fog(void)
{
    copy_and_draw(GL_FOG_BIT);
}

static void swapped_unbound(void)
{
    for (int frame = 0; frame < 3; frame++) {
        make_current(first);
        scene_draw();
        make_current(NULL);
        glXSwapBuffers(display, surface);
    }
}

static void display_closed(void)
{
    scene_draw();
    XCloseDisplay(display);
    printf("current %d\n", glXGetCurrentContext() != NULL);
    scene_mistake();
}

static void font_replaces_list(void)
{
    glNewList(1, GL_COMPILE);
    scene_mistake();
    glEndList();
    glNewList(2, GL_COMPILE);
    scene_mistake();
    glEndList();
    glXUseXFont(XLoadFont(display, "fixed"), 'a', 1, 1);
    for (GLuint list = 1; list <= 2; list++) {
        glCallList(list);
        printf("error %#x\n", glGetError());
    }
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {{"shared", shared},
                                                {"destroyed", destroyed},
                                                {"swapped-unbound", swapped_unbound},
                                                {"display-closed", display_closed},
                                                {"font-replaces-list", font_replaces_list},
                                                {"copied-texture", copied_texture},
                                                {"copied-enables", copied_enables},
                                                {"copied-fog", copied_fog}};
    const int wanted[] = {GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT | GLX_WINDOW_BIT, None};
    const int size[] = {GLX_PBUFFER_WIDTH, SCENE_SIZE, GLX_PBUFFER_HEIGHT, SCENE_SIZE, None};
    const struct scenario *scenario = scenario_find(argc, argv, scenarios, COUNT_OF(scenarios));
    int count = 0;
    display = XOpenDisplay(NULL);
    require(display != NULL, "XOpenDisplay");
    GLXFBConfig *configs = glXChooseFBConfig(display, DefaultScreen(display), wanted, &count);
    require(count > 0, "glXChooseFBConfig");
    config = configs[0];
    surface = glXCreatePbuffer(display, config, size);
    first = create(NULL);
    make_current(first);
    scene_set_up();
    scenario->run();
    return 0;
}
