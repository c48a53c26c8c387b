/* A library that makes its calls far from the program's. */
#include <GL/gl.h>

void engine_render(int depth);

static void traverse(int depth)
{
    if (depth)
        traverse(depth - 1);
    else
        glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
}

void engine_render(int depth)
{
    traverse(depth);
}
