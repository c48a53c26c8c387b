/* The steps on a matrix stack that matrices.c and moves.c both take. */
#ifndef TGL_SHADOW_STATE_STEPS_H
#define TGL_SHADOW_STATE_STEPS_H

#include "shadow/context.h"

static inline void tgl_push_top(struct tgl_context *context, struct tgl_matrix_stack *stack)
{
    stack->below[stack->pushed++] = stack->top;
    stack->pushed_at = tgl_here(context);
}

static inline void tgl_pop_top(struct tgl_matrix_stack *stack)
{
    stack->top = stack->below[--stack->pushed];
    stack->changes++;
}

static inline void tgl_count_matrix_call(struct tgl_context *context,
                                         struct tgl_matrix_stack *stack)
{
    stack->used_in = context->frame + 1;
    context->matrices.calls++;
}

#endif
