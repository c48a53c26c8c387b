/* Needs a display. Each scene makes a mistake of its own, unless MENDED is set. */
#include <GL/glut.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void mirror(void)
{
    glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
}

static void sky(void)
{
    glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
}

static void hud(void)
{
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_LINEAR);
}

static void ground(void)
{
    static const GLubyte white[] = {255, 255, 255, 255};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, white);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
    glRectf(-1, -1, 1, 1);
}

int main(int argc, char **argv)
{
    const char *scene = getenv("MENDED") ? "" : argc > 1 ? argv[1] : "mirror";
    for (int index = 2; index < argc; index++)
        printf("<%s>", argv[index]);
    glutInit(&argc, argv);
    glutCreateWindow("game");
    if (strcmp(scene, "mirror") == 0)
        mirror();
    if (strcmp(scene, "sky") == 0)
        sky();
    if (strcmp(scene, "hud") == 0)
        hud();
    ground();
    glutSwapBuffers();
    return 0;
}
