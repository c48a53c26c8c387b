#include "shadow/context.h"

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

void tgl_context_setup(const struct tgl_context *context, unsigned unit, struct tgl_setup *setup)
{
    setup->generated = context->state.enables[unit].generated;
    setup->texgen = context->state.units[unit].texgen;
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
