/* A layer beneath the shim that does its work by calling GL by name, as gl4es does. */
#include <GL/gl.h>

__attribute__((visibility("default"))) void glVertex2f(GLfloat x, GLfloat y)
{
    glVertex3f(x, y, 0);
}
