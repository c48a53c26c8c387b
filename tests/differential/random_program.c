/* Usage: random_program SEED STEPS feedback|render
 * With `feedback`, prints a line for each draw: unit 0's (s, t, r, q) of every vertex. */
#include "tests/differential/random_program.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LISTS 8
#define VERTEX_LIST (LISTS + 1)
#define VERTEX_FLOATS 12

GLenum list_mode;
bool allows_coarse_normals;
static uint64_t seed;
static GLuint open_list;
static GLbitfield pushed_mask;

unsigned below(unsigned limit)
{
    seed = seed * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(seed >> 33) % limit;
}

float between(float low, float high)
{
    return low + (high - low) * (float)below(100001) / 100000;
}

bool one_in(unsigned odds)
{
    return below(odds) == 0;
}

void mark_draw(void)
{
    /* Mesa bakes a list's earlier values into its later draws, even across a pop. */
    if (list_mode)
        random_current_values();
    glPassThrough(0);
}

/* Mesa may ignore a texture matrix until texture state is next touched. */
static void touch_texture_state(void)
{
    glEnable(GL_TEXTURE_1D);
    glDisable(GL_TEXTURE_1D);
}

/* Mesa's push and pop miss a current value that no glBegin has followed. */
static void flush_current_values(void)
{
    mark_draw();
    glBegin(GL_POINTS);
    glVertex2f(0.3F, 0.4F);
    glEnd();
    touch_texture_state();
}

static void random_steps(unsigned count, unsigned depth);

/* A list calls only lists of lower names, and one at a time, so that the work stays small. */
static void call_lists(void)
{
    GLuint highest = list_mode ? open_list - 1 : LISTS;
    if (highest == 0)
        return;
    GLuint name = 1 + below(highest), base = below(name + 1), offset = name - base;
    const GLubyte bytes[4] = {0, 0, 0, (GLubyte)offset};
    glListBase(base);
    switch (below(5)) {
    case 0:
        glCallLists(1, GL_UNSIGNED_SHORT, (GLushort[]){(GLushort)offset});
        break;
    case 1:
        glCallLists(1, GL_FLOAT, (GLfloat[]){(GLfloat)offset});
        break;
    case 2:
        glCallLists(1, GL_3_BYTES, bytes + 1);
        break;
    case 3:
        glListBase(name + 5);
        glCallLists(1, GL_BYTE, (GLbyte[]){-5});
        break;
    default:
        glCallList(name);
    }
    /* Mesa does not always leave the current values as a list's last vertex had them. */
    random_current_values();
}

static void define_list(void)
{
    open_list = 1 + below(LISTS);
    if (one_in(8)) {
        glDeleteLists(open_list, 1);
        return;
    }
    list_mode = one_in(3) ? GL_COMPILE_AND_EXECUTE : GL_COMPILE;
    glNewList(open_list, list_mode);
    random_steps(1 + below(6), 1);
    glEndList();
    list_mode = 0;
    random_current_values();
}

/* The list takes what its vertices lack from the current values of the time when it runs. */
static void draw_through_vertex_list(void)
{
    bool has_own_pair = one_in(2);
    glNewList(VERTEX_LIST, GL_COMPILE);
    if (has_own_pair)
        glBegin(GL_POINTS);
    random_vertices();
    if (has_own_pair)
        glEnd();
    glEndList();
    random_current_values();
    mark_draw();
    if (!has_own_pair) {
        glBegin(GL_POINTS);
        random_vertices();
    }
    glCallList(VERTEX_LIST);
    if (!has_own_pair)
        glEnd();
    random_current_values();
}

/* An inner push saves all that the outer one does: Mesa forgets changes under one that does not. */
static void push_attribs_around(unsigned depth)
{
    static const GLbitfield bits[] = {GL_TEXTURE_BIT, GL_ENABLE_BIT, GL_TRANSFORM_BIT,
                                      GL_CURRENT_BIT, GL_LIST_BIT};
    GLbitfield outer = pushed_mask;
    for (size_t i = 0; i < COUNT_OF(bits); i++)
        pushed_mask |= list_mode || one_in(2) ? bits[i] : 0;
    flush_current_values();
    glPushAttrib(pushed_mask);
    random_steps(1 + below(5), depth + 1);
    flush_current_values();
    glPopAttrib();
    pushed_mask = outer;
}

static void push_matrix_around(unsigned depth)
{
    GLenum mode = one_in(2) || list_mode ? GL_MODELVIEW : GL_TEXTURE0 + below(UNITS);
    glMatrixPushEXT(mode);
    random_steps(1 + below(4), depth + 1);
    if (mode == GL_MODELVIEW) {
        glMatrixMode(GL_MODELVIEW);
        glPopMatrix();
    } else {
        glMatrixPopEXT(mode);
    }
}

static void random_step(unsigned depth)
{
    unsigned choice = below(depth < 3 ? 20 : 18);
    if (choice < 4) {
        random_texgen();
    } else if (choice < 6) {
        random_enable();
    } else if (choice < 9) {
        random_matrix(one_in(3) ? GL_TEXTURE : GL_MODELVIEW);
    } else if (choice < 10) {
        random_current_values();
    } else if (choice < 12) {
        random_immediate_draw();
    } else if (choice < 15) {
        /* Or Mesa, compiling and executing, still counts the last glBegin as open. */
        touch_texture_state();
        random_array_draw();
    } else if (choice < 16) {
        call_lists();
    } else if (choice < 18) {
        if (!list_mode)
            (one_in(4) ? draw_through_vertex_list : define_list)();
    } else {
        (choice == 18 ? push_attribs_around : push_matrix_around)(depth);
    }
    if (choice >= 6 && (choice < 9 || choice >= 18))
        touch_texture_state();
}

static void random_steps(unsigned count, unsigned depth)
{
    while (count--)
        random_step(depth);
}

static void print_feedback(const GLfloat *values, const GLfloat *end)
{
    while (values < end) {
        GLenum token = (GLenum)*values++;
        if (token == GL_PASS_THROUGH_TOKEN) {
            printf("\ndraw");
            values++;
            continue;
        }
        if (token != GL_POINT_TOKEN)
            exit(2);
        values += VERTEX_FLOATS;
        printf(" %.9g %.9g %.9g %.9g", values[-4], values[-3], values[-2], values[-1]);
    }
}

static void set_up(void)
{
    for (GLenum unit = UNITS; unit-- > 0;) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, "rgb");
        glEnable(GL_TEXTURE_2D);
    }
    glEnable(GL_TEXTURE_GEN_S);
    /* Takes every vertex of positive w to the middle of the window, so that none is clipped. */
    glMatrixLoadfEXT(GL_PROJECTION, (GLfloat[16]){[15] = 1});
}

int main(int argc, char **argv)
{
    static GLfloat feedback[1 << 20];
    if (argc != 4)
        return 2;
    seed = strtoull(argv[1], NULL, 10);
    bool prints = strcmp(argv[3], "feedback") == 0;
    allows_coarse_normals = !prints;
    headless_open();
    set_up();
    glFeedbackBuffer(COUNT_OF(feedback), GL_4D_COLOR_TEXTURE, feedback);
    for (unsigned long step = 0; step < strtoul(argv[2], NULL, 10); step++) {
        if (step % 12 == 0) {
            reset_matrices();
            touch_texture_state();
        }
        glRenderMode(prints ? GL_FEEDBACK : GL_RENDER);
        random_step(0);
        print_feedback(feedback, feedback + glRenderMode(GL_RENDER));
        GLenum error = glGetError();
        if (error != GL_NO_ERROR) {
            fprintf(stderr, "step %lu is not legal: error 0x%x\n", step, error);
            return 1;
        }
    }
    printf("\n");
    return 0;
}
