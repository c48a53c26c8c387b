/* GL's types and constants. The shadow calls none of its functions. */
#ifndef TGL_SHADOW_GL_H
#define TGL_SHADOW_GL_H

#include <GL/gl.h>
#include <GL/glext.h>

/* From OpenGL ES 1, whose header cannot be included beside these. */
#define GL_TEXTURE_GEN_STR_OES 0x8D60

#define TGL_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define TGL_LIKELY(condition) __builtin_expect(!!(condition), 1)
/* For the few functions that every call or draw runs, where the compiler's own choice is slower. */
#define TGL_INLINE static inline __attribute__((always_inline))
#define TGL_APART __attribute__((noinline))

/* Texture coordinate units that are followed. Desktop drivers have eight. */
#define TGL_MAX_UNITS 8

/* Loops over the set bits of a mask, lowest first. */
#define TGL_EACH_BIT(bit, mask)                                                                    \
    for (unsigned rest_##bit = (mask), bit = 0; /* NOLINT(bugprone-macro-parentheses) */           \
         rest_##bit && ((bit) = (unsigned)__builtin_ctz(rest_##bit), 1);                           \
         rest_##bit &= rest_##bit - 1)

#endif
