/* The phrases that several checks share. */
#include "shadow/rules/rules.h"

#include <stdio.h>

#define OR_SLIP "enable each coordinate in a call of its own: capabilities cannot be OR-ed, and "

const char tgl_or_slip_t[] = OR_SLIP "GL_TEXTURE_GEN_S | GL_TEXTURE_GEN_T equals GL_TEXTURE_GEN_T";
const char tgl_or_slip_q[] = OR_SLIP "GL_TEXTURE_GEN_S | _T | _R equals GL_TEXTURE_GEN_Q";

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

struct tgl_name tgl_switch_text(const struct tgl_context *context, unsigned coord)
{
    return tgl_is_es1(context) ? (struct tgl_name){"GL_TEXTURE_GEN_STR_OES"}
                               : tgl_enum_name(GL_TEXTURE_GEN_S + coord);
}

void tgl_relate_generation(struct tgl_context *context, struct tgl_finding *finding, unsigned unit,
                           unsigned coords)
{
    unsigned coord = tgl_first_coord(coords);
    const struct tgl_unit *state = &context->state.units[unit];
    tgl_relate(finding, &context->state.enables[unit].generated_at[coord], "%s was enabled here",
               tgl_switch_text(context, coord).text);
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

void tgl_relate_texture_matrix(const struct tgl_inquiry *inquiry, struct tgl_finding *finding)
{
    const struct tgl_origin *origin = &tgl_judged_matrix(inquiry)->shaped_at;
    if (inquiry->context->matrices.transforming_units >> inquiry->unit & 1)
        tgl_relate(finding, origin, "the texture matrix was last changed by %s here",
                   tgl_calls[origin->call].name);
}

void tgl_relate_current_coords(const struct tgl_inquiry *inquiry, struct tgl_finding *finding)
{
    const struct tgl_origin *origin = &inquiry->context->immediate.coords_given_at[inquiry->unit];
    tgl_relate(finding, origin, "the current coordinate was given by %s here",
               tgl_calls[origin->call].name);
}

void tgl_hint_unit(struct tgl_finding *finding, const struct tgl_origin *call, unsigned unit)
{
    const char *name = tgl_calls[call->call].name;
    if (call->client_unit == unit + 1)
        tgl_hint(finding,
                 "glClientActiveTexture chooses the unit for arrays only: call "
                 "glActiveTexture(GL_TEXTURE%u) before the %s",
                 unit, name);
    else
        tgl_hint(finding,
                 "%s acts on the active unit: call glActiveTexture(GL_TEXTURE%u) before it", name,
                 unit);
}
