#include "tests/evaluators/feedback.h"

#include <stdio.h>
#include <stdlib.h>

#define VERTEX_FLOATS 12

static GLfloat buffer[1 << 21];

void open_stage(void)
{
    static const GLubyte texels[] = {255, 0, 0, 255, 0, 255, 0, 255, 0, 0, 255, 255, 9, 9, 9, 255};
    headless_open();
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_TEXTURE_2D);
    glMatrixMode(GL_PROJECTION);
    glOrtho(-16, 16, -16, 16, -32, 32);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0.5F, 0.25F, -9);
    glRotatef(40, 1, 2, 3);
}

void generate(GLenum mode, unsigned count)
{
    for (GLenum coord = 0; coord < 4; coord++) {
        if (coord < count)
            glTexGeni(GL_S + coord, GL_TEXTURE_GEN_MODE, (GLint)mode);
        (coord < count ? glEnable : glDisable)(GL_TEXTURE_GEN_S + coord);
    }
}

void start_feedback(void)
{
    glFeedbackBuffer(COUNT_OF(buffer), GL_4D_COLOR_TEXTURE, buffer);
    glRenderMode(GL_FEEDBACK);
}

void print_feedback(void)
{
    GLint size = glRenderMode(GL_RENDER);
    if (size < 0)
        exit(EXIT_FAILURE);
    for (const GLfloat *next = buffer; next < buffer + size;) {
        GLenum token = (GLenum)*next++;
        int vertices = token == GL_POINT_TOKEN ? 1 : 2;
        if (token == GL_POLYGON_TOKEN || token == GL_PASS_THROUGH_TOKEN)
            vertices = (int)*next++;
        if (token == GL_PASS_THROUGH_TOKEN)
            printf("\ndraw");
        for (; vertices > 0; vertices--, next += VERTEX_FLOATS)
            printf(" %.7g %.7g %.7g %.7g", next[8], next[9], next[10], next[11]);
    }
    printf("\n");
}
