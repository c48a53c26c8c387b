/* What the text of a program shows about its use of texture coordinates. Any bytes are safe, and
 * time and memory are bounded: a text that is not understood gives the unknown stage. */
#ifndef TGL_SHADOW_SCAN_H
#define TGL_SHADOW_SCAN_H

#include "shadow/gl.h"

#include <stdbool.h>
#include <stddef.h>

#define TGL_ALL_UNITS ((1U << TGL_MAX_UNITS) - 1)
/* A longer text is not looked at. */
#define TGL_LONGEST_TEXT ((size_t)4 << 20)

enum tgl_stage_kind {
    TGL_VERTEX_STAGE, /* with the tessellation and geometry stages, which also replace texgen */
    TGL_FRAGMENT_STAGE,
    TGL_STAGE_COUNT
};

struct tgl_stage {
    bool present;
    /* Of a vertex stage: surely no texture coordinate comes from texgen state, nor from the
     * position or the normal. */
    bool ignores_texgen;
    /* Of a fragment stage. */
    bool samples;      /* a texture */
    unsigned reads;    /* the units whose fixed-function coordinates surely reach its result */
    unsigned may_read; /* those, and the ones that it perhaps reads */
};

#define TGL_UNKNOWN_STAGE ((struct tgl_stage){.present = true, .may_read = TGL_ALL_UNITS})

/* What holds whichever of the two runs. */
static inline struct tgl_stage tgl_either_stage(struct tgl_stage a, struct tgl_stage b)
{
    return (struct tgl_stage){a.present || b.present, a.ignores_texgen && b.ignores_texgen,
                              a.samples && b.samples, a.reads & b.reads, a.may_read | b.may_read};
}

struct tgl_shader_text {
    enum tgl_stage_kind kind;
    const char *text; /* ends with a NUL; NULL if it was not seen */
};

/* The vertex and fragment shaders of one program. Another program may take the varyings of one
 * that is `separable`. */
void tgl_scan_glsl(const struct tgl_shader_text *shaders, size_t count, bool separable,
                   struct tgl_stage stages[TGL_STAGE_COUNT]);
struct tgl_stage tgl_scan_assembly(const char *text, size_t length, enum tgl_stage_kind kind);

#endif
