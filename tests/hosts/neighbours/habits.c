/* Changes something for the whole process, then gives the shim much to compute and print. */
#include "tests/hosts/common/scene.h"
#include "tests/support/headless.h"

#include <cJSON.h>
#include <fenv.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

static void work(void)
{
    headless_open();
    observe_begin();
    scene_set_up();
    scene_draw();
    scene_mistake();
    /* A zero normal at the eye, under a modelview with no inverse. */
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glNormal3f(0, 0, 1.5F);
    scene_draw();
    glNormal3f(0, 0, 0);
    glScalef(0, 0, 0);
    glTexGenfv(GL_R, GL_EYE_PLANE, (const GLfloat[]){0, 0, 0.25F, 0});
    scene_draw();
    headless_swap();
    observe_end();
    scene_print();
}

static void comma(void)
{
    require(setlocale(LC_ALL, "") != NULL, "setlocale");
    work();
}

static void comma_in_thread(void)
{
    locale_t own = newlocale(LC_ALL_MASK, "", (locale_t)0);
    require(own && uselocale(own), "uselocale");
    work();
}

static void traps(void)
{
    feenableexcept(FE_ALL_EXCEPT);
    fesetround(FE_UPWARD);
    work();
}

static void signals(void)
{
    sigset_t blocked, pending;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &blocked, NULL);
    signal(SIGXFSZ, SIG_IGN);
    raise(SIGPIPE);
    work();
    sigpending(&pending);
    printf("pending %d\n", sigismember(&pending, SIGPIPE));
}

static unsigned hooked;

static void *count_allocation(size_t size)
{
    hooked++;
    return malloc(size);
}

static void cjson_hooks(void)
{
    cJSON_InitHooks(&(cJSON_Hooks){count_allocation, free});
    const char *text = "[1,?";
    cJSON_Parse(text);
    hooked = 0;
    work();
    printf("%u allocations, error at %td\n", hooked, cJSON_GetErrorPtr() - text);
}

static void *work_in_thread(void *cancelled)
{
    if (!cancelled) {
        work();
        return NULL;
    }
    /* No GL call is a cancellation point. */
    pthread_cancel(pthread_self());
    headless_open();
    scene_set_up();
    scene_draw();
    scene_mistake();
    return NULL;
}

static void run_thread(size_t stack_size, void *cancelled)
{
    pthread_attr_t attributes;
    pthread_t thread;
    void *result;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_size);
    require(pthread_create(&thread, &attributes, work_in_thread, cancelled) == 0, "pthread_create");
    pthread_join(thread, &result);
    printf("cancelled %d\n", result == PTHREAD_CANCELED);
}

static void small_stack(void)
{
    run_thread((size_t)128 << 10, NULL);
}

static void pending_cancel(void)
{
    run_thread((size_t)1 << 20, &hooked);
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {{"plain", work},
                                                {"comma", comma},
                                                {"comma-in-thread", comma_in_thread},
                                                {"traps", traps},
                                                {"signals", signals},
                                                {"cjson-hooks", cjson_hooks},
                                                {"small-stack", small_stack},
                                                {"pending-cancel", pending_cancel}};
    scenario_find(argc, argv, scenarios, COUNT_OF(scenarios))->run();
    return 0;
}
