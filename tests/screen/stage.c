#include "tests/screen/stage.h"

#include <stdio.h>
#include <stdlib.h>

GLuint plain_texture(GLubyte red, GLubyte green, GLubyte blue)
{
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 (GLubyte[]){red, green, blue, 255});
    glEnable(GL_TEXTURE_2D);
    return texture;
}

void generate(bool wrongly)
{
    for (GLenum coord = 0; coord < 4; coord++) {
        GLfloat plane[4] = {0};
        plane[coord] = coord == 3 && wrongly ? 0 : 1;
        glTexGeni(GL_S + coord, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
        glTexGenfv(GL_S + coord, GL_OBJECT_PLANE, plane);
        glEnable(GL_TEXTURE_GEN_S + coord);
    }
}

void stop_generating(void)
{
    for (GLenum coord = 0; coord < 4; coord++)
        glDisable(GL_TEXTURE_GEN_S + coord);
}

static GLubyte *read_pixels(int width, int height)
{
    GLubyte *pixels = calloc((size_t)width * (size_t)height, 4);
    if (!pixels)
        abort();
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
    return pixels;
}

static const GLubyte *pixel_at(const GLubyte *pixels, int width, int height, int place)
{
    return pixels + (size_t)4 * (size_t)((height - 1 - place / width) * width + place % width);
}

void print_box(int width, int height)
{
    GLubyte *pixels = read_pixels(width, height);
    int low[2] = {width, height}, high[2] = {0, 0};
    for (int place = 0; place < width * height; place++) {
        const GLubyte *pixel = pixel_at(pixels, width, height, place);
        const int at[2] = {place % width, place / width};
        for (int axis = 0; axis < 2 && (pixel[0] || pixel[1] || pixel[2]); axis++) {
            low[axis] = at[axis] < low[axis] ? at[axis] : low[axis];
            high[axis] = at[axis] >= high[axis] ? at[axis] + 1 : high[axis];
        }
    }
    if (high[0])
        printf("box %d %d %d %d\n", low[0], low[1], high[0] - low[0], high[1] - low[1]);
    else
        puts("box 0 0 0 0");
    free(pixels);
}

void print_picture(int width, int height)
{
    GLubyte *pixels = read_pixels(width, height);
    fputs("picture ", stdout);
    for (int place = 0; place < width * height; place++) {
        const GLubyte *pixel = pixel_at(pixels, width, height, place);
        printf("%02x%02x%02x", pixel[0], pixel[1], pixel[2]);
    }
    putchar('\n');
    fflush(stdout);
    free(pixels);
}
