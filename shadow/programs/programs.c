/* Which program runs: GLSL, then a pipeline's, then an enabled one of the older kinds. */
#include "shadow/context.h"

/* In falling order of precedence. The programs of the vendors' kinds but ATI's are not followed. */
static const struct {
    GLenum cap;
    enum tgl_ability ability;
    enum tgl_stage_kind kind;
} switches[] = {
    {GL_VERTEX_PROGRAM_ARB, TGL_WITH_VERTEX_PROGRAM, TGL_VERTEX_STAGE},
    {GL_VERTEX_SHADER_EXT, TGL_WITH_EXT_VERTEX_SHADER, TGL_VERTEX_STAGE},
    {GL_FRAGMENT_PROGRAM_ARB, TGL_WITH_FRAGMENT_PROGRAM, TGL_FRAGMENT_STAGE},
    {GL_FRAGMENT_PROGRAM_NV, TGL_WITH_NV_FRAGMENT_PROGRAM, TGL_FRAGMENT_STAGE},
    {GL_FRAGMENT_SHADER_ATI, TGL_WITH_ATI_FRAGMENT_SHADER, TGL_FRAGMENT_STAGE},
    {GL_TEXTURE_SHADER_NV, TGL_WITH_TEXTURE_SHADER, TGL_FRAGMENT_STAGE},
};

bool tgl_switch_program(struct tgl_context *context, GLenum cap, bool on)
{
    unsigned *enables = &context->state.program_enables;
    for (unsigned i = 0; i < TGL_COUNT_OF(switches); i++) {
        if (switches[i].cap == cap && tgl_supports(context, switches[i].ability)) {
            *enables = (*enables & ~(1U << i)) | (unsigned)on << i;
            return true;
        }
    }
    return false;
}

bool tgl_is_program_enabled(const struct tgl_context *context, GLenum cap)
{
    for (unsigned i = 0; i < TGL_COUNT_OF(switches); i++) {
        if (switches[i].cap == cap)
            return context->state.program_enables >> i & 1;
    }
    return false;
}

static const struct tgl_program_use *glsl_for(const struct tgl_programs *programs,
                                              enum tgl_stage_kind kind)
{
    const struct tgl_program_use *uses =
        programs->has_glsl ? programs->glsl
                           : tgl_map_find(&programs->pipelines, programs->pipeline);
    if (!uses)
        return NULL;
    /* A later stage may undo or make up for whatever the vertex shader does. */
    for (unsigned i = TGL_STAGE_COUNT; kind == TGL_VERTEX_STAGE && i < TGL_GLSL_STAGES; i++) {
        if (uses[i].stage.present)
            return &uses[i];
    }
    return uses[kind].stage.present ? &uses[kind] : NULL;
}

const struct tgl_program_use *tgl_find_program(const struct tgl_context *context,
                                               enum tgl_stage_kind kind)
{
    static const struct tgl_program_use unknown = {
        .stage = {.present = true, .may_read = TGL_ALL_UNITS}};
    const struct tgl_programs *programs = &context->programs;
    const struct tgl_program_use *glsl =
        programs->has_glsl || programs->pipeline ? glsl_for(programs, kind) : NULL;
    TGL_EACH_BIT (i, glsl ? 0 : context->state.program_enables) {
        GLenum cap = switches[i].cap;
        if (switches[i].kind != kind)
            continue;
        if (cap == GL_VERTEX_PROGRAM_ARB || cap == GL_FRAGMENT_PROGRAM_ARB)
            return &programs->assembly[kind];
        return cap == GL_FRAGMENT_SHADER_ATI ? &programs->ati : &unknown;
    }
    return glsl;
}
