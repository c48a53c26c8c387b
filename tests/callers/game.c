/* Reaches GL only through libraries. */
#include "tests/support/headless.h"

#include <GL/glu.h>

void engine_render(int depth);

static __attribute__((noinline)) void draw_menu(void)
{
    for (int depth = 20; depth < 30; depth++)
        engine_render(depth); /* the menu */
}

static __attribute__((noinline)) void draw_level(void)
{
    engine_render(20); /* the level */
}

static __attribute__((noinline)) void aim(void)
{
    gluOrtho2D(0, 0, 0, 1); /* no width */
}

static __attribute__((noinline)) void draw_ball(GLUquadric *quadric)
{
    gluSphere(quadric, 1, 4, 4); /* the ball */
}

static void begin_outline(GLenum primitive)
{
    (void)primitive;
    glTexGend(GL_S, GL_EYE_PLANE, 0); /* in the callback */
}

static void tessellate(void)
{
    static GLdouble corners[3][3] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};
    GLUtesselator *tessellator = gluNewTess();
    gluTessCallback(tessellator, GLU_TESS_BEGIN, (void (*)(void))begin_outline);
    gluTessBeginPolygon(tessellator, NULL);
    gluTessBeginContour(tessellator);
    for (int i = 0; i < 3; i++)
        gluTessVertex(tessellator, corners[i], NULL);
    gluTessEndContour(tessellator);
    gluTessEndPolygon(tessellator);
    gluDeleteTess(tessellator);
}

int main(void)
{
    static const GLubyte white[] = {255, 255, 255, 255};
    headless_open();
    draw_menu();
    draw_level();
    aim();
    tessellate();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, white);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_TEXTURE_GEN_Q);
    GLUquadric *quadric = gluNewQuadric();
    draw_ball(quadric);
    gluDeleteQuadric(quadric);
    return 0;
}
