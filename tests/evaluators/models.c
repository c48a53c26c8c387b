/* Usage: evaluators_models MODEL
 * Draws a sphere-mapped model into the picture, and then again for its feedback. */
#include "tests/evaluators/feedback.h"

#include <GL/glu.h>
#include <stdio.h>

/* One edge of it is a point, as at the top of the classic teapot's lid. */
static void dome(void)
{
    static const GLfloat points[3][3][3] = {{{0, 0, 4}, {0, 0, 4}, {0, 0, 4}},
                                            {{4, 0, 4}, {4, 4, 4}, {0, 4, 4}},
                                            {{4, 0, 0}, {4, 4, 0}, {0, 4, 0}}};
    glMap2f(GL_MAP2_VERTEX_3, 0, 1, 9, 3, 0, 1, 3, 3, points[0][0]);
    glEnable(GL_MAP2_VERTEX_3);
    glMapGrid2f(6, 0, 1, 6, 0, 1);
    glEvalMesh2(GL_FILL, 0, 6, 0, 6);
    glEvalMesh2(GL_POINT, 0, 0, 0, 6);
}

static void scaled_dome(void)
{
    glPushMatrix();
    glScalef(2, 2, 2);
    dome();
    glPopMatrix();
}

static void dome_without_normals(void)
{
    glDisable(GL_AUTO_NORMAL);
    dome();
}

static void trimmed_nurbs(void)
{
    GLfloat knots[] = {0, 0, 0, 0, 0.5F, 1, 1, 1, 1}, points[5][5][3];
    GLfloat edge[][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
    GLfloat hole[][2] = {{0.3F, 0.3F}, {0.5F, 0.7F}, {0.7F, 0.3F}, {0.3F, 0.3F}};
    for (int u = 0; u < 5; u++) {
        for (int v = 0; v < 5; v++) {
            points[u][v][0] = (GLfloat)(2 * u - 4);
            points[u][v][1] = (GLfloat)(2 * v - 4);
            points[u][v][2] = (GLfloat)(u * v % 3);
        }
    }
    GLUnurbs *nurbs = gluNewNurbsRenderer();
    gluNurbsProperty(nurbs, GLU_SAMPLING_METHOD, GLU_DOMAIN_DISTANCE);
    gluNurbsProperty(nurbs, GLU_U_STEP, 10);
    gluNurbsProperty(nurbs, GLU_V_STEP, 10);
    gluBeginSurface(nurbs);
    gluNurbsSurface(nurbs, 9, knots, 9, knots, 15, 3, points[0][0], 4, 4, GL_MAP2_VERTEX_3);
    for (int trim = 0; trim < 2; trim++) {
        gluBeginTrim(nurbs);
        gluPwlCurve(nurbs, 5 - trim, trim ? hole[0] : edge[0], 2, GLU_MAP1_TRIM_2);
        gluEndTrim(nurbs);
    }
    gluEndSurface(nurbs);
    gluDeleteNurbsRenderer(nurbs);
}

int main(int argc, char **argv)
{
    static const struct scenario models[] = {{"dome", dome},
                                             {"scaled_dome", scaled_dome},
                                             {"dome_without_normals", dome_without_normals},
                                             {"trimmed_nurbs", trimmed_nurbs}};
    const struct scenario *model = scenario_find(argc, argv, models, COUNT_OF(models));
    open_stage();
    generate(GL_SPHERE_MAP, 2);
    glEnable(GL_AUTO_NORMAL);
    model->run();
    printf("picture %lu", headless_pixel_hash());
    start_feedback();
    glPassThrough(0);
    model->run();
    print_feedback();
    return 0;
}
