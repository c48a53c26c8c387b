/* ATI_fragment_shader, whose shaders are defined by calls. Two of those name coordinates. */
#include "shadow/context.h"

#include <stdlib.h>

static void bind(struct tgl_context *context, GLuint name)
{
    const struct tgl_stage *stage = tgl_map_find(&context->share->ati_shaders, name);
    context->programs.ati =
        (struct tgl_program_use){name, stage ? *stage : TGL_UNKNOWN_STAGE, tgl_here(context), NULL};
}

void tgl_on_bind_ati_shader(struct tgl_context *context, const struct tgl_call *call)
{
    if (!context->programs.defines_ati)
        bind(context, tgl_uint(call, TGL_ROLE_NAME));
}

void tgl_on_delete_ati_shader(struct tgl_context *context, const struct tgl_call *call)
{
    GLuint name = tgl_uint(call, TGL_ROLE_NAME);
    if (context->programs.defines_ati || name == 0)
        return;
    free(tgl_map_remove(&context->share->ati_shaders, name));
    if (context->programs.ati.name == name)
        bind(context, 0);
}

void tgl_on_define_ati_shader(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_programs *programs = &context->programs;
    bool begins = tgl_info(call)->operand;
    if (programs->defines_ati == begins)
        return;
    programs->defines_ati = begins;
    if (begins)
        programs->ati.stage = (struct tgl_stage){.present = true};
    struct tgl_stage *stage = tgl_needed(
        context, tgl_map_obtain(&context->share->ati_shaders, programs->ati.name, sizeof *stage));
    if (stage)
        *stage = programs->ati.stage;
}

void tgl_on_route_ati_coords(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_stage *stage = &context->programs.ati.stage;
    GLenum target = tgl_uint(call, TGL_ROLE_TARGET), swizzle = tgl_uint(call, TGL_ROLE_MODE);
    unsigned unit = tgl_uint(call, TGL_ROLE_SOURCE) - GL_TEXTURE0;
    if (!context->programs.defines_ati || target < GL_REG_0_ATI || target > GL_REG_5_ATI ||
        swizzle < GL_SWIZZLE_STR_ATI || swizzle > GL_SWIZZLE_STQ_DQ_ATI)
        return;
    stage->samples |= tgl_info(call)->operand;
    if (unit < TGL_MAX_UNITS)
        stage->may_read = stage->reads |= 1U << unit;
}
