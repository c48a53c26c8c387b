/* The short way for the calls that place each object. */
#include "shadow/state/steps.h"

TGL_INLINE bool move_rigidly(struct tgl_matrix_stack *stack, const struct tgl_call *call,
                             bool turns)
{
    double values[TGL_MAX_VALUES];
    if (!tgl_read_enough(call, 3 + turns, values) || !tgl_all_finite(values, 3 + turns))
        return false;
    if (turns)
        tgl_matrix_rotate(&stack->top.matrix, values[0], values + 1);
    else
        tgl_matrix_translate(&stack->top.matrix, values);
    stack->changes++;
    return true;
}

bool tgl_move_quietly(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_matrix_stack *stack = &context->matrices.modelview;
    unsigned operation = tgl_info(call)->operand;
    if (!tgl_is_plain(context) || context->watch.on || context->matrices.wants_each_move ||
        context->state.matrix_mode != GL_MODELVIEW)
        return false;
    if (operation == TGL_MATRIX_PUSH) {
        if (stack->pushed >= stack->capacity ||
            stack->pushed + 1 >= context->limits.modelview_depth)
            return false;
        context->step = (struct tgl_step){call, context->outer.trace_call, 0};
        tgl_push_top(context, stack);
    } else if (operation == TGL_MATRIX_POP) {
        if (!stack->pushed)
            return false;
        tgl_pop_top(stack);
    } else if (operation == TGL_MATRIX_ROTATE ? !move_rigidly(stack, call, true)
                                              : !move_rigidly(stack, call, false)) {
        return false;
    }
    tgl_count_matrix_call(context, stack);
    context->matrices.unannounced = operation + 1;
    return true;
}

void tgl_announce_moves(struct tgl_context *context)
{
    struct tgl_change change = {.kind = TGL_MATRIX_CHANGED,
                                .unit = TGL_NO_UNIT,
                                .operation = context->matrices.unannounced - 1,
                                .stack = &context->matrices.modelview};
    context->matrices.unannounced = 0;
    tgl_announce(context, &change);
}
