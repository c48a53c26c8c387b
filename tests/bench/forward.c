/* The floor: a library to preload that only passes on the calls that the workloads repeat. */
#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <dlfcn.h>

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define FORWARD(name, parameters, arguments)                                                       \
    static void(*real_##name) parameters;                                                          \
    static __attribute__((constructor)) void find_##name(void)                                     \
    {                                                                                              \
        real_##name = (void(*) parameters)dlsym(RTLD_NEXT, #name);                                 \
    }                                                                                              \
    __attribute__((visibility("default"))) void name parameters                                    \
    {                                                                                              \
        real_##name arguments;                                                                     \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

FORWARD(glBegin, (GLenum mode), (mode))
FORWARD(glEnd, (void), ())
FORWARD(glNormal3fv, (const GLfloat *v), (v))
FORWARD(glVertex3fv, (const GLfloat *v), (v))
FORWARD(glCallList, (GLuint list), (list))
FORWARD(glDrawArrays, (GLenum mode, GLint first, GLsizei count), (mode, first, count))
FORWARD(glPushMatrix, (void), ())
FORWARD(glPopMatrix, (void), ())
FORWARD(glTranslatef, (GLfloat x, GLfloat y, GLfloat z), (x, y, z))
FORWARD(glRotatef, (GLfloat angle, GLfloat x, GLfloat y, GLfloat z), (angle, x, y, z))
FORWARD(glTexGenfv, (GLenum coord, GLenum pname, const GLfloat *params), (coord, pname, params))
