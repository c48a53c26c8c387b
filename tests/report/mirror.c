/* Plays a scenario, says so, and then ends as its second argument tells it to. */
#include "tests/support/headless.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define REPEATS 30

static void generate(void)
{
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
}

static void texture(void)
{
    static const GLubyte white[] = {255, 255, 255, 255};
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, white);
    glEnable(GL_TEXTURE_2D);
}

static void draw_squares(int count)
{
    for (int i = 0; i < count; i++)
        glRectf(0, 0, 1, 1);
}

static void right(void)
{
    generate();
    texture();
    draw_squares(3);
}

static void idle(void)
{
    generate();
    draw_squares(4);
}

static void idle_and_right(void)
{
    idle();
    right();
}

static void no_draw(void)
{
}

static void spare_context(void)
{
    headless_open();
    right();
}

static void compiling(void)
{
    generate();
    texture();
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    draw_squares(2);
    glEndList();
}

/* Vertex i is at x = -1 - i, with as many digits as a float has. */
static void draw_strip(void)
{
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 768; i++)
        glVertex4f((float)(-1 - i), -1.2345679e-10F * (float)(i % 3 + 1), -1.2345679e-10F, 1);
    glEnd();
}

/* Three findings: one that is certain only at the end, one with a picture, and one that repeats. */
static void wrong(void)
{
    glActiveTexture(GL_TEXTURE1);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glActiveTexture(GL_TEXTURE0);
    right();
    glEnable(GL_TEXTURE_GEN_Q);
    draw_strip();
    glDisable(GL_TEXTURE_GEN_Q);
    for (int i = 0; i < REPEATS; i++) {
        glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
        draw_squares(1);
        headless_swap();
    }
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {{"right", right},
                                                {"idle", idle},
                                                {"idle-and-right", idle_and_right},
                                                {"no-draw", no_draw},
                                                {"spare-context", spare_context},
                                                {"compiling", compiling},
                                                {"wrong", wrong}};
    const char *ending = argc > 2 ? argv[2] : "0";
    const struct scenario *scenario = scenario_find(argc, argv, scenarios, COUNT_OF(scenarios));
    if (strcmp(ending, "resists") == 0)
        signal(SIGTERM, SIG_IGN);
    headless_open();
    scenario->run();
    puts("played");
    fflush(stdout);
    if (strcmp(ending, "killed") == 0)
        raise(SIGKILL);
    if (strcmp(ending, "hangs") == 0 || strcmp(ending, "resists") == 0)
        sleep(300); /* longer than any test, yet one that fails leaves nothing for ever */
    return (int)strtol(ending, NULL, 10);
}
