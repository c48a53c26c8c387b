/* A shadow context to make GL calls on, and what it has reported. */
#ifndef TESTS_SHADOW_FIXTURE_H
#define TESTS_SHADOW_FIXTURE_H

#include "shadow/context.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define MOST_SEEN 64

struct seen {
    unsigned findings[TGL_RULE_COUNT];
    size_t count; /* vertices since the last `forget`; the first MOST_SEEN are kept */
    float object[MOST_SEEN][4], generated[MOST_SEEN][4], final[MOST_SEEN][4];
    unsigned unit[MOST_SEEN];
    uint64_t draw[MOST_SEEN];
};

extern struct tgl_context *shadow;
extern struct seen seen;
extern uintptr_t next_site; /* for the calls from now on */

int open_shadow(void **state);
int close_shadow(void **state);
struct tgl_context *open_sharing(struct tgl_context *shared);
void forget(void);

#define UNUSED_STATE __attribute__((unused)) void **state /* NOLINT(bugprone-macro-parentheses) */
#define SHADOW_TEST(name) cmocka_unit_test_setup_teardown(name, open_shadow, close_shadow)

/* Takes integers as int, sizes and offsets too, and reals as double. Gives the GL error. */
GLenum make_call(const void *result, enum tgl_call_id id, ...);
#define GL(...) make_call(NULL, TGL_CALL_gl##__VA_ARGS__)
/* For a call whose result the shadow needs: a name, cast to a pointer, or a mapping. */
#define GL_GIVING(result, ...) make_call(result, TGL_CALL_gl##__VA_ARGS__)

/* Enables generation of GL_S, GL_T, ... on the active unit. */
void generate(GLenum coord, GLenum mode);
void draw_point(double x, double y, double z);
uint64_t skipped(enum tgl_skip reason);

#define assert_vector(actual, x, y, z, w)                                                          \
    do {                                                                                           \
        const double wanted[4] = {x, y, z, w};                                                     \
        for (int component = 0; component < 4; component++) {                                      \
            assert_true(isfinite((actual)[component]));                                            \
            assert_float_equal((float)(actual)[component], (float)wanted[component], 1e-5F);       \
        }                                                                                          \
    } while (0)

#endif
