/* Texture units, and the active one. */
#include "shadow/context.h"

const GLenum tgl_target_enums[TGL_TARGET_COUNT] = {
    GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_RECTANGLE, GL_TEXTURE_3D, GL_TEXTURE_CUBE_MAP};

enum tgl_target tgl_target_of(GLenum target)
{
    unsigned index = 0;
    while (index < TGL_TARGET_COUNT && tgl_target_enums[index] != target)
        index++;
    return (enum tgl_target)index;
}

static void reject_unit(struct tgl_context *context, unsigned unit, GLenum too_high)
{
    const struct tgl_limits *limits = &context->limits;
    struct tgl_finding *finding =
        tgl_error_open(context, TGL_RULE_INVALID_UNIT, unit > INT16_MAX ? TGL_NO_UNIT : (int)unit,
                       unit < limits->selectable_units ? GL_INVALID_OPERATION : too_high);
    if (!finding)
        return;
    if (finding->unit == TGL_NO_UNIT)
        tgl_say(finding, "the call names no texture unit (units are given as GL_TEXTURE0 + n)");
    else
        tgl_say(finding, "unit %u has no texgen state or texture matrix", unit);
    tgl_say(finding, ": GL_MAX_TEXTURE_COORDS is %u, so the call is ignored", limits->coord_units);
    if (unit == context->state.active_unit)
        tgl_relate(finding, &context->state.unit_chosen, "unit %u was made active here", unit);
    tgl_finding_send(context);
}

void tgl_refuse_unit(struct tgl_context *context, unsigned unit, GLenum too_high)
{
    if (unit >= context->limits.coord_units) {
        reject_unit(context, unit, too_high);
    } else {
        tgl_count_skip(context, TGL_SKIP_UNIT_CAP);
        tgl_cannot_judge(context);
    }
}

void tgl_on_active_texture(struct tgl_context *context, const struct tgl_call *call)
{
    unsigned unit = tgl_addressed_unit(context, call);
    if (unit >= context->limits.selectable_units) {
        tgl_expect_error(context, GL_INVALID_ENUM);
        return;
    }
    context->state.active_unit = unit;
    context->state.unit_chosen = tgl_here(context);
}
