/* The warnings and notes: legal GL that almost surely draws the wrong thing.
 * Each rests on state and on facts about the whole geometry, never on which vertices were sampled.
 */
#ifndef TGL_SHADOW_RULES_H
#define TGL_SHADOW_RULES_H

#include "shadow/calls/names.h"
#include "shadow/context.h"
#include "shadow/rules/history.h"

struct tgl_history *tgl_history_of(const struct tgl_context *context);

/* Entry points. */
void tgl_check_draw(struct tgl_context *context, const struct tgl_evidence *evidence);
void tgl_check_shader_bypass(struct tgl_context *context, const struct tgl_program_use *vertex);
void tgl_check_eye_plane(struct tgl_context *context, unsigned unit, unsigned coord,
                         double condition);
/* For when the context or the process ends. */
void tgl_check_never_enabled(struct tgl_context *context);

/* The parts of tgl_check_draw. Each says whether it raised a warning. */
typedef bool tgl_draw_rule(struct tgl_context *context, const struct tgl_evidence *evidence);
tgl_draw_rule tgl_rule_leak, tgl_rule_non_finite, tgl_rule_zero_q, tgl_rule_plane_mode,
    tgl_rule_singular_normals, tgl_rule_missing_normals, tgl_rule_normal_length, tgl_rule_cube_map,
    tgl_rule_wrong_unit, tgl_rule_camera, tgl_rule_stale_eye_plane, tgl_rule_half_sphere_map;

/* Scans the geometry unless that has been done. NULL if it cannot be read. */
const struct tgl_shape *tgl_shape_of(struct tgl_context *context,
                                     const struct tgl_evidence *evidence);
/* Means over the area of a squared sine: of the angle between two faces, and of that between a
 * face and `normal`. They rest on the shape's `spread`, the sum of area n n' over its faces. */
double tgl_shape_bend(const struct tgl_shape *shape);
double tgl_shape_tilt(const struct tgl_shape *shape, const float normal[3]);

/* Whether the unit's texture is not the one that its generation last served. */
bool tgl_has_other_texture(const struct tgl_context *context, unsigned unit);

/* tgl_finding_open for a draw, which counts once however many pieces it is checked in. */
struct tgl_finding *tgl_draw_finding(struct tgl_context *context,
                                     const struct tgl_evidence *evidence, enum tgl_rule rule);

/* The hints for glEnable given an OR of capabilities that equals GL_TEXTURE_GEN_T or _Q. */
extern const char tgl_or_slip_t[], tgl_or_slip_q[];

/* "S and T", "sphere-map" and the like, for messages. */
struct tgl_name tgl_coords_text(unsigned coords);
const char *tgl_mode_text(const struct tgl_texgen *texgen, unsigned coords);
const char *tgl_plane_text(enum tgl_plane_kind kind);
/* Points to where these coordinates were enabled, and where their mode was set. */
void tgl_relate_generation(struct tgl_context *context, struct tgl_finding *finding, unsigned unit,
                           unsigned coords);
void tgl_relate_modelview(struct tgl_context *context, struct tgl_finding *finding);

static inline unsigned tgl_first_coord(unsigned coords)
{
    return (unsigned)__builtin_ctz(coords);
}

/* Whether fixed-function texturing samples this target on the unit. */
static inline bool tgl_samples_target(const struct tgl_context *context, unsigned unit,
                                      enum tgl_target target)
{
    unsigned targets = context->state.enables[unit].targets;
    return targets && tgl_sampled_target(targets) == target &&
           !tgl_program_for(context, TGL_FRAGMENT_STAGE);
}

#endif
