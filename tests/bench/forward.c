/* The floor: a library to preload that only passes on the calls that the workloads repeat. */
#include "tests/bench/wrap.h"

#define FORWARD(name, parameters, arguments) WRAP(name, parameters, arguments, (void)0)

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
