/* The life of EGL contexts. A draw has texgen exactly when its own context was set up. */
#include "tests/hosts/common/scene.h"
#include "tests/support/headless.h"

#include <pthread.h>
#include <stdio.h>

static struct headless first;

static void draw_and_print(void)
{
    scene_draw();
    scene_print();
}

static void release(void)
{
    eglMakeCurrent(first.display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
}

static void switching(void)
{
    headless_open();
    draw_and_print();
    headless_make_current(&first);
    draw_and_print();
}

static void failed_switch(void)
{
    EGLContext other = eglCreateContext(first.display, first.config, EGL_NO_CONTEXT, NULL);
    printf("%u\n", eglMakeCurrent(first.display, first.surface, EGL_NO_SURFACE, other));
    printf("%u\n", eglDestroyContext(EGL_NO_DISPLAY, first.context));
    printf("%#x\n", (unsigned)eglGetError());
    draw_and_print();
}

static void use_objects_of_first(EGLContext share)
{
    static const GLfloat corners[] = {-1, -1, 1, -1, 0, 1};
    glNewList(1, GL_COMPILE);
    scene_mistake();
    glEndList();
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    headless_open_with(EGL_OPENGL_API, share, NULL);
    eglDestroyContext(first.display, first.context);
    scene_set_up();
    glCallList(1);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    if (share)
        glDrawArrays(GL_TRIANGLES, 0, 3);
    scene_print();
}

static void shared(void)
{
    use_objects_of_first(first.context);
}

static void unshared(void)
{
    use_objects_of_first(EGL_NO_CONTEXT);
}

static void released(void)
{
    release();
    scene_mistake();
    headless_make_current(&first);
    draw_and_print();
}

static void thread_released(void)
{
    eglReleaseThread();
    scene_mistake();
    headless_make_current(&first);
    draw_and_print();
}

/* The context lives until it is released, and its address may then be used again. */
static void outlive(void)
{
    scene_draw();
    scene_mistake();
    printf("error %#x\n", glGetError());
    release();
    for (int i = 0; i < 3; i++) {
        struct headless next = headless_open();
        draw_and_print();
        eglDestroyContext(next.display, next.context);
    }
}

static void destroyed(void)
{
    eglDestroyContext(first.display, first.context);
    outlive();
}

static void terminated(void)
{
    eglTerminate(first.display);
    outlive();
}

static void *borrow(void *takes_context)
{
    if (takes_context)
        headless_make_current(&first);
    scene_mistake();
    if (takes_context) {
        draw_and_print();
        release();
    }
    return NULL;
}

static void handed_over(void)
{
    pthread_t thread;
    pthread_create(&thread, NULL, borrow, NULL);
    pthread_join(thread, NULL);
    release();
    pthread_create(&thread, NULL, borrow, &first);
    pthread_join(thread, NULL);
    headless_make_current(&first);
    draw_and_print();
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {
        {"switching", switching},    {"failed-switch", failed_switch},
        {"shared", shared},          {"unshared", unshared},
        {"released", released},      {"thread-released", thread_released},
        {"destroyed", destroyed},    {"terminated", terminated},
        {"handed-over", handed_over}};
    const struct scenario *scenario = scenario_find(argc, argv, scenarios, COUNT_OF(scenarios));
    first = headless_open();
    scene_set_up();
    scenario->run();
    return 0;
}
