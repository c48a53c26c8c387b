/* A current context from each window system, through linked or looked-up functions. */
#ifndef TESTS_WINDOW_H
#define TESTS_WINDOW_H

#include "tests/hosts/common/scene.h"

struct window {
    void (*open)(void);
    void (*close)(void); /* after a swap, where there is such a call */
};

extern const struct window glx_window, egl_window, osmesa_window;

#endif
