/* Usage: evaluators_random SEED STEPS feedback|render
 * A seeded program that draws with evaluators. Some of its calls are wrong, outside lists: Mesa
 * mends a wrong stride as it compiles. */
#include "tests/evaluators/feedback.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LISTS 4
#define KINDS 9
#define MOST_ORDER 5
#define MOST_NUMBERS (MOST_ORDER * MOST_ORDER * 8)

static bool is_listing;

static int below(int limit)
{
    return (int)(lrand48() % limit);
}

static float around(double middle, double reach)
{
    return (float)(middle + reach * (2 * drand48() - 1));
}

static bool slips(void)
{
    return !is_listing && below(25) == 0;
}

static GLenum target_of(bool is_surface, int kind)
{
    return (GLenum)((is_surface ? GL_MAP2_COLOR_4 : GL_MAP1_COLOR_4) + kind);
}

/* Domains that run either way, and hold the parameters that are used. */
static void choose_domain(float ends[2])
{
    int first = below(2);
    ends[first] = around(-0.6, 0.2);
    ends[!first] = slips() ? ends[first] : around(1.6, 0.2);
}

static void random_map(bool is_surface, int kind)
{
    static const int sizes[KINDS] = {4, 1, 3, 1, 2, 3, 4, 3, 4};
    int size = sizes[kind], u_order = 2 + below(MOST_ORDER - 1),
        v_order = 2 + below(MOST_ORDER - 1);
    int gap = size + below(4), by_rows = below(2) || !is_surface;
    int u_stride = by_rows ? gap : gap * v_order, v_stride = by_rows ? gap * u_order : gap;
    float u[2], v[2], floats[MOST_NUMBERS];
    double doubles[MOST_NUMBERS];
    choose_domain(u);
    choose_domain(v);
    for (int i = 0; i < MOST_NUMBERS; i++)
        doubles[i] = floats[i] = i % gap == 3 ? around(1, 0.2) : around(0, 1);
    u_stride = slips() ? size - 1 : u_stride;
    u_order = slips() ? 1000 * below(2) : u_order;
    GLenum target = target_of(is_surface != slips(), kind);
    glActiveTexture(GL_TEXTURE0 + slips());
    if (is_surface && below(2))
        glMap2f(target, u[0], u[1], u_stride, u_order, v[0], v[1], v_stride, v_order, floats);
    else if (is_surface)
        glMap2d(target, u[0], u[1], u_stride, u_order, v[0], v[1], v_stride, v_order, doubles);
    else if (below(2))
        glMap1f(target, u[0], u[1], u_stride, u_order, floats);
    else
        glMap1d(target, u[0], u[1], u_stride, u_order, doubles);
    glActiveTexture(GL_TEXTURE0);
}

static void random_grid(void)
{
    GLint u_steps = slips() ? 0 : 3 + below(3), v_steps = slips() ? -1 : 3 + below(3);
    float from = around(0.1, 0.1), to = around(0.9, 0.1);
    if (below(2))
        glMapGrid2f(u_steps, from, to, v_steps, to, 0);
    else if (below(2))
        glMapGrid2d(u_steps, 1, from, v_steps, from, to);
    else
        glMapGrid1d(u_steps, to, from);
}

static void random_points(void)
{
    bool is_surface = below(3);
    glBegin(GL_POINTS);
    /* Mesa garbles the attributes of a glVertex that follows an evaluated vertex in one pair. */
    for (int count = below(2); count > 0; count--)
        glVertex4d(around(0.5, 0.5), 0.25, 0, 1);
    for (int count = 1 + below(5); count > 0; count--) {
        const GLdouble at[2] = {around(0.5, 0.5), around(0.5, 0.5)};
        int choice = below(3);
        if (choice == 1 && is_surface)
            glEvalPoint2(below(4), 1);
        else if (choice == 1)
            glEvalPoint1(below(4));
        else if (is_surface)
            glEvalCoord2dv(at);
        else
            glEvalCoord1f((float)at[0]);
    }
    glEnd();
}

static void random_draw(void)
{
    static const GLenum modes[] = {GL_POINT, GL_LINE, GL_FILL};
    glNormal3f(around(0, 1), 0.5F, 0.5F);
    /* Mesa cuts the current coordinate down to the components of a map. */
    glTexCoord1f(around(0, 1));
    /* A map of colours leaves it with stale memory for the current colour. */
    glColor4f(1, 1, 1, 1);
    glPassThrough(0);
    int first = below(2), last = 2 + below(2);
    if (below(3) == 0)
        random_points();
    else if (below(3) == 0)
        glEvalMesh1(modes[below(2)], first, last);
    else
        glEvalMesh2(modes[below(3)], first, last, -1, below(8) ? 1 : -2);
}

static void random_generation(void)
{
    static const GLenum modes[] = {GL_OBJECT_LINEAR, GL_EYE_LINEAR, GL_NORMAL_MAP};
    generate(modes[below(3)], 1 + (unsigned)below(3));
}

static void random_steps(int count, int depth)
{
    static const GLbitfield masks[] = {GL_EVAL_BIT, GL_ENABLE_BIT, GL_POLYGON_BIT};
    while (count-- > 0) {
        int choice = below(depth ? 12 : 16);
        bool is_surface = below(3);
        if (choice < 2) {
            random_map(is_surface, below(KINDS));
        } else if (choice < 5) {
            int kind = below(KINDS + 1);
            GLenum cap = kind < KINDS ? target_of(is_surface, kind) : GL_AUTO_NORMAL;
            (below(kind > 6 ? 4 : 2) ? glEnable : glDisable)(cap);
        } else if (choice == 5) {
            random_grid();
        } else if (choice == 6) {
            random_generation();
        } else if (choice < 12) {
            random_draw();
        } else if (choice == 12) {
            is_listing = true;
            /* Under GL_COMPILE_AND_EXECUTE, Mesa records a mesh and its points as well. */
            glNewList(1 + (GLuint)below(LISTS), GL_COMPILE);
            random_steps(5, 1);
            glEndList();
            is_listing = false;
        } else if (choice == 13) {
            glCallList(1 + (GLuint)below(LISTS));
        } else {
            glPushAttrib(masks[below(3)]);
            random_steps(5, 1);
            glPopAttrib();
        }
    }
}

int main(int argc, char **argv)
{
    if (argc != 4)
        return EXIT_FAILURE;
    bool feeds_back = strcmp(argv[3], "feedback") == 0;
    srand48(atol(argv[1]));
    open_stage();
    glTexGenfv(GL_R, GL_OBJECT_PLANE, (GLfloat[]){0, 0, 1, 0.5F});
    glMapGrid1f(3, 0, 1);
    glMapGrid2f(3, 0, 1, 3, 0, 1);
    for (int is_surface = 0; is_surface < 2; is_surface++) {
        is_listing = true;
        random_map(is_surface, KINDS - 2);
        random_map(is_surface, KINDS - 1);
        is_listing = false;
        glEnable(target_of(is_surface, KINDS - 2));
    }
    random_generation();
    if (feeds_back)
        start_feedback();
    random_steps((int)atol(argv[2]), 0);
    if (feeds_back)
        print_feedback();
    else
        printf("%lx %x\n", headless_pixel_hash(), glGetError());
    return EXIT_SUCCESS;
}
