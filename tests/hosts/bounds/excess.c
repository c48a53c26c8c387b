/* Asks for absurd amounts of work, which only a driver that does nothing survives. */
#include "tests/hosts/common/scene.h"
#include "tests/support/headless.h"

#include <limits.h>
#include <pthread.h>
#include <stdio.h>
#include <sys/resource.h>

static void use_buffer(GLsizeiptr size)
{
    static const GLfloat corners[] = {-1, -1, 1, -1, 0, 1};
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, size, NULL, GL_STATIC_DRAW);
    glBufferSubData(GL_ARRAY_BUFFER, 0, sizeof corners, corners);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
}

static void huge_counts(void)
{
    use_buffer(24);
    glDrawArrays(GL_POINTS, 0, INT_MAX);
    glDrawArraysInstanced(GL_POINTS, 0, 3, INT_MAX);
    glDrawArrays(GL_POINTS, 0, 1 << 25);
    glDrawArrays(GL_POINTS, INT_MAX, 3);
    glDrawArrays(GL_POINTS, 0, INT_MIN);
}

static void wild_indices(void)
{
    static const GLuint wild[] = {0, 1, UINT_MAX}, tame[] = {0, 1, 2};
    use_buffer(24);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, wild);
    glDrawElementsBaseVertex(GL_TRIANGLES, 3, GL_UNSIGNED_INT, tame, INT_MIN);
    glBegin(GL_POINTS);
    glArrayElement(INT_MAX);
    glEnd();
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof tame, tame, GL_STATIC_DRAW);
    glDrawElements(GL_TRIANGLES, 1 << 20, GL_UNSIGNED_INT, NULL);
    glDrawElements(GL_TRIANGLES, 3, GL_UNSIGNED_INT, (const void *)-4);
}

static void wild_indices_in_list(void)
{
    glNewList(1, GL_COMPILE);
    wild_indices();
    glEndList();
    glCallList(1);
    glDeleteLists(1, INT_MAX);
}

static void list_calls_itself(void)
{
    glNewList(1, GL_COMPILE);
    scene_draw();
    glCallList(1);
    glEndList();
    glCallList(1);
}

static void list_calls_itself_twice(void)
{
    glNewList(1, GL_COMPILE);
    glCallList(1);
    glCallList(1);
    glEndList();
    glCallList(1);
}

#define TWICE(call)                                                                                \
    call;                                                                                          \
    call

/* Each of the 8^depth ways down is another stack. */
static void branch_out(int depth)
{
    if (depth == 0) {
        glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_LINEAR);
        return;
    }
    TWICE(TWICE(TWICE(branch_out(depth - 1))));
}

static void many_findings(void)
{
    for (int round = 0; round < 2; round++) {
        branch_out(4);
        branch_out(1);
    }
}

static void huge_buffer(void)
{
    use_buffer(((GLsizeiptr)1 << 30) + 1);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    use_buffer(24);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

static void *end_with_a_context_current(void *made)
{
    *(struct headless *)made = headless_open();
    scene_set_up();
    use_buffer((GLsizeiptr)300 << 20);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    return NULL;
}

/* Together the buffers would pass the cap on geometry. */
static void threads_come_and_go(void)
{
    for (int i = 0; i < 4; i++) {
        pthread_t thread;
        struct headless made;
        pthread_create(&thread, NULL, end_with_a_context_current, &made);
        pthread_join(thread, NULL);
        eglDestroyContext(made.display, made.context);
    }
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {
        {"huge-counts", huge_counts},
        {"wild-indices", wild_indices},
        {"wild-indices-in-list", wild_indices_in_list},
        {"list-calls-itself", list_calls_itself},
        {"list-calls-itself-twice", list_calls_itself_twice},
        {"many-findings", many_findings},
        {"huge-buffer", huge_buffer},
        {"threads-come-and-go", threads_come_and_go}};
    const struct scenario *scenario = scenario_find(argc, argv, scenarios, COUNT_OF(scenarios));
    struct rusage usage;
    headless_open();
    scene_set_up();
    scenario->run();
    getrusage(RUSAGE_SELF, &usage);
    printf("stayed under 256 MiB: %d\n", usage.ru_maxrss < 256 << 10);
    return 0;
}
