/* A program for `run` to check: right or wrong, brief or endless. */
#include "tests/support/headless.h"

#include <stdio.h>
#include <unistd.h>

static void clean(void)
{
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
    for (int frame = 0; frame < 3; frame++) {
        glRectf(0, 0, 1, 1);
        headless_swap();
    }
}

static void wrong(void)
{
    clean();
    glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP); /* the mistake */
}

static void other_wrong(void)
{
    clean();
    glTexGeni(GL_TEXTURE_2D, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR);
}

static void endless(void)
{
    wrong();
    printf("ready %d\n", (int)getpid());
    fflush(stdout);
    sleep(100); /* longer than any test, yet one that fails leaves nothing for ever */
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {
        {"clean", clean}, {"wrong", wrong}, {"other-wrong", other_wrong}, {"endless", endless}};
    const struct scenario *scenario = scenario_find(argc, argv, scenarios, COUNT_OF(scenarios));
    headless_open();
    scenario->run();
    puts("done");
    return 0;
}
