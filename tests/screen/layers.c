/* Overlapping draws, for the page's outlines and clicks. The floor's texture holds its own
 * coordinates in red and green, so the picture says what the driver looked up. */
#include "tests/screen/stage.h"
#include "tests/support/headless.h"

#include <stdlib.h>
#include <string.h>

#define SIDE 256

static GLuint floor_texture, wall_texture, sky_texture;

static GLuint ramp_texture(void)
{
    static GLubyte texels[SIDE * SIDE][3];
    for (int i = 0; i < SIDE * SIDE; i++) {
        texels[i][0] = (GLubyte)(i % SIDE);
        texels[i][1] = (GLubyte)(i / SIDE);
    }
    GLuint texture = plain_texture(0, 0, 0);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, SIDE, SIDE, 0, GL_RGB, GL_UNSIGNED_BYTE, texels);
    return texture;
}

static void draw_square(GLfloat low, GLfloat high, GLfloat z)
{
    const GLfloat corners[] = {low, low, z, high, low, z, high, high, z, low, high, z};
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, corners);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glTexCoordPointer(2, GL_FLOAT, 0, (const GLfloat[]){0, 0, 1, 0, 1, 1, 0, 1});
    glDrawArrays(GL_QUADS, 0, 4);
}

/* It is the nearest, and yet behind everything. */
static void draw_sky(void)
{
    glBindTexture(GL_TEXTURE_2D, sky_texture);
    glDepthMask(GL_FALSE);
    draw_square(-2, 2, -1.1F);
    glDepthMask(GL_TRUE);
}

/* It runs from behind the eye into the distance. */
static void draw_floor(void)
{
    glBindTexture(GL_TEXTURE_2D, floor_texture);
    generate(false);
    glTexGenfv(GL_S, GL_OBJECT_PLANE, (GLfloat[]){0.125F, 0, 0, 0.5F}); /* the floor's S */
    glTexGenfv(GL_T, GL_OBJECT_PLANE, (GLfloat[]){0, 0, -0.125F, 0});
    glBegin(GL_QUADS);
    glVertex3f(-4, -1, 2);
    glVertex3f(4, -1, 2);
    glVertex3f(4, -1, -8);
    glVertex3f(-4, -1, -8);
    glEnd();
    stop_generating();
}

static void draw_wall(void)
{
    glBindTexture(GL_TEXTURE_2D, wall_texture);
    draw_square(-8, 0, -10);
}

/* Two triangles at the top, in the left and the right corner. */
static void draw_mistakes(void)
{
    glBindTexture(GL_TEXTURE_2D, floor_texture);
    generate(true);
    for (int side = -1; side <= 1; side += 2) {
        glBegin(GL_TRIANGLES);
        glVertex3i(side, 1, -4);
        glVertex3i(3 * side, 1, -4);
        glVertex3i(3 * side, 3, -4);
        glEnd();
    }
    stop_generating();
}

/* Each quarter of each face has its own colour. The mistake is the normals' length. */
static void draw_cube_map(void)
{
    for (GLenum face = 0; face < 6; face++) {
        GLubyte texels[4][4];
        for (int i = 0; i < 4; i++)
            memcpy(texels[i], (GLubyte[]){(GLubyte)(50 * face), (GLubyte)(80 * i), 90, 255}, 4);
        glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, GL_RGBA, 2, 2, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, texels);
    }
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glEnable(GL_TEXTURE_CUBE_MAP);
    for (GLenum coord = 0; coord < 3; coord++) {
        glTexGeni(GL_S + coord, GL_TEXTURE_GEN_MODE, GL_REFLECTION_MAP);
        glEnable(GL_TEXTURE_GEN_S + coord);
    }
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++) {
        GLfloat x = i == 1 || i == 2 ? 1 : -1, y = i < 2 ? -1 : 1;
        glNormal3f(2 * x, 2 * y, 1);
        glVertex3f(x, y, -0.5F);
    }
    glEnd();
}

int main(int argc, char **argv)
{
    headless_open();
    if (argc > 1 && strcmp(argv[1], "cube") == 0) {
        draw_cube_map();
        return EXIT_SUCCESS;
    }
    floor_texture = ramp_texture();
    wall_texture = plain_texture(200, 0, 200);
    sky_texture = plain_texture(100, 100, 250);
    glMatrixMode(GL_PROJECTION);
    glFrustum(-1, 1, -1, 1, 1, 20);
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_DEPTH_TEST);
    for (int frame = 0; frame < 2; frame++) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        draw_sky();
        draw_floor();
        draw_wall();
        draw_mistakes();
        print_picture(HEADLESS_SIZE, HEADLESS_SIZE);
        headless_swap();
    }
    return EXIT_SUCCESS;
}
