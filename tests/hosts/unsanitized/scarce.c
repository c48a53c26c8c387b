/* Usage: host_scarce FIRST COUNT
 * Refuses COUNT allocations from the FIRST on. The driver is idle, so they are all the shim's. */
#include "tests/hosts/common/scene.h"
#include "tests/support/headless.h"

#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void *__libc_memalign(size_t alignment, size_t size);

static long first, count, asked;

static bool refuses(void)
{
    bool refused = asked >= first && asked - first < count;
    asked++;
    if (refused)
        errno = ENOMEM;
    return refused;
}

void *malloc(size_t size)
{
    return refuses() ? NULL : __libc_malloc(size);
}

void *calloc(size_t nmemb, size_t size)
{
    return refuses() ? NULL : __libc_calloc(nmemb, size);
}

void *realloc(void *ptr, size_t size)
{
    return refuses() ? NULL : __libc_realloc(ptr, size);
}

void *aligned_alloc(size_t alignment, size_t size)
{
    return refuses() ? NULL : __libc_memalign(alignment, size);
}

static void work(void)
{
    static const GLfloat points[2 * 64] = {1, 1};
    headless_open();
    scene_set_up();
    glPushMatrix();
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glNewList(1, GL_COMPILE_AND_EXECUTE);
    scene_draw();
    glEndList();
    glCallList(1);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof points, points, GL_STATIC_DRAW);
    glVertexPointer(2, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnable(GL_TEXTURE_GEN_Q);
    glDrawArrays(GL_POINTS, 0, 64);
    glPopAttrib();
    glPopMatrix();
    scene_mistake();
    headless_swap();
}

int main(int argc, char **argv)
{
    require(argc == 3, "reading the arguments");
    puts("started");
    errno = EXDEV;
    asked = 0;
    first = strtol(argv[1], NULL, 10);
    count = strtol(argv[2], NULL, 10);
    work();
    printf("errno %d\n", errno);
    fprintf(stderr, "asked %ld\n", asked);
    return 0;
}
