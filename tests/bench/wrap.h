/* A preloaded function that does `work`, and then passes its call on. */
#ifndef TESTS_BENCH_WRAP_H
#define TESTS_BENCH_WRAP_H

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <dlfcn.h>

/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define WRAP(name, parameters, arguments, work)                                                    \
    static void(*real_##name) parameters;                                                          \
    static __attribute__((constructor)) void find_##name(void)                                     \
    {                                                                                              \
        real_##name = (void(*) parameters)dlsym(RTLD_NEXT, #name);                                 \
    }                                                                                              \
    __attribute__((visibility("default"))) void name parameters                                    \
    {                                                                                              \
        work;                                                                                      \
        real_##name arguments;                                                                     \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
