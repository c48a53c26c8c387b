#include "conform/rig/rig.h"

static void attach(GLuint program, GLenum type, const char *source)
{
    GLuint shader = TGL_GL(glCreateShader)(type);
    TGL_GL(glShaderSource)(shader, 1, &source, NULL);
    TGL_GL(glCompileShader)(shader);
    TGL_GL(glAttachShader)(program, shader);
}

/* Links them first, unless `program` has a name already. */
bool tgl_use_shaders(const char *vertex_shader, const char *fragment_shader, GLuint *program)
{
    GLint linked = GL_FALSE;
    if (!*program) {
        *program = TGL_GL(glCreateProgram)();
        attach(*program, GL_FRAGMENT_SHADER, fragment_shader);
        if (vertex_shader)
            attach(*program, GL_VERTEX_SHADER, vertex_shader);
        TGL_GL(glLinkProgram)(*program);
    }
    TGL_GL(glGetProgramiv)(*program, GL_LINK_STATUS, &linked);
    if (linked)
        TGL_GL(glUseProgram)(*program);
    tgl_gl_drain(&tgl_rig.gl);
    return linked;
}
