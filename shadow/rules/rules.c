/* The order of the draw rules, and the phrases that they share. */
#include "shadow/rules/rules.h"

#include <stdio.h>

#define OR_SLIP "enable each coordinate in a call of its own: capabilities cannot be OR-ed, and "

const char tgl_or_slip_t[] = OR_SLIP "GL_TEXTURE_GEN_S | GL_TEXTURE_GEN_T equals GL_TEXTURE_GEN_T";
const char tgl_or_slip_q[] = OR_SLIP "GL_TEXTURE_GEN_S | _T | _R equals GL_TEXTURE_GEN_Q";

void tgl_check_draw(struct tgl_context *context, const struct tgl_evidence *evidence)
{
    /* Picking draws no picture. */
    if (context->state.render_mode == GL_SELECT)
        return;
    if (tgl_rule_wrong_unit(context, evidence) || !evidence->sampled)
        return;
    tgl_history_of(context)->units[evidence->unit].served = true;

    /* After one of these, what the others would say is only its consequence. */
    if (tgl_rule_leak(context, evidence) || tgl_rule_non_finite(context, evidence))
        return;
    if (tgl_plan_normal_coords(&evidence->plan) && !tgl_rule_singular_normals(context, evidence)) {
        tgl_rule_missing_normals(context, evidence);
        tgl_rule_normal_length(context, evidence);
    }
    tgl_rule_plane_mode(context, evidence);
    tgl_rule_zero_q(context, evidence);
    tgl_rule_cube_map(context, evidence);
    tgl_rule_camera(context, evidence);
    tgl_rule_stale_eye_plane(context, evidence);
    tgl_rule_half_sphere_map(context, evidence);
}

struct tgl_finding *tgl_draw_finding(struct tgl_context *context,
                                     const struct tgl_evidence *evidence, enum tgl_rule rule)
{
    uint64_t *last = &tgl_history_of(context)->units[evidence->unit].found_in_draw[rule];
    uint64_t draw = tgl_stat(context, TGL_STAT_DRAWS);
    if (*last == draw)
        return NULL;
    *last = draw;
    return tgl_finding_open(context, rule, (int)evidence->unit);
}

struct tgl_name tgl_coords_text(unsigned coords)
{
    struct tgl_name name = {""};
    int length = 0;
    TGL_EACH_BIT (coord, coords) {
        const char *joint = coords >> (coord + 1) ? ", " : " and ";
        length += snprintf(name.text + length, sizeof name.text - (size_t)length, "%s%c",
                           length ? joint : "", "STRQ"[coord]);
    }
    return name;
}

const char *tgl_mode_text(const struct tgl_texgen *texgen, unsigned coords)
{
    switch (texgen->mode[tgl_first_coord(coords)]) {
    case GL_OBJECT_LINEAR:
        return "object-linear";
    case GL_EYE_LINEAR:
        return "eye-linear";
    case GL_SPHERE_MAP:
        return "sphere-map";
    case GL_REFLECTION_MAP:
        return "reflection-map";
    default:
        return "normal-map";
    }
}

const char *tgl_plane_text(enum tgl_plane_kind kind)
{
    return kind == TGL_EYE_PLANE ? "GL_EYE_PLANE" : "GL_OBJECT_PLANE";
}

void tgl_relate_generation(struct tgl_context *context, struct tgl_finding *finding, unsigned unit,
                           unsigned coords)
{
    unsigned coord = tgl_first_coord(coords);
    const struct tgl_unit *state = &context->state.units[unit];
    tgl_relate(finding, &context->state.enables[unit].generated_at[coord],
               "GL_TEXTURE_GEN_%c was enabled here", "STRQ"[coord]);
    tgl_relate(finding, &state->mode_at[coord], "the mode of %c was set to %s here", "STRQ"[coord],
               tgl_enum_name(state->texgen.mode[coord]).text);
}

void tgl_relate_modelview(struct tgl_context *context, struct tgl_finding *finding)
{
    const struct tgl_origin *origin = &context->matrices.modelview.top.shaped_at;
    if (origin->call != TGL_CALL_glLoadIdentity)
        tgl_relate(finding, origin, "the modelview was last reshaped by %s here",
                   tgl_calls[origin->call].name);
}
