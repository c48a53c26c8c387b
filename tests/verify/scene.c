#include "tests/verify/scene.h"

#include <math.h>
#include <stdio.h>

#define VERTICES 54

static struct {
    GLfloat coords[2], normal[3], position[3];
} patch[VERTICES];

static GLubyte indices[VERTICES];

static void build_patch(void)
{
    static const int corners[6][2] = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
    for (int i = 0; i < VERTICES; i++) {
        int column = i / 6 % 3 + corners[i % 6][0], row = i / 18 + corners[i % 6][1];
        float x = 0.4F * (float)column - 0.6F, y = 0.4F * (float)row - 0.55F;
        const float position[3] = {x, y, sqrtf(1 - x * x - y * y)};
        for (int c = 0; c < 3; c++)
            patch[i].normal[c] = patch[i].position[c] = position[c];
        patch[i].coords[0] = x + 0.7F;
        patch[i].coords[1] = y + 0.6F;
        indices[i] = (GLubyte)(VERTICES - 1 - i);
    }
}

void texture_unit(void)
{
    GLubyte texels[8 * 8 * 4];
    for (size_t i = 0; i < sizeof texels; i++)
        texels[i] = (GLubyte)(i * 37 + i / 5);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 8, 8, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glEnable(GL_TEXTURE_2D);
}

void generate(GLenum coord, GLenum mode)
{
    glTexGeni(coord, GL_TEXTURE_GEN_MODE, (GLint)mode);
    glEnable(GL_TEXTURE_GEN_S + coord - GL_S);
}

void sphere_map(void)
{
    generate(GL_S, GL_SPHERE_MAP);
    generate(GL_T, GL_SPHERE_MAP);
}

static void send_patch(void)
{
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < VERTICES; i++) {
        glTexCoord2fv(patch[i].coords);
        glNormal3fv(patch[i].normal);
        glVertex3fv(patch[i].position);
    }
    glEnd();
}

void draw_patch(enum source source)
{
    if (source == IMMEDIATE) {
        send_patch();
    } else if (source == LISTED) {
        glNewList(100, GL_COMPILE);
        send_patch();
        glEndList();
        glCallList(100);
    } else {
        glInterleavedArrays(GL_T2F_N3F_V3F, 0, patch);
        if (source == ARRAYS)
            glDrawArrays(GL_TRIANGLES, 0, VERTICES);
        else
            glDrawElements(GL_TRIANGLES, VERTICES, GL_UNSIGNED_BYTE, indices);
    }
}

void print_picture(void)
{
    printf("picture %lx\n", headless_pixel_hash());
}

void set_scene(void)
{
    build_patch();
    texture_unit();
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.5, 0.5, -0.5, 0.5, 1, 10);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0.1F, 0, -3);
}

int run_scene(int argc, char **argv, const struct scenario *scenarios, size_t count)
{
    const struct scenario *scenario = scenario_find(argc, argv, scenarios, count);
    headless_open();
    set_scene();
    scenario->run();
    print_picture();
    printf("error %x\n", glGetError());
    return 0;
}
