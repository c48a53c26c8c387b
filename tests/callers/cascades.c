/* Single mistakes that raise many errors, and errors that only happen to be neighbours. */
#include "tests/support/headless.h"

static void forgotten_end(void)
{
    glBegin(GL_POINTS);
    glEnable(GL_TEXTURE_2D); /* first after the open glBegin */
    glBindTexture(GL_TEXTURE_2D, 1);
    glPushMatrix();
    glBegin(GL_LINES);
    glEnd();
    glPopMatrix();
}

static void wrong_primitive(void)
{
    glBegin(GL_LINE); /* no primitive */
    glEnd();
}

static void too_deep(void)
{
    GLint depth = 0;
    glMatrixMode(GL_PROJECTION);
    glGetIntegerv(GL_MAX_PROJECTION_STACK_DEPTH, &depth);
    for (int i = 0; i < depth; i++)
        glPushMatrix(); /* one too many */
    for (int i = 0; i < depth; i++)
        glPopMatrix();
}

static void unrelated(void)
{
    glBegin(GL_POINTS);
    glEnable(GL_TEXTURE_2D);
    glEnd();
    glBegin(GL_POINTS);
    glDisable(GL_TEXTURE_2D);
    glEnd();
    glBegin(GL_LINE);
    headless_swap();
    glEnd();
    glPopMatrix();
}

static void reflect(GLenum coord)
{
    glTexGeni(coord, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP); /* in the helper */
}

static void many_callers(void)
{
    reflect(GL_R); /* first caller */
    for (int i = 0; i < 3; i++)
        reflect(GL_R); /* second caller */
    reflect(GL_Q);     /* third caller */
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {{"forgotten-end", forgotten_end},
                                                {"wrong-primitive", wrong_primitive},
                                                {"too-deep", too_deep},
                                                {"unrelated", unrelated},
                                                {"many-callers", many_callers}};
    const struct scenario *scenario = scenario_find(argc, argv, scenarios, COUNT_OF(scenarios));
    headless_open();
    scenario->run();
    return 0;
}
