/* Mesa refuses glXCopyContext. Preloaded, this carries it out for what the scene sets. */
#include <GL/glx.h>

void glXCopyContext(Display *dpy, GLXContext src, GLXContext dst, unsigned long mask)
{
    GLXDrawable drawable = glXGetCurrentDrawable();
    for (GLenum coord = GL_S; coord <= GL_T; coord++) {
        GLfloat mode, plane[4];
        glGetTexGenfv(coord, GL_TEXTURE_GEN_MODE, &mode);
        glGetTexGenfv(coord, GL_OBJECT_PLANE, plane);
        glXMakeContextCurrent(dpy, drawable, drawable, dst);
        if (mask & GL_TEXTURE_BIT) {
            glTexGenf(coord, GL_TEXTURE_GEN_MODE, mode);
            glTexGenfv(coord, GL_OBJECT_PLANE, plane);
        }
        if (mask & (GL_TEXTURE_BIT | GL_ENABLE_BIT)) {
            glEnable(GL_TEXTURE_GEN_S + coord - GL_S);
            glEnable(GL_TEXTURE_2D);
        }
        glXMakeContextCurrent(dpy, drawable, drawable, src);
    }
}
