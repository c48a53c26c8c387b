/* Draws, makes the mistake, and then forks, moves or dies. */
#include "tests/hosts/common/scene.h"
#include "tests/support/headless.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static void draw_wrongly(int times)
{
    for (int i = 0; i < times; i++) {
        scene_draw();
        scene_mistake();
    }
}

static void returns(void)
{
}

/* The parent has counts that are not yet in the log. */
static void fork_children(int children, int times)
{
    for (int child = -1; child < children; child++) {
        if (child >= 0 && fork() != 0)
            continue;
        draw_wrongly(child < 0 ? 20 : times);
        if (child >= 0)
            exit(0);
    }
    for (int status; wait(&status) > 0;)
        printf("child %d\n", status);
}

static void forks(void)
{
    fork_children(6, 50);
}

static void forks_idly(void)
{
    fork_children(2, 0);
}

static void forks_and_exits_at_once(void)
{
    for (int i = 0; i < 20; i++)
        glFinish();
    if (fork() == 0) {
        draw_wrongly(1);
        glFinish();
        _exit(0);
    }
    wait(NULL);
}

static void execs(void)
{
    execl(program_invocation_name, program_invocation_name, "returns", NULL);
}

static void moves(void)
{
    require(chdir("elsewhere") == 0 && clearenv() == 0, "moving");
    draw_wrongly(1);
}

static void reuses_descriptors(void)
{
    closefrom(0);
    for (int number = 0; number < 40; number++) {
        char name[16];
        snprintf(name, sizeof name, "own-%d", number);
        require(open(name, O_WRONLY | O_CREAT | O_TRUNC, 0600) == number, "taking a number");
        draw_wrongly(number == 1);
    }
    draw_wrongly(1);
}

static void exits_at_once(void)
{
    _exit(7);
}

static void killed(void)
{
    raise(SIGKILL);
}

static void crashes_in_the_driver(void)
{
    signal(SIGSEGV, SIG_DFL);
    glTexGenfv(GL_S, GL_EYE_PLANE, NULL); /* crashes */
}

static double seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Never swaps. Prints how many of these draws ended over a second before the last one began. */
static void killed_later(void)
{
    double ended[250], began = 0;
    size_t count = 0, old = 0;
    for (; count < COUNT_OF(ended); count++) {
        usleep(10000);
        began = seconds();
        draw_wrongly(1);
        ended[count] = seconds();
    }
    while (old < count && ended[old] < began - 1)
        old++;
    fprintf(stderr, "%zu\n", old);
    killed();
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {
        {"returns", returns},
        {"forks", forks},
        {"forks-idly", forks_idly},
        {"forks-and-exits-at-once", forks_and_exits_at_once},
        {"execs", execs},
        {"moves", moves},
        {"reuses-descriptors", reuses_descriptors},
        {"exits-at-once", exits_at_once},
        {"aborts", abort},
        {"killed", killed},
        {"crashes-in-the-driver", crashes_in_the_driver},
        {"killed-later", killed_later}};
    const struct scenario *scenario = scenario_find(argc, argv, scenarios, COUNT_OF(scenarios));
    headless_open();
    scene_play();
    scenario->run();
    return 0;
}
