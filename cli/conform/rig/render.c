/* Reads coordinates through real rendering: a fragment shader writes them to a float target. */
#include "cli/conform/rig/rig.h"

static void attach(GLuint program, GLenum type, const char *source)
{
    GLuint shader = TGL_GL(glCreateShader)(type);
    TGL_GL(glShaderSource)(shader, 1, &source, NULL);
    TGL_GL(glCompileShader)(shader);
    TGL_GL(glAttachShader)(program, shader);
    TGL_GL(glDeleteShader)(shader);
}

static GLuint link_program(unsigned unit, const char *vertex_shader)
{
    char fragment_shader[64];
    snprintf(fragment_shader, sizeof fragment_shader,
             "void main() { gl_FragColor = gl_TexCoord[%u]; }", unit);
    GLuint program = TGL_GL(glCreateProgram)();
    attach(program, GL_FRAGMENT_SHADER, fragment_shader);
    if (vertex_shader)
        attach(program, GL_VERTEX_SHADER, vertex_shader);
    TGL_GL(glLinkProgram)(program);
    return program;
}

int tgl_render_prepare(unsigned unit, const char *vertex_shader)
{
    if (!tgl_rig.framebuffer) {
        GLuint target;
        TGL_GL(glGenRenderbuffers)(1, &target);
        TGL_GL(glBindRenderbuffer)(GL_RENDERBUFFER, target);
        TGL_GL(glRenderbufferStorage)(GL_RENDERBUFFER, GL_RGBA32F, TGL_SLOTS, 1);
        TGL_GL(glGenFramebuffers)(1, &tgl_rig.framebuffer);
        TGL_GL(glBindFramebuffer)(GL_FRAMEBUFFER, tgl_rig.framebuffer);
        TGL_GL(glFramebufferRenderbuffer)
        (GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, target);
    }
    if (!vertex_shader && !tgl_rig.programs[unit])
        tgl_rig.programs[unit] = link_program(unit, NULL);
    TGL_GL(glUseProgram)
    (vertex_shader ? link_program(unit, vertex_shader) : tgl_rig.programs[unit]);
    TGL_GL(glViewport)(0, 0, TGL_SLOTS, 1);
    return TGL_GL(glCheckFramebufferStatus)(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE &&
           TGL_GL(glGetError)() == GL_NO_ERROR;
}

void tgl_render_start(void)
{
    TGL_GL(glClear)(GL_COLOR_BUFFER_BIT);
}

void tgl_render_finish(GLfloat coords[TGL_SLOTS][4])
{
    TGL_GL(glReadPixels)(0, 0, TGL_SLOTS, 1, GL_RGBA, GL_FLOAT, coords);
}
