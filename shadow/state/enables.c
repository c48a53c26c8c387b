/* glEnable, glDisable and glIsEnabled, indexed or not. */
#include "shadow/calls/names.h"
#include "shadow/context.h"

static bool is_mistaken_for_cap(GLenum cap)
{
    return (cap >= GL_S && cap <= GL_Q) || (cap >= GL_EYE_LINEAR && cap <= GL_SPHERE_MAP) ||
           (cap >= GL_TEXTURE_GEN_MODE && cap <= GL_EYE_PLANE) || cap == GL_NORMAL_MAP ||
           cap == GL_REFLECTION_MAP || cap == GL_TEXTURE_GEN_STR_OES || tgl_is_texgen_cap(cap);
}

static void reject_cap(struct tgl_context *context, GLenum cap)
{
    struct tgl_finding *finding =
        tgl_error_open(context, TGL_RULE_INVALID_CAP, TGL_NO_UNIT, GL_INVALID_ENUM);
    if (!finding)
        return;
    bool is_es = tgl_is_es1(context);
    if (cap != GL_TEXTURE_GEN_STR_OES)
        tgl_say(finding, "%s is not a capability%s", tgl_enum_name(cap).text,
                is_es ? " of OpenGL ES" : "");
    else if (is_es)
        tgl_say(finding, "GL_TEXTURE_GEN_STR_OES needs OES_texture_cube_map");
    else
        tgl_say(finding, "GL_TEXTURE_GEN_STR_OES is a capability of OpenGL ES 1 only");
    tgl_say(finding, ", so the call is ignored");
    if (is_es)
        tgl_hint(finding, "use GL_TEXTURE_GEN_STR_OES, where the driver has OES_texture_cube_map");
    else if (cap >= GL_S && cap <= GL_Q)
        tgl_hint(finding, "use GL_TEXTURE_GEN_%c", "STRQ"[cap - GL_S]);
    tgl_finding_send(context);
}

/* The coordinates that the call is about, if it names a texgen capability of a followed unit. */
static unsigned check_texgen_cap(struct tgl_context *context, const struct tgl_call *call)
{
    GLenum cap = tgl_uint(call, TGL_ROLE_CAP);
    unsigned coords = tgl_named_coords(context, cap, GL_TEXTURE_GEN_S);
    if (!coords) {
        if (is_mistaken_for_cap(cap))
            reject_cap(context, cap);
        return 0;
    }
    if (!context->step.list)
        context->verdict.certainty = TGL_EXACTLY;
    return tgl_check_unit(context, tgl_addressed_unit(context, call), GL_INVALID_VALUE) ? coords
                                                                                        : 0;
}

static void switch_generation(struct tgl_context *context, unsigned unit, unsigned coord, bool on)
{
    struct tgl_unit_enables *enables = &context->state.enables[unit];
    bool was_on = enables->generated >> coord & 1;
    enables->generated = (enables->generated & ~(1U << coord)) | (unsigned)on << coord;
    enables->generated_at[coord] = tgl_here(context);
    context->state.generating_units &= ~(1U << unit);
    context->state.generating_units |= (unsigned)(enables->generated != 0) << unit;
    tgl_announce(context, &(struct tgl_change){.kind = TGL_GENERATION_SWITCHED,
                                               .unit = (int)unit,
                                               .coord = coord,
                                               .previous = was_on});
}

static void switch_target(struct tgl_context *context, unsigned unit, enum tgl_target target,
                          bool on)
{
    if (unit >= TGL_MAX_UNITS || unit >= context->limits.coord_units)
        return;
    struct tgl_unit_enables *enables = &context->state.enables[unit];
    bool was_on = enables->targets >> target & 1;
    enables->targets = (enables->targets & ~(1U << target)) | (unsigned)on << target;
    context->state.textured_units &= ~(1U << unit);
    context->state.textured_units |= (unsigned)(enables->targets != 0) << unit;
    if (on)
        enables->target_enabled_at = tgl_here(context);
    tgl_announce(context, &(struct tgl_change){.kind = TGL_TARGET_SWITCHED,
                                               .unit = (int)unit,
                                               .operation = target,
                                               .previous = was_on});
}

static void switch_blending(struct tgl_context *context, unsigned way, bool on)
{
    context->state.blending = (context->state.blending & ~(1U << way)) | (unsigned)on << way;
}

static void switch_global(struct tgl_context *context, GLenum cap, bool on)
{
    switch (cap) {
    case GL_NORMALIZE:
        context->state.normalize = on;
        context->state.normalize_at = tgl_here(context);
        break;
    case GL_RESCALE_NORMAL:
        context->state.rescale = on && tgl_supports(context, TGL_WITH_RESCALE_NORMAL);
        context->state.rescale_at = tgl_here(context);
        break;
    case GL_PRIMITIVE_RESTART:
        if (tgl_supports(context, TGL_WITH_RESTART))
            context->arrays.client.restarts = on;
        break;
    case GL_PRIMITIVE_RESTART_FIXED_INDEX:
        context->arrays.client.restarts_fixed =
            on && tgl_supports(context, TGL_WITH_RESTART_FIXED_INDEX);
        break;
    case GL_VERTEX_BLEND_ARB:
        switch_blending(context, 0, on && tgl_supports(context, TGL_WITH_VERTEX_BLEND));
        break;
    case GL_VERTEX_WEIGHTING_EXT:
        switch_blending(context, 1, on && tgl_supports(context, TGL_WITH_VERTEX_BLEND));
        break;
    case GL_MATRIX_PALETTE_ARB:
        switch_blending(context, 2, on && tgl_supports(context, TGL_WITH_MATRIX_PALETTE));
        break;
    default:
        if (tgl_switch_program(context, cap, on) ||
            tgl_switch_evaluator(&context->state.eval.enables, cap, on))
            break;
        /* EXT_vertex_array switched arrays with glEnable, and drivers still accept that. */
        tgl_switch_client_cap(context, cap, on);
    }
}

void tgl_on_enable(struct tgl_context *context, const struct tgl_call *call)
{
    GLenum cap = tgl_uint(call, TGL_ROLE_CAP);
    bool on = tgl_info(call)->operand;
    unsigned unit = tgl_addressed_unit(context, call);
    enum tgl_target target = tgl_supported_target(context, cap);
    unsigned coords = check_texgen_cap(context, call);
    TGL_EACH_BIT (coord, coords)
        switch_generation(context, unit, coord, on);
    if (target != TGL_TARGET_COUNT)
        switch_target(context, unit, target, on);
    else if (!coords && !tgl_has(call, TGL_ROLE_INDEX))
        switch_global(context, cap, on);
}

void tgl_on_is_enabled(struct tgl_context *context, const struct tgl_call *call)
{
    check_texgen_cap(context, call);
}
