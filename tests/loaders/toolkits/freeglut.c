#include "tests/hosts/common/scene.h"

#include <GL/freeglut.h>

static void display(void)
{
    scene_play();
    glutSwapBuffers();
    glutDestroyWindow(glutGetWindow());
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_RGBA | GLUT_DOUBLE);
    glutInitWindowSize(SCENE_SIZE, SCENE_SIZE);
    glutCreateWindow("scene");
    glutDisplayFunc(display);
    glutMainLoop();
    return 0;
}
