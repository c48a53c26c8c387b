#include "shadow/context.h"

#include <string.h>

void tgl_state_init(struct tgl_state *state)
{
    *state = (struct tgl_state){.matrix_mode = GL_MODELVIEW, .render_mode = GL_RENDER};
    for (unsigned unit = 0; unit < TGL_MAX_UNITS; unit++) {
        struct tgl_texgen *texgen = &state->units[unit].texgen;
        for (unsigned coord = 0; coord < 4; coord++) {
            texgen->mode[coord] = GL_EYE_LINEAR;
            texgen->plane[TGL_OBJECT_PLANE][coord][coord] = coord < 2;
            texgen->plane[TGL_EYE_PLANE][coord][coord] = coord < 2;
        }
    }
}

/* OES_texture_cube_map has only the two modes for cube maps, and starts with one of them. */
void tgl_state_adapt_to_es1(struct tgl_context *context)
{
    context->limits.has_cube_modes = tgl_supports(context, TGL_WITH_CUBE_MAP);
    for (unsigned unit = 0; unit < TGL_MAX_UNITS; unit++) {
        for (unsigned coord = 0; coord < 3; coord++)
            context->state.units[unit].texgen.mode[coord] = GL_REFLECTION_MAP;
    }
}

void tgl_context_setup(const struct tgl_context *context, unsigned unit, struct tgl_setup *setup)
{
    setup->generated = context->state.enables[unit].generated;
    /* Whole, it is just long enough to be copied by a string instruction, which starts slowly. */
    const struct tgl_texgen *texgen = &context->state.units[unit].texgen;
    memcpy(setup->texgen.mode, texgen->mode, sizeof texgen->mode);
    for (unsigned kind = 0; kind < 2; kind++)
        memcpy(setup->texgen.plane[kind], texgen->plane[kind], sizeof texgen->plane[kind]);
    setup->modelview = context->matrices.modelview.top.matrix;
    setup->texture = context->matrices.texture[unit].top.matrix;
    setup->normalize = context->state.normalize;
    setup->rescale = context->state.rescale;
}

void tgl_on_render_mode(struct tgl_context *context, const struct tgl_call *call)
{
    GLenum mode = tgl_uint(call, TGL_ROLE_MODE);
    if (mode == GL_RENDER || mode == GL_SELECT || mode == GL_FEEDBACK)
        context->state.render_mode = mode;
}
