/* The calls that place an object: pushes, pops, turns and shifts of the modelview, and planes. One
 * that can raise no error and no finding is only written down, with no arithmetic. The shadow
 * executes them in order before it takes any other call, or ends a frame. */
#ifndef TGL_SHADOW_PUT_OFF_H
#define TGL_SHADOW_PUT_OFF_H

#include "shadow/context.h"

#include <string.h>

TGL_INLINE bool tgl_put_off_plane(const struct tgl_context *context, const union tgl_arg *args,
                                  struct tgl_placing *placing)
{
    const struct tgl_state *state = &context->state;
    GLenum coord = (GLenum)args[0].i - GL_S, kind = (GLenum)args[1].i - GL_OBJECT_PLANE;
    if (coord > 3 || kind > TGL_EYE_PLANE || !args[2].p || state->active_unit >= TGL_MAX_UNITS ||
        !(state->enables[state->active_unit].generated >> coord & 1))
        return false;
    placing->coord = (uint8_t)coord;
    placing->kind = (uint8_t)kind;
    /* Only a rigid modelview surely has an inverse. */
    return kind == TGL_OBJECT_PLANE ||
           (context->matrices.modelview.top.is_rigid && !context->put_off.pops_to_other_shape);
}

TGL_INLINE bool tgl_put_off_move(struct tgl_context *context, unsigned operation)
{
    const struct tgl_matrix_stack *stack = &context->matrices.modelview;
    struct tgl_put_off *put_off = &context->put_off;
    unsigned pushed = stack->pushed + (unsigned)put_off->pushes;
    if (context->state.matrix_mode != GL_MODELVIEW)
        return false;
    if (operation == TGL_MATRIX_PUSH) {
        if (pushed >= stack->capacity || pushed + 1 >= context->limits.modelview_depth)
            return false;
        put_off->pushes++;
    } else if (operation == TGL_MATRIX_POP) {
        if (!pushed)
            return false;
        if (put_off->pushes-- <= 0)
            put_off->pops_to_other_shape |= !stack->below[pushed - 1].is_rigid;
    }
    return true;
}

/* A shift gets a fourth number of zero. */
TGL_INLINE void tgl_put_off_numbers(const union tgl_arg *args, bool has_four,
                                    struct tgl_placing *placing)
{
    if (placing->has_doubles)
        memcpy(&placing->values,
               (double[]){args[0].d, args[1].d, args[2].d, has_four ? args[3].d : 0},
               sizeof(double[4]));
    else
        memcpy(&placing->values,
               &(tgl_vec4){args[0].f, args[1].f, args[2].f, has_four ? args[3].f : 0},
               sizeof(tgl_vec4));
}

/* For a call flagged `placing`, with its row's operand and type. False, with nothing done, if it
 * must be taken now. */
TGL_INLINE bool tgl_put_off(struct tgl_context *context, const struct tgl_call *call,
                            unsigned operation, GLenum type)
{
    struct tgl_put_off *put_off = &context->put_off;
    struct tgl_placing *placing = put_off->next;
    if (!TGL_LIKELY(placing != put_off->end)) {
        if (placing != put_off->first || !tgl_is_plain(context) || put_off->is_barred)
            return false;
        put_off->end = placing + TGL_MOST_PUT_OFF;
    }
    if (!TGL_LIKELY(operation == TGL_GIVE_PLANE ? tgl_put_off_plane(context, call->args, placing)
                                                : tgl_put_off_move(context, operation)))
        return false;
    put_off->next++;
    placing->site = call->site;
    placing->id = (uint16_t)call->id;
    placing->operation = (uint8_t)operation;
    placing->has_doubles = type == GL_DOUBLE;
    if (operation == TGL_GIVE_PLANE)
        memcpy(&placing->values, call->args[2].p,
               type == GL_DOUBLE ? sizeof(double[4]) : sizeof(float[4]));
    else if (operation < TGL_MATRIX_PUSH)
        tgl_put_off_numbers(call->args, operation == TGL_MATRIX_ROTATE, placing);
    return true;
}

#endif
