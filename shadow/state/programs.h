/* The GLSL and assembly programs in use, as far as they replace fixed-function stages. */
#ifndef TGL_SHADOW_PROGRAMS_H
#define TGL_SHADOW_PROGRAMS_H

#include "shadow/finding.h"
#include "shadow/state/shader_text.h"
#include "shadow/support/name_map.h"

enum tgl_stage_kind {
    TGL_VERTEX_STAGE, /* with the tessellation and geometry stages, which also replace texgen */
    TGL_FRAGMENT_STAGE,
    TGL_STAGE_COUNT
};

struct tgl_program_use {
    GLuint name;
    struct tgl_stage stage;
    struct tgl_origin chosen_at;
};

struct tgl_programs {
    struct tgl_program_use glsl[TGL_STAGE_COUNT], assembly[TGL_STAGE_COUNT];
    struct tgl_name_map pipelines; /* each is a tgl_program_use for every stage */
    GLuint pipeline;
};

/* What runs in place of a fixed-function stage, or NULL. */
const struct tgl_program_use *tgl_program_for(const struct tgl_context *context,
                                              enum tgl_stage_kind kind);

/* Copies program text that need not end with a NUL. NULL when memory is short. */
char *tgl_join_text(struct tgl_context *context, size_t count, const char *const *strings,
                    const GLint *lengths);
void tgl_shader_release(void *object);

#endif
