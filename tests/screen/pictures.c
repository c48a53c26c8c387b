/* Programs whose pictures --snapshot is to keep. Each prints what it showed. */
#include "tests/screen/stage.h"
#include "tests/support/headless.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static struct headless window;

/* It differs from frame to frame, and from its mirror images. */
static void draw_frame(int frame, bool wrongly)
{
    glClearColor(0, 0, (GLfloat)(frame % 8) / 8, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    generate(wrongly);
    glRectf(-0.75F, 0.25F, -0.25F, 0.5F);
}

static void print_frame(void)
{
    print_picture(HEADLESS_SIZE, HEADLESS_SIZE);
}

static void wrong_from_frame_2(void)
{
    for (int frame = 0; frame < 40; frame++) {
        draw_frame(frame, frame >= 2);
        if (frame < 6)
            print_frame();
        headless_swap();
    }
}

/* The picture is that of the rehearsal, which the program prints, but no call reads this one. */
static void draw_unread(void)
{
    draw_frame(1, false);
    print_frame();
    draw_frame(1, true);
}

static void cleared_again(void)
{
    draw_unread();
    draw_frame(2, false);
    glFinish();
}

static void destroyed(void)
{
    draw_unread();
    eglMakeCurrent(window.display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglTerminate(window.display);
}

static void killed_after_flush(void)
{
    draw_unread();
    glFlush();
    raise(SIGKILL);
}

static void ended_at_once(void)
{
    draw_unread();
    _exit(EXIT_SUCCESS);
}

static GLuint make_framebuffer(GLsizei samples)
{
    GLuint framebuffer = 0, renderbuffer = 0;
    glGenRenderbuffers(1, &renderbuffer);
    glBindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, GL_RGBA8, HEADLESS_SIZE,
                                     HEADLESS_SIZE);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, renderbuffer);
    return framebuffer;
}

static void offscreen(void)
{
    make_framebuffer(0);
    draw_frame(3, true);
    print_frame();
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    draw_frame(1, false);
    headless_swap();
}

static void resolved(void)
{
    make_framebuffer(4);
    draw_frame(3, true);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBlitFramebuffer(0, 0, HEADLESS_SIZE, HEADLESS_SIZE, 0, 0, HEADLESS_SIZE, HEADLESS_SIZE,
                      GL_COLOR_BUFFER_BIT, GL_NEAREST);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    print_frame();
    headless_swap();
}

static const GLenum watched[] = {GL_PACK_ROW_LENGTH,    GL_PACK_SKIP_ROWS,
                                 GL_PACK_SKIP_PIXELS,   GL_PACK_ALIGNMENT,
                                 GL_RED_SCALE,          GL_BLUE_BIAS,
                                 GL_MAP_COLOR,          GL_READ_BUFFER,
                                 GL_ACTIVE_TEXTURE,     GL_READ_FRAMEBUFFER_BINDING,
                                 GL_TEXTURE_BINDING_2D, GL_PIXEL_PACK_BUFFER_BINDING};

/* By the query that the shim does not use for it, which a faulty driver therefore leaves alone. */
static void print_state(void)
{
    for (size_t i = 0; i < COUNT_OF(watched); i++) {
        GLdouble value = -1;
        glGetDoublev(watched[i], &value);
        printf("state %x %g\n", watched[i], value);
    }
}

/* Everything that bears on reading pixels is unusual, and an error is pending. */
static void awkward(void)
{
    draw_frame(1, false);
    print_frame();
    glReadBuffer(GL_NONE);
    make_framebuffer(0);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, 0);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 7);
    glBufferData(GL_PIXEL_PACK_BUFFER, 1, "x", GL_STREAM_READ);
    glPixelStorei(GL_PACK_ROW_LENGTH, 1000);
    glPixelStorei(GL_PACK_SKIP_ROWS, 300);
    glPixelStorei(GL_PACK_SKIP_PIXELS, 5);
    glPixelStorei(GL_PACK_ALIGNMENT, 8);
    glPixelStorei(GL_PACK_INVERT_MESA, GL_TRUE);
    glPixelTransferf(GL_RED_SCALE, 0.5F);
    glPixelTransferf(GL_BLUE_BIAS, 0.25F);
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glEnable(GL_NONE);
    draw_frame(1, true);
    glActiveTexture(GL_TEXTURE1);
    headless_swap();
    printf("errors %x", glGetError());
    printf(" %x\n", glGetError());
    print_state();
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    print_state();
}

static void resize(EGLint width, EGLint height)
{
    const EGLint size[] = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
    window.surface = eglCreatePbufferSurface(window.display, window.config, size);
    headless_make_current(&window);
    glViewport(0, 0, width, height);
}

static void large(void)
{
    resize(4100, 30);
    draw_frame(0, true);
    headless_swap();
}

static void noisy(void)
{
    enum {
        SIDE = 1100
    };
    static GLuint noise[SIDE * SIDE];
    GLuint state = 1;
    for (size_t i = 0; i < COUNT_OF(noise); i++) {
        state = state * 1664525U + 1013904223U;
        noise[i] = state ^ state >> 15;
    }
    resize(SIDE, SIDE);
    glDisable(GL_TEXTURE_2D);
    glDrawPixels(SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, noise);
    headless_swap();
}

int main(int argc, char **argv)
{
    static const struct scenario scenarios[] = {{"wrong-from-frame-2", wrong_from_frame_2},
                                                {"left-at-exit", draw_unread},
                                                {"cleared-again", cleared_again},
                                                {"destroyed", destroyed},
                                                {"killed-after-flush", killed_after_flush},
                                                {"ended-at-once", ended_at_once},
                                                {"offscreen", offscreen},
                                                {"resolved", resolved},
                                                {"awkward", awkward},
                                                {"large", large},
                                                {"noisy", noisy}};
    const struct scenario *scenario = scenario_find(argc, argv, scenarios, COUNT_OF(scenarios));
    window = headless_open();
    plain_texture(200, 100, 50);
    scenario->run();
    return EXIT_SUCCESS;
}
