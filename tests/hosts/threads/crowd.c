/* Many threads, each with a context in one share group. */
#include "tests/hosts/common/scene.h"
#include "tests/support/headless.h"

#include <dlfcn.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#define THREADS 6
#define ROUNDS 20
#define COMMON 100 /* the name of the list and of the buffer that all use */

static const GLfloat corners[] = {-1, -1, 1, -1, 0, 1};
static struct headless first;
static pthread_barrier_t all_ready;
static pthread_t threads[THREADS];
static GLuint names[THREADS] = {1, 2, 3, 4, 5, 6};

static struct headless join_group(void)
{
    struct headless own = headless_open_with(EGL_OPENGL_API, first.context, NULL);
    scene_set_up();
    return own;
}

static void compile(GLuint list)
{
    glNewList(list, GL_COMPILE);
    scene_draw();
    glEndList();
}

static void draw_from(GLuint buffer)
{
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

/* Four draws of 14 vertices in all, one mistake and one frame. */
static void play_round(GLuint name)
{
    compile(name);
    glCallList(name);
    glCallList(COMMON);
    glBindBuffer(GL_ARRAY_BUFFER, name);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    draw_from(name);
    draw_from(COMMON);
    scene_mistake();
    headless_swap();
}

static void *share(void *name)
{
    join_group();
    pthread_barrier_wait(&all_ready);
    for (int round = 0; round < ROUNDS; round++)
        play_round(*(GLuint *)name);
    return NULL;
}

static void *churn(void *name)
{
    for (int round = 0; round < ROUNDS; round++) {
        struct headless own = join_group();
        eglDestroyContext(own.display, own.context);
        play_round(*(GLuint *)name);
        eglReleaseThread();
    }
    return NULL;
}

/* What GL then draws is undefined, but it must not crash. */
static void *fight(void *name)
{
    (void)name;
    join_group();
    pthread_barrier_wait(&all_ready);
    for (int round = 0; round < ROUNDS; round++)
        play_round(COMMON);
    return NULL;
}

static void *never_stop(void *name)
{
    join_group();
    play_round(*(GLuint *)name);
    pthread_barrier_wait(&all_ready);
    for (;;)
        play_round(*(GLuint *)name);
    return NULL;
}

/* Keeps the shim's lock and the loader's list busy. It allocates nothing once all are ready, since
 * a sanitizer's allocator does not survive a fork. */
static void *keep_locks_busy(void *name)
{
    join_group();
    for (bool ready = false;; ready = true) {
        scene_mistake();
        require(dlsym(RTLD_DEFAULT, "glTexGeni") != NULL, "dlsym");
        if (!ready)
            pthread_barrier_wait(&all_ready);
    }
    return name;
}

static void *take_first(void *name)
{
    headless_make_current(&first);
    pthread_barrier_wait(&all_ready);
    play_round(*(GLuint *)name);
    return NULL;
}

static void start(void *(*work)(void *), unsigned waiting)
{
    pthread_barrier_init(&all_ready, NULL, waiting);
    for (int i = 0; i < THREADS; i++)
        require(pthread_create(&threads[i], NULL, work, &names[i]) == 0, "pthread_create");
}

static void run(void *(*work)(void *))
{
    start(work, THREADS);
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
}

static void sharing(void)
{
    run(share);
}

static void churning(void)
{
    run(churn);
}

static void fighting(void)
{
    run(fight);
}

static void one_context(void)
{
    run(take_first);
}

static void exiting(void)
{
    start(never_stop, THREADS + 1);
    pthread_barrier_wait(&all_ready);
}

/* A child has no thread to release the locks that were held at the fork. */
static void forking(void)
{
    start(keep_locks_busy, THREADS + 1);
    pthread_barrier_wait(&all_ready);
    for (int child = 0, status; child < ROUNDS; child++) {
        if (fork() == 0) {
            alarm(20);
            glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_LINEAR);
            _exit(0);
        }
        require(wait(&status) > 0 && status == 0, "a child");
    }
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {
        {"sharing", sharing},         {"churning", churning}, {"fighting", fighting},
        {"one-context", one_context}, {"exiting", exiting},   {"forking", forking}};
    const struct scenario *scenario = scenario_find(argc, argv, scenarios, COUNT_OF(scenarios));
    first = headless_open();
    compile(COMMON);
    glBindBuffer(GL_ARRAY_BUFFER, COMMON);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glFinish();
    scenario->run();
    puts("done");
    return 0;
}
