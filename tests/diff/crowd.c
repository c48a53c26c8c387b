/* Loops of like draws, long enough for the shim to take most of them as repeats. The program is
 * killed in the midst of one. */
#include "tests/support/headless.h"

#include <math.h>
#include <signal.h>

#define FRAMES 12
#define CROWD 700

/* The second triangle is not finite. */
static const GLfloat corners[6][3] = {{0, 0, 0}, {0.01F, 0, 0}, {0, 0.01F, 0}, {NAN, 0, 0}};

static void draw_member(int number, GLint first)
{
    glPushMatrix();
    glTranslated(number * 0.001, 0, 0);
    glRotatef((GLfloat)number, 0, 0, 1);
    glTexGenfv(GL_S, GL_EYE_PLANE, (GLfloat[]){1, 0, 0, (GLfloat)number * 0.01F});
    glTexGendv(GL_T, GL_EYE_PLANE, (GLdouble[]){0, 1, 0, 0});
    glDrawArrays(GL_TRIANGLES, first, 3);
    glPopMatrix();
}

static void switch_texturing(void (*turn)(GLenum cap))
{
    turn(GL_TEXTURE_2D);
    turn(GL_TEXTURE_GEN_S);
    turn(GL_TEXTURE_GEN_T);
}

static void draw_frame(int frame)
{
    switch_texturing(glEnable);
    for (int number = 0; number < CROWD; number++)
        draw_member(number, 0); /* left */
    for (int number = 0; number < CROWD; number++)
        draw_member(number, frame == FRAMES - 1 && number == CROWD / 2 ? 3 : 0); /* right */
    switch_texturing(glDisable);
    for (int number = 0; number < CROWD; number++) {
        glDrawArrays(GL_TRIANGLES, 0, 3);
        if (frame == FRAMES - 1 && number + 1 == CROWD / 2)
            raise(SIGKILL);
    }
    headless_swap();
}

int main(void)
{
    headless_open();
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, "rgb");
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
    glEnableClientState(GL_VERTEX_ARRAY);
    for (int frame = 0; frame < FRAMES; frame++)
        draw_frame(frame);
    return 0;
}
