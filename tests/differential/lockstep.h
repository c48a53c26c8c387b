/* Makes random calls, many of them wrong, on Mesa and on a shadow, and compares their state. */
#ifndef TESTS_DIFFERENTIAL_LOCKSTEP_H
#define TESTS_DIFFERENTIAL_LOCKSTEP_H

#include "tests/support/headless.h"

#include "shadow/context.h"

/* What an argument may be. With no choices, `make` gives it; with neither, it is 0. */
struct pool {
    const int64_t *choices;
    size_t count;
    const void *(*make)(void);
};

#define POOL(name, ...)                                                                            \
    static const int64_t name##_choices[] = {__VA_ARGS__};                                         \
    static const struct pool name = {name##_choices, COUNT_OF(name##_choices), NULL}

struct recipe {
    enum tgl_call_id id;
    unsigned weight;
    const struct pool *arguments[TGL_MAX_ARGS];
};

#define RECIPE(weight, name, ...)                                                                  \
    {                                                                                              \
        TGL_CALL_gl##name, weight,                                                                 \
        {                                                                                          \
            __VA_ARGS__                                                                            \
        }                                                                                          \
    }

struct subject {
    const char *name;
    const struct recipe *recipes;
    size_t recipe_count;
    void (*prepare)(void); /* may be NULL */
    void (*compare)(void);
};

extern const struct subject texture_subject, array_subject, transform_subject;
extern struct tgl_context *shadow;
extern const struct pool names, few_names, name_counts, units, some_data;

unsigned random_below(unsigned limit);
GLint driver_integer(GLenum name);
/* Ends the program with status 1 if they differ. */
void agree(const char *what, double in_shadow, double in_driver);

#endif
