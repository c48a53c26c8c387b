/* Contexts of each version and profile. Each step prints the driver's own verdict. */
#include "tests/support/headless.h"

#include <stdio.h>

static void tell(const char *step)
{
    printf("%s %#x\n", step, glGetError());
}

static void open_context(EGLenum api, const EGLint *attributes)
{
    headless_open_with(api, EGL_NO_CONTEXT, attributes);
    tell("opened");
    printf("%s\n", glGetString(GL_VERSION));
}

static GLint integer(GLenum name)
{
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

static void plain(void)
{
    open_context(EGL_OPENGL_API, NULL);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_TEXTURE_GEN_S);
    glRectf(-1, -1, 1, 1);
    tell("drawn");
}

static void limits(void)
{
    open_context(EGL_OPENGL_API, NULL);
    for (GLint depth = 1; depth < integer(GL_MAX_MODELVIEW_STACK_DEPTH); depth++)
        glPushMatrix();
    for (GLint depth = 0; depth < integer(GL_MAX_ATTRIB_STACK_DEPTH); depth++)
        glPushAttrib(GL_FOG_BIT);
    GLenum missing_unit = GL_TEXTURE0 + (GLenum)integer(GL_MAX_TEXTURE_COORDS);
    glActiveTexture(missing_unit - 1);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR);
    tell("at the limits");
    glPushMatrix(); /* one matrix too many */
    tell("matrix");
    glPushAttrib(GL_FOG_BIT); /* one attribute too many */
    tell("attribute");
    glActiveTexture(missing_unit);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR); /* one unit too many */
    tell("unit");
}

/* With a second argument, the program also tries texgen. */
static int tries_texgen;

static void draw_modern(EGLenum api, const EGLint *attributes)
{
    open_context(api, attributes);
    glDrawArrays(GL_POINTS, 0, 0);
    tell("drawn");
    if (tries_texgen)
        glEnable(GL_TEXTURE_GEN_S); /* removed */
    tell("ended");
}

static void core(void)
{
    draw_modern(EGL_OPENGL_API, (const EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 3,
                                                 EGL_CONTEXT_MINOR_VERSION, 3, EGL_NONE});
}

static void forward_compatible(void)
{
    draw_modern(EGL_OPENGL_API,
                (const EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 3,
                                 EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE, EGL_TRUE, EGL_NONE});
}

static void es1(void)
{
    draw_modern(EGL_OPENGL_ES_API, NULL);
}

static void es2(void)
{
    draw_modern(EGL_OPENGL_ES_API, (const EGLint[]){EGL_CONTEXT_MAJOR_VERSION, 2, EGL_NONE});
}

static void es_and_desktop(void)
{
    es2();
    plain();
}

static void none(void)
{
    glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glBegin(GL_POINTS);
    glVertex2f(0, 0);
    tell("no context");
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {{"plain", plain},
                                                {"limits", limits},
                                                {"core", core},
                                                {"forward-compatible", forward_compatible},
                                                {"es1", es1},
                                                {"es2", es2},
                                                {"es-and-desktop", es_and_desktop},
                                                {"none", none}};
    tries_texgen = argc > 2;
    scenario_find(argc, argv, scenarios, COUNT_OF(scenarios))->run();
    return 0;
}
