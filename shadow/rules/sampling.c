/* What a unit samples, and which of its coordinates that takes. */
#include "shadow/rules/rules.h"

void tgl_turn_to_unit(struct tgl_inquiry *inquiry, unsigned unit)
{
    const struct tgl_state *state = &inquiry->context->state;
    /* A fragment shader needs no enable, and most likely samples the 2D texture. */
    unsigned targets = state->enables[unit].targets;
    inquiry->unit = unit;
    inquiry->past = &inquiry->history->units[unit];
    inquiry->texture_name =
        state->units[unit].bound[targets ? tgl_sampled_target(targets) : TGL_TARGET_2D];
}

struct tgl_unit_texture tgl_judged_texture(const struct tgl_inquiry *inquiry)
{
    if (tgl_program_for(inquiry->context, TGL_FRAGMENT_STAGE))
        return (struct tgl_unit_texture){0};
    return tgl_unit_texture(inquiry->context, inquiry->unit);
}

bool tgl_samples_target(const struct tgl_inquiry *inquiry, enum tgl_target target)
{
    unsigned targets = inquiry->context->state.enables[inquiry->unit].targets;
    return targets && tgl_sampled_target(targets) == target &&
           !tgl_program_for(inquiry->context, TGL_FRAGMENT_STAGE);
}

unsigned tgl_looked_up_coords(const struct tgl_inquiry *inquiry)
{
    struct tgl_unit_texture sampled = tgl_judged_texture(inquiry);
    const struct tgl_texture *texture = sampled.texture;
    if (!texture)
        return 0;
    if (texture->target == TGL_TARGET_CUBE_MAP)
        return TGL_STR;
    unsigned axes = TGL_ST, wide = 0;
    if (texture->target == TGL_TARGET_1D || texture->target == TGL_TARGET_3D)
        axes = texture->target == TGL_TARGET_1D ? TGL_S : TGL_STR;
    /* A ramp is often stored as one row of a 2D texture. */
    TGL_EACH_BIT (axis, axes)
        wide |= (unsigned)(texture->size[axis] > 1) << axis;
    return (wide ? wide : axes) | (texture->is_depth && sampled.sampling->compares ? TGL_R : 0) |
           TGL_Q;
}

/* What a fragment shader reads is judged by the texture that is bound, and by what is generated. */
static unsigned coords_for_shader(const struct tgl_inquiry *inquiry)
{
    const struct tgl_context *context = inquiry->context;
    const struct tgl_texture *flat =
        tgl_bound_texture(&context->textures, inquiry->unit, TGL_TARGET_2D);
    const struct tgl_texgen *texgen = &tgl_judged_unit(inquiry)->texgen;
    unsigned generated = context->state.enables[inquiry->unit].generated;
    if (flat->is_depth && flat->parameters.sampling.compares)
        return TGL_STR | TGL_Q;
    if (tgl_coords_using_normal(texgen, generated & TGL_R))
        return TGL_STR;
    return generated & TGL_Q ? TGL_ST | TGL_Q : generated & TGL_ST;
}

unsigned tgl_needed_coords(const struct tgl_inquiry *inquiry)
{
    unsigned looked_up = tgl_looked_up_coords(inquiry), needed = 0;
    if (!looked_up)
        looked_up = coords_for_shader(inquiry);
    if (!inquiry->past->transformed)
        return looked_up;
    const double *m = tgl_judged_matrix(inquiry)->matrix.m;
    for (unsigned i = 0; i < 16; i++)
        needed |= (unsigned)(looked_up >> i % 4 & 1 && fabs(m[i]) > 1e-12) << i / 4;
    return needed;
}

bool tgl_has_chosen_coords(const struct tgl_inquiry *inquiry)
{
    return (inquiry->draw->supplied | inquiry->history->deliberate) & ~inquiry->draw->per_vertex &
           TGL_TEXCOORD_BIT(inquiry->unit);
}

GLenum tgl_drawn_primitive(const struct tgl_context *context)
{
    const struct tgl_call *call = context->step.call;
    return tgl_has(call, TGL_ROLE_PRIMITIVE) ? tgl_uint(call, TGL_ROLE_PRIMITIVE) : GL_POLYGON;
}
