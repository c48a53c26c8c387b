/* What poor drivers lack. FAULTY_DRIVER_LIMITS names any number of these, with commas between. */
#include "tests/faulty_driver/faulty.h"

#include <EGL/egl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const EGLint bad_attributes[] = {EGL_BAD_ACCESS, 0, EGL_NONE};

static EGLSurface create_pbuffer(EGLDisplay display, EGLConfig config, const EGLint *attributes)
{
    if (limited("crashing-pbuffers"))
        raise(SIGSEGV);
    return MESA(eglCreatePbufferSurface)(display, config,
                                         limited("no-pbuffers") ? bad_attributes : attributes);
}

static EGLContext create_context(EGLDisplay display, EGLConfig config, EGLContext share,
                                 const EGLint *attributes)
{
    static bool has_one;
    EGLContext context = MESA(eglCreateContext)(
        display, config, share, has_one && limited("one-context") ? bad_attributes : attributes);
    has_one |= context != EGL_NO_CONTEXT;
    return context;
}

static GLint render_mode(GLenum mode)
{
    if (mode == GL_FEEDBACK && limited("feedback-refused")) {
        raise_error();
        return 0;
    }
    if (mode == GL_FEEDBACK && limited("feedback-ignored"))
        return 0;
    bool was_feedback = mesa_integer(GL_RENDER_MODE) == GL_FEEDBACK;
    while (was_feedback && limited("feedback-hangs"))
        pause();
    GLint written = MESA(glRenderMode)(mode);
    return was_feedback && limited("feedback-silent") ? 0 : written;
}

static GLenum stored_as(GLenum format)
{
    return (format == GL_RGBA32F || format == GL_RGBA16F) && limited("8-bit-floats") ? GL_RGBA8
                                                                                     : format;
}

static void renderbuffer_storage(GLenum target, GLenum format, GLsizei width, GLsizei height)
{
    MESA(glRenderbufferStorage)(target, stored_as(format), width, height);
}

static void tex_image(GLenum target, GLint level, GLint stored, GLsizei width, GLsizei height,
                      GLint border, GLenum format, GLenum type, const void *texels)
{
    bool is_along_y =
        target == GL_TEXTURE_CUBE_MAP_POSITIVE_Y || target == GL_TEXTURE_CUBE_MAP_NEGATIVE_Y;
    if (is_along_y && planted("cube-faces-swapped"))
        target = GL_TEXTURE_CUBE_MAP_POSITIVE_Y + GL_TEXTURE_CUBE_MAP_NEGATIVE_Y - target;
    MESA(glTexImage2D)
    (target, level, (GLint)stored_as((GLenum)stored), width, height, border, format, type, texels);
}

/* Mesa cannot be told to withhold this extension. */
static const GLubyte *get_string(GLenum name)
{
    static const char withheld[] = "GL_EXT_framebuffer_object";
    static char fewer[16384];
    const GLubyte *text = MESA(glGetString)(name);
    const char *found = text && limited("gl-1.5") ? strstr((const char *)text, withheld) : NULL;
    if (!found)
        return text;
    snprintf(fewer, sizeof fewer, "%.*s%s", (int)(found - (const char *)text), text,
             found + strlen(withheld));
    return (const GLubyte *)fewer;
}

static void logic_op(GLenum operation)
{
    MESA(glLogicOp)(limited("no-logic-op") ? GL_COPY : operation);
}

const struct replacement limit_replacements[] = {
    {"eglCreatePbufferSurface", (void (*)(void))create_pbuffer},
    {"eglCreateContext", (void (*)(void))create_context},
    {"glRenderMode", (void (*)(void))render_mode},
    {"glRenderbufferStorage", (void (*)(void))renderbuffer_storage},
    {"glRenderbufferStorageEXT", (void (*)(void))renderbuffer_storage},
    {"glTexImage2D", (void (*)(void))tex_image},
    {"glGetString", (void (*)(void))get_string},
    {"glLogicOp", (void (*)(void))logic_op},
    {NULL, NULL},
};
