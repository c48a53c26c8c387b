/* The server state that bears on texgen and that glPushAttrib can save. */
#ifndef TGL_SHADOW_STATE_H
#define TGL_SHADOW_STATE_H

#include "shadow/calls/operands.h"
#include "shadow/evaluators/evaluators.h"
#include "shadow/finding.h"
#include "shadow/math/rounding.h"
#include "shadow/math/setup.h"
#include "shadow/screen/target.h"

/* In rising order of precedence (2.1 section 3.8.16). */
enum tgl_target {
    TGL_TARGET_1D,
    TGL_TARGET_2D,
    TGL_TARGET_RECTANGLE,
    TGL_TARGET_3D,
    TGL_TARGET_CUBE_MAP,
    TGL_TARGET_COUNT
};

extern const GLenum tgl_target_enums[TGL_TARGET_COUNT];

/* Saved by both GL_ENABLE_BIT and GL_TEXTURE_BIT. */
struct tgl_unit_enables {
    unsigned generated;                /* tgl_coord_bit */
    unsigned targets;                  /* a bit for each tgl_target */
    struct tgl_origin generated_at[4]; /* the last glEnable or glDisable of each */
    struct tgl_origin target_enabled_at;
};

/* Saved by GL_TEXTURE_BIT. */
struct tgl_unit {
    struct tgl_texgen texgen;
    struct tgl_origin mode_at[4], plane_at[2][4];
    double given_eye_plane[4][4];
    struct tgl_rounding eye_rounding[4]; /* kept only under a watch */
    GLuint bound[TGL_TARGET_COUNT];
};

struct tgl_state {
    unsigned generating_units; /* a bit for each unit with any coordinate generated */
    unsigned textured_units;   /* likewise, with any target enabled */
    unsigned active_unit;
    struct tgl_origin unit_chosen, matrix_mode_at;
    GLenum matrix_mode, render_mode;
    bool normalize, rescale;
    unsigned program_enables; /* see tgl_switch_program */
    unsigned blending;        /* a bit for each enabled way to blend several modelviews */
    GLuint list_base;
    struct tgl_origin normalize_at, rescale_at;
    struct tgl_target_state target;
    struct tgl_eval_state eval;
    struct tgl_unit_enables enables[TGL_MAX_UNITS];
    struct tgl_unit units[TGL_MAX_UNITS];
};

struct tgl_attrib_frame {
    GLbitfield mask;
    struct tgl_origin pushed_at;
    unsigned generated[TGL_MAX_UNITS]; /* whatever the mask, to notice a missing bit */
    struct tgl_state state;
    float current[TGL_ATTRIBUTE_COUNT][4];
    struct tgl_origin coords_given_at[TGL_MAX_UNITS];
    unsigned indeterminate;
    unsigned textures_mark;
};

struct tgl_attrib_stack {
    struct tgl_attrib_frame *frames;
    unsigned depth, capacity;
};

void tgl_state_init(struct tgl_state *state);
void tgl_state_adapt_to_es1(struct tgl_context *context);

/* glXCopyContext. */
void tgl_context_copy(struct tgl_context *to, const struct tgl_context *from, GLbitfield mask);
void tgl_context_setup(const struct tgl_context *context, unsigned unit, struct tgl_setup *setup);

/* The rest of tgl_check_unit. */
TGL_RARE void tgl_refuse_unit(struct tgl_context *context, unsigned unit, GLenum too_high);
/* TGL_TARGET_COUNT for a target that fixed-function texturing cannot use. */
enum tgl_target tgl_target_of(GLenum target);
/* The enabled target that takes precedence; `targets` must not be 0. */
static inline enum tgl_target tgl_sampled_target(unsigned targets)
{
    return (enum tgl_target)(31 - __builtin_clz(targets));
}

static inline bool tgl_is_texgen_cap(GLenum cap)
{
    return cap >= GL_TEXTURE_GEN_S && cap <= GL_TEXTURE_GEN_Q;
}

/* The tgl_coord_bit of each coordinate that an enum names in this context's API; 0 for none.
 * `first` is the desktop's name for S: GL_S or GL_TEXTURE_GEN_S. */
unsigned tgl_named_coords(const struct tgl_context *context, GLenum name, GLenum first);
bool tgl_reject_null_params(struct tgl_context *context, const struct tgl_call *call);

#endif
