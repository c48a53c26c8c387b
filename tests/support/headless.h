/* A desktop GL context with no window, and a way to pick a scenario, for the test programs. */
#ifndef TESTS_HEADLESS_H
#define TESTS_HEADLESS_H

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GL/gl.h>
#include <GL/glext.h>
#include <stddef.h>

#define HEADLESS_SIZE 64
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

struct headless {
    EGLDisplay display;
    EGLConfig config;
    EGLSurface surface;
    EGLContext context;
};

/* Opens a context on a pbuffer and makes it current, or ends the program with status 90. */
struct headless headless_open(void);
struct headless headless_open_with(EGLenum api, EGLContext share, const EGLint *attributes);
void headless_make_current(const struct headless *window);
void headless_swap(void);
unsigned long headless_pixel_hash(void);

struct scenario {
    const char *name;
    void (*run)(void);
};

/* The scenario that argv[1] names; ends the program with status 91 if there is none. */
const struct scenario *scenario_find(int argc, char **argv, const struct scenario *scenarios,
                                     size_t count);

#endif
