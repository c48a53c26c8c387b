/* Usage: bench_workloads WORKLOAD [VERTICES [MEGABYTES]]
 * Each line of input asks for so many frames. The answer is a line with their mean time in ns, and
 * the peak memory in KiB. So many MEGABYTES of the heap are touched beforehand. */
#include "tests/bench/clock.h"
#include "tests/support/headless.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/resource.h>

#define SMALL_DRAWS 1000
#define SMALL_DRAW_VERTICES 6

static GLsizei vertex_count = 30000;
static GLfloat (*sphere)[3]; /* a point of the unit sphere is its own normal */
static unsigned frame;

static void build_sphere(void)
{
    static const int corners[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    int columns = 100, rows = vertex_count / 6 / columns + 1;
    sphere = calloc((size_t)vertex_count, sizeof *sphere);
    for (int i = 0; sphere && i < vertex_count; i++) {
        int column = i / 6 % columns + corners[i % 6][0], row = i / 6 / columns + corners[i % 6][1];
        double around = 2 * M_PI * column / columns, down = M_PI * row / rows;
        sphere[i][0] = (GLfloat)(sin(down) * cos(around));
        sphere[i][1] = (GLfloat)(sin(down) * sin(around));
        sphere[i][2] = (GLfloat)cos(down);
    }
}

static void generate(GLint mode)
{
    for (GLenum coord = 0; coord < 2; coord++) {
        glTexGeni(GL_S + coord, GL_TEXTURE_GEN_MODE, mode);
        glEnable(GL_TEXTURE_GEN_S + coord);
    }
}

static void immediate_plain(void)
{
    glBegin(GL_TRIANGLES);
    for (GLsizei i = 0; i < vertex_count; i++) {
        glNormal3fv(sphere[i]);
        glVertex3fv(sphere[i]);
    }
    glEnd();
}

static void immediate(void)
{
    generate(GL_SPHERE_MAP);
    immediate_plain();
}

static void list(void)
{
    if (frame == 0) {
        generate(GL_SPHERE_MAP);
        glNewList(1, GL_COMPILE);
        immediate_plain();
        glEndList();
    }
    glCallList(1);
}

static void upload(GLint mode)
{
    generate(mode);
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, vertex_count * (GLsizeiptr)sizeof *sphere, sphere,
                 GL_STATIC_DRAW);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
    glNormalPointer(GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_NORMAL_ARRAY);
}

static void buffer(void)
{
    if (frame == 0)
        upload(GL_SPHERE_MAP);
    glDrawArrays(GL_TRIANGLES, 0, vertex_count);
}

static void small_draw(int number)
{
    glPushMatrix();
    glTranslatef((GLfloat)(number % 10) * 0.1F - 0.5F, (GLfloat)(number % 7) * 0.1F - 0.3F, 0);
    glRotatef((GLfloat)number, 1, 1, 0);
    glTexGenfv(GL_S, GL_EYE_PLANE, (GLfloat[]){1, 0.5F, 0, (GLfloat)number * 0.01F});
    glDrawArrays(GL_TRIANGLES, number * SMALL_DRAW_VERTICES % vertex_count, SMALL_DRAW_VERTICES);
    glPopMatrix();
}

static void small_draws_with(bool has_t_plane, bool rebinds)
{
    if (frame == 0)
        upload(GL_EYE_LINEAR);
    if (has_t_plane)
        glTexGenfv(GL_T, GL_EYE_PLANE, (GLfloat[]){0, 1, 0.5F, 0});
    for (int number = 0; number < SMALL_DRAWS; number++) {
        if (rebinds)
            glBindTexture(GL_TEXTURE_2D, 0);
        small_draw(number);
    }
}

static void small_draws(void)
{
    small_draws_with(true, false);
}

/* Every draw repeats a warning. */
static void small_draws_warned(void)
{
    small_draws_with(false, false);
}

/* Any call that does more than place the object has each draw worked out anew. */
static void small_draws_rebound(void)
{
    small_draws_with(true, true);
}

/* For very long runs: new objects and a repeated mistake in every frame. */
static void churn(void)
{
    GLuint name = 2 + frame;
    if (frame == 0)
        upload(GL_EYE_LINEAR);
    glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glNewList(name, GL_COMPILE);
    glTranslatef(0, 0, 0.1F);
    glEndList();
    glCallList(name);
    glDeleteLists(name, 1);
    small_draw((int)(frame % SMALL_DRAWS));
}

static void take_turn(const struct scenario *workload, unsigned frames)
{
    double start = now_ns();
    for (unsigned end = frame + frames; frame < end; frame++) {
        glClear(GL_COLOR_BUFFER_BIT);
        glLoadIdentity();
        glTranslatef(0, 0, -4);
        glRotatef((GLfloat)(frame % 360), 0, 1, 0);
        workload->run();
        glFinish();
        headless_swap();
    }
    double elapsed = now_ns() - start;
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("%.1f %ld\n", elapsed / frames, usage.ru_maxrss);
    fflush(stdout);
}

static void touch_heap(size_t bytes)
{
    volatile char *heap = malloc(bytes);
    for (size_t i = 0; heap && i < bytes; i += 4096)
        heap[i] = 0;
    free((void *)heap);
}

int main(int argc, char **argv)
{
    static const struct scenario workloads[] = {{"immediate", immediate},
                                                {"immediate-plain", immediate_plain},
                                                {"list", list},
                                                {"buffer", buffer},
                                                {"small-draws", small_draws},
                                                {"small-draws-warned", small_draws_warned},
                                                {"small-draws-rebound", small_draws_rebound},
                                                {"churn", churn}};
    const struct scenario *workload = scenario_find(argc, argv, workloads, COUNT_OF(workloads));
    if (argc > 2)
        vertex_count = (GLsizei)strtol(argv[2], NULL, 10);
    build_sphere();
    headless_open();
    if (argc > 3)
        touch_heap(strtoul(argv[3], NULL, 10) << 20);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, "rgb");
    glEnable(GL_TEXTURE_2D);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.5, 0.5, -0.5, 0.5, 1, 10);
    glMatrixMode(GL_MODELVIEW);

    for (char line[32]; fgets(line, sizeof line, stdin);)
        take_turn(workload, (unsigned)strtoul(line, NULL, 10));
    return 0;
}
