/* A context whose camera moves on, frame after frame, under an eye plane that was given once. The
 * scenarios differ in who swaps. */
#include "tests/hosts/common/scene.h"
#include "tests/support/headless.h"

#include <pthread.h>
#include <stdbool.h>

static struct headless painter, other;

static void paint(void)
{
    glTranslatef(0.1F, 0, 0);
    scene_draw();
}

static void *swap_other(void *releases)
{
    headless_make_current(&other);
    headless_swap();
    if (releases)
        eglReleaseThread();
    return NULL;
}

static void by_itself(void)
{
    paint();
    headless_swap();
}

static void by_another(void)
{
    paint();
    swap_other(NULL);
    headless_make_current(&painter);
}

static void by_another_thread(void)
{
    pthread_t thread;
    paint();
    pthread_create(&thread, NULL, swap_other, &other);
    pthread_join(thread, NULL);
    glFlush();
}

static void by_nobody(void)
{
    paint();
    headless_make_current(&other);
    headless_make_current(&painter);
    glFlush();
}

/* Another window's swaps come between the objects of one frame. */
static void by_both(void)
{
    static bool has_shown;
    if (!has_shown) {
        glPushMatrix();
        by_itself();
        glPopMatrix();
    }
    has_shown = true;
    glPushMatrix();
    for (int object = 0; object < 4; object++)
        by_another();
    glPopMatrix();
    headless_swap();
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {{"itself", by_itself},
                                                {"another", by_another},
                                                {"another-thread", by_another_thread},
                                                {"nobody", by_nobody},
                                                {"both", by_both}};
    const struct scenario *scenario = scenario_find(argc, argv, scenarios, COUNT_OF(scenarios));
    other = headless_open();
    painter = headless_open();
    /* As GLFW does, to show an empty window. */
    headless_swap();
    scene_set_up();
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_EYE_LINEAR);
    glTexGenfv(GL_S, GL_EYE_PLANE, (GLfloat[]){1, 0, 0, 0});
    for (int frame = 0; frame < 4; frame++)
        scenario->run();
    return 0;
}
