/*
 * Usage: replay_scene glx|egl FRAMES [clean|pairs|unfinished]
 * With no last word, it makes the same mistakes in each frame.
 */
#include "tests/support/headless.h"

#include <GL/glx.h>
#include <stdlib.h>
#include <string.h>

static Display *display;
static Window window;

static void open_glx(void)
{
    int wanted[] = {GLX_RGBA, GLX_DOUBLEBUFFER, None};
    display = XOpenDisplay(NULL);
    XVisualInfo *visual = display ? glXChooseVisual(display, 0, wanted) : NULL;
    if (!visual)
        exit(90);
    Window root = DefaultRootWindow(display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(display, root, visual->visual, AllocNone)};
    window = XCreateWindow(display, root, 0, 0, HEADLESS_SIZE, HEADLESS_SIZE, 0, visual->depth,
                           InputOutput, visual->visual, CWColormap, &attributes);
    glXMakeCurrent(display, window, glXCreateContext(display, visual, NULL, True));
    XFree(visual);
}

static void make_texture(GLuint name)
{
    static const GLubyte white[] = {255, 255, 255, 255};
    glBindTexture(GL_TEXTURE_2D, name);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, white);
}

/* Faces of a tetrahedron; each corner's direction is its normal. */
static void draw_model(GLuint texture, float scale, int faces)
{
    static const float unit = 0.57735027F;
    static const float corners[][3] = {{1, 1, 1}, {1, -1, -1}, {-1, 1, -1}, {-1, -1, 1}};
    glBindTexture(GL_TEXTURE_2D, texture);
    glPushMatrix();
    glTranslatef(0, 0, -20);
    glScalef(scale, scale, scale);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < 3 * faces; i++) {
        const float *corner = corners[(i / 3 + i % 3) % 4];
        glNormal3f(corner[0] * unit, corner[1] * unit, corner[2] * unit);
        glVertex3fv(corner);
    }
    glEnd();
    glPopMatrix();
}

static void make_mistakes(int frame)
{
    glTexGeni(GL_R, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glTexGeni(GL_Q, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
    /* The numbers move from frame to frame, as in an animation. */
    draw_model(1, 3 + (float)(frame % 100) / 100, 4);
    draw_model(2, 0.3F, 3);

    glBegin(GL_POINTS);
    glColor3f(1, 0, 0);
    glVertex2f(0, 0);
    glColor3f(0, 1, 0);
    glDisable(GL_TEXTURE_GEN_Q);
    glEnd();
}

static void misuse_pair(void)
{
    glBegin(GL_POINTS);
    glColor3f(1, 0, 0);
    glEnable(GL_TEXTURE_GEN_R);
    glEnable(GL_TEXTURE_GEN_Q);
    glColor3f(0, 1, 0);
    glBegin(GL_LINES);
    glFlush();
    glEnd();
}

int main(int argc, char **argv)
{
    if (argc < 3)
        return 91;
    if (strcmp(argv[1], "glx") == 0)
        open_glx();
    else
        headless_open();
    make_texture(1);
    make_texture(2);
    glEnable(GL_TEXTURE_2D);
    for (GLenum coord = 0; coord < 2; coord++) {
        glTexGeni(GL_S + coord, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
        glEnable(GL_TEXTURE_GEN_S + coord);
    }
    for (int frame = 0; frame < strtol(argv[2], NULL, 10); frame++) {
        draw_model(1, 1, 4);
        if (argc == 3)
            make_mistakes(frame);
        if (display)
            glXSwapBuffers(display, window);
        else
            headless_swap();
    }
    if (argc > 3 && strcmp(argv[3], "pairs") == 0)
        misuse_pair();
    if (argc > 3 && strcmp(argv[3], "unfinished") == 0)
        glBegin(GL_POINTS); /* as when a program is ended in the middle of a draw */
    return 0;
}
