/* The shaders and programs in use, as far as they replace fixed-function stages. */
#ifndef TGL_SHADOW_PROGRAMS_H
#define TGL_SHADOW_PROGRAMS_H

#include "shadow/finding.h"
#include "shadow/programs/scan/scan.h"
#include "shadow/support/name_map.h"

/* GLSL's stages: each tgl_stage_kind, then the geometry and the two tessellation stages. */
#define TGL_GLSL_STAGES 5

struct tgl_program_use {
    GLuint name;
    struct tgl_stage stage;
    struct tgl_origin chosen_at;
    struct tgl_glsl_object *held; /* which outlives its deletion for as long */
};

struct tgl_programs {
    struct tgl_program_use glsl[TGL_GLSL_STAGES], assembly[TGL_STAGE_COUNT], ati;
    struct tgl_name_map pipelines; /* each is a tgl_program_use for every GLSL stage */
    GLuint pipeline;
    bool has_glsl, defines_ati;
};

/* The slow part of tgl_program_for. */
const struct tgl_program_use *tgl_find_program(const struct tgl_context *context,
                                               enum tgl_stage_kind kind);

/* False if `cap` does not switch a kind of program that the driver has. */
bool tgl_switch_program(struct tgl_context *context, GLenum cap, bool on);
bool tgl_is_program_enabled(const struct tgl_context *context, GLenum cap);
/* Before the context leaves its share group. */
void tgl_programs_free(struct tgl_context *context);
/* For the share group's end. */
void tgl_shader_release(void *object);

#endif
