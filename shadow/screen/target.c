/* glViewport (4.6 section 13.6.1) and the framebuffer bindings (section 9.2). Their errors do not
 * bear on texgen, so between glBegin and glEnd they are ignored without a finding. */
#include "shadow/context.h"

#include <string.h>

void tgl_viewport_reach(const struct tgl_target_state *target, unsigned reach[2])
{
    for (unsigned axis = 0; axis < 2; axis++) {
        double end = target->viewport[axis] + target->viewport[axis + 2];
        reach[axis] = (unsigned)fmin(fmax(end, reach[axis]), UINT16_MAX);
    }
}

void tgl_on_viewport(struct tgl_context *context, const struct tgl_call *call)
{
    double box[TGL_MAX_VALUES];
    const void *array = tgl_pointer(call, TGL_ROLE_POINTER);
    bool is_empty = tgl_has(call, TGL_ROLE_COUNT) && tgl_int(call, TGL_ROLE_COUNT) < 1;
    /* Without a geometry shader, every draw goes through the first viewport. */
    if (context->immediate.inside || is_empty || tgl_int(call, TGL_ROLE_INDEX) != 0)
        return;
    if (array && context->lists.mode != GL_COMPILE)
        tgl_read_numbers(GL_FLOAT, array, 4, box);
    else if (tgl_read_values(call, box) != 4)
        return;
    if (tgl_all_finite(box, 4) && box[2] >= 0 && box[3] >= 0)
        memcpy(context->state.target.viewport, box, sizeof context->state.target.viewport);
}

void tgl_on_bind_framebuffer(struct tgl_context *context, const struct tgl_call *call)
{
    GLenum target = tgl_uint(call, TGL_ROLE_TARGET);
    if (context->immediate.inside)
        return;
    if (target == GL_FRAMEBUFFER || target == GL_DRAW_FRAMEBUFFER)
        context->state.target.draw_framebuffer = tgl_uint(call, TGL_ROLE_NAME);
    if (target == GL_FRAMEBUFFER || target == GL_READ_FRAMEBUFFER)
        context->state.target.read_framebuffer = tgl_uint(call, TGL_ROLE_NAME);
}

void tgl_on_delete_framebuffers(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_target_state *target = &context->state.target;
    const GLuint *names = context->immediate.inside ? NULL : tgl_pointer(call, TGL_ROLE_NAMES);
    for (int64_t i = 0; names && i < tgl_int(call, TGL_ROLE_COUNT); i++) {
        if (names[i] == target->draw_framebuffer)
            target->draw_framebuffer = 0;
        if (names[i] == target->read_framebuffer)
            target->read_framebuffer = 0;
    }
}
