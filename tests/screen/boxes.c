/* Each scenario makes one mistake, somewhere on the screen or in some frames. */
#include "tests/screen/stage.h"
#include "tests/support/headless.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

static const GLfloat corners[4][3] = {
    {-0.75F, 0.25F, 0}, {-0.25F, 0.25F, 0}, {-0.25F, 0.5F, 0}, {-0.75F, 0.5F, 0}};

static void draw_quad(void)
{
    glBegin(GL_QUADS);
    for (int i = 0; i < 4; i++)
        glVertex3fv(corners[i]);
    glEnd();
}

static void arrays(void)
{
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, corners);
    glDrawElements(GL_TRIANGLE_STRIP, 4, GL_UNSIGNED_BYTE, (GLubyte[]){0, 1, 3, 2});
}

static void viewport(void)
{
    glViewport(16, 8, 32, 16);
    glPushAttrib(GL_VIEWPORT_BIT);
    glViewport(0, 0, 8, 8);
    glPopAttrib();
    glViewport(0, 0, -1, 8);
    draw_quad();
}

static void viewport_in_list(void)
{
    glNewList(1, GL_COMPILE);
    glViewport(-8, 24, 96, 32);
    draw_quad();
    glEndList();
    glCallList(1);
}

/* A floor that runs from ahead of the eye to behind it. */
static void behind_the_eye(void)
{
    glMatrixMode(GL_PROJECTION);
    glFrustum(-1, 1, -1, 1, 1, 20);
    glMatrixMode(GL_MODELVIEW);
    glTranslated(0, -1, 0);
    glRotated(90, 1, 0, 0);
    glRectf(0.5F, -4, 1, 6);
}

static void outside(void)
{
    glRectf(2, 0, 3, 1);
}

/* It is too long for the shadow to take whole. */
static void long_draw(void)
{
    glBegin(GL_QUADS);
    for (int i = 0; i < 4 * 5000; i++)
        glVertex2f(corners[i % 4][0] + (GLfloat)(i - i % 4) / 20000, corners[i % 4][1]);
    glEnd();
}

static void two_draws(void)
{
    for (int i = 0; i < 2; i++) {
        draw_quad();
        print_box(HEADLESS_SIZE, HEADLESS_SIZE);
        glTranslated(1, -1, 0);
    }
}

static GLuint bind_new_framebuffer(void)
{
    GLuint framebuffer = 0, renderbuffer = 0;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, HEADLESS_SIZE, HEADLESS_SIZE);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    return framebuffer;
}

static void offscreen(void)
{
    printf("framebuffer %u\n", bind_new_framebuffer());
    draw_quad();
}

static void deleted_framebuffer(void)
{
    glDeleteFramebuffers(1, (GLuint[]){bind_new_framebuffer()});
    draw_quad();
}

static void pending_egl_error(void)
{
    eglBindAPI(0);
    draw_quad();
    printf("errors %x", (unsigned)eglGetError());
    printf(" %x", (unsigned)eglGetError());
    eglBindAPI(0);
    arrays();
    eglBindAPI(EGL_OPENGL_API);
    printf(" %x\n", (unsigned)eglGetError());
}

/* The shadow has no use for the vertices of a draw without texgen, until it makes a finding. */
static void forget_to_enable(int earlier_vertices)
{
    static const GLubyte white[2 * 2 * 4] = {255, 255, 255, 255, 255, 255, 255, 255,
                                             255, 255, 255, 255, 255, 255, 255, 255};
    stop_generating();
    glDisable(GL_TEXTURE_2D);
    glBegin(GL_TRIANGLES);
    for (int i = 0; i < earlier_vertices; i++)
        glVertex2f(2, 2);
    glEnd();
    glEnable(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, 0, GL_RGBA, GL_UNSIGNED_BYTE, white);
    glTexGeni(GL_S, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    glTexGeni(GL_T, GL_TEXTURE_GEN_MODE, GL_SPHERE_MAP);
    for (int frame = 0; frame < 3; frame++) {
        draw_quad();
        headless_swap();
    }
}

static void no_texgen(void)
{
    forget_to_enable(0);
}

static void no_texgen_late(void)
{
    forget_to_enable(600000);
}

static void enabled_after_all(void)
{
    forget_to_enable(0);
    glEnable(GL_TEXTURE_GEN_S);
    glEnable(GL_TEXTURE_GEN_T);
    glNormal3f(0, 0, 1);
    draw_quad();
}

static void animate(bool (*is_wrong)(int frame, int draw))
{
    for (int frame = 0; frame < 100; frame++) {
        for (int draw = 0; draw < 5; draw++) {
            generate(is_wrong(frame, draw));
            draw_quad();
        }
        headless_swap();
    }
}

static bool in_first_frame(int frame, int draw)
{
    (void)draw;
    return frame == 0;
}

static bool in_odd_frames(int frame, int draw)
{
    return frame % 2 == 1 && draw < 2;
}

static void glitch(void)
{
    animate(in_first_frame);
}

static void flicker(void)
{
    animate(in_odd_frames);
}

static void flicker_until_killed(void)
{
    flicker();
    raise(SIGKILL);
}

/* Two calls on one line, which the report merges. */
#define TWO_RECTANGLES() (glRectf(-1, -1, -0.5F, -0.5F), glRectf(0, 0, 0.5F, 0.5F))

static void unrolled(void)
{
    for (int frame = 0; frame < 6; frame += 2) {
        TWO_RECTANGLES();
        headless_swap();
        headless_swap();
    }
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {{"immediate", draw_quad},
                                                {"arrays", arrays},
                                                {"viewport", viewport},
                                                {"viewport-in-list", viewport_in_list},
                                                {"behind-the-eye", behind_the_eye},
                                                {"outside", outside},
                                                {"long-draw", long_draw},
                                                {"two-draws", two_draws},
                                                {"offscreen", offscreen},
                                                {"deleted-framebuffer", deleted_framebuffer},
                                                {"pending-egl-error", pending_egl_error},
                                                {"no-texgen", no_texgen},
                                                {"no-texgen-late", no_texgen_late},
                                                {"enabled-after-all", enabled_after_all},
                                                {"glitch", glitch},
                                                {"flicker", flicker},
                                                {"flicker-until-killed", flicker_until_killed},
                                                {"unrolled", unrolled}};
    const struct scenario *scenario = scenario_find(argc, argv, scenarios, COUNT_OF(scenarios));
    headless_open();
    glClear(GL_COLOR_BUFFER_BIT);
    plain_texture(255, 255, 255);
    generate(true);
    scenario->run();
    print_box(HEADLESS_SIZE, HEADLESS_SIZE);
    return EXIT_SUCCESS;
}
