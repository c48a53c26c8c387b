/* Executes the calls that were put off. */
#include "shadow/state/steps.h"

TGL_INLINE void read_numbers(const struct tgl_placing *placing, double values[4])
{
    for (unsigned i = 0; i < 4 && !placing->has_doubles; i++)
        values[i] = placing->values.floats[i];
    if (!TGL_LIKELY(!placing->has_doubles))
        memcpy(values, placing->values.doubles, sizeof placing->values);
}

/* For a turn or a shift. False, with nothing done, if a number is not finite or is huge. */
TGL_INLINE bool move_rigidly(struct tgl_matrix *matrix, const struct tgl_placing *placing)
{
    double v[4];
    read_numbers(placing, v);
    if (!(fabs(v[0]) + fabs(v[2]) + (fabs(v[1]) + fabs(v[3])) <= FLT_MAX))
        return false;
    if (placing->operation == TGL_MATRIX_ROTATE)
        tgl_matrix_rotate(matrix, v[0], v + 1);
    else
        tgl_matrix_translate(matrix, v);
    return true;
}

TGL_INLINE bool move_unheard(struct tgl_context *context, const struct tgl_placing *placing)
{
    struct tgl_matrix_stack *stack = &context->matrices.modelview;
    if (placing->operation == TGL_MATRIX_PUSH)
        tgl_push_top(stack, tgl_here_by(context, placing->site, placing->id));
    else if (placing->operation == TGL_MATRIX_POP)
        tgl_pop_top(stack);
    else if (move_rigidly(&stack->top.matrix, placing))
        stack->changes++;
    else
        return false;
    return true;
}

static TGL_APART void move_aloud(struct tgl_context *context, const struct tgl_placing *placing)
{
    union tgl_arg args[4] = {{0}};
    for (unsigned i = 0; i < 4; i++) {
        if (placing->has_doubles)
            args[i].d = placing->values.doubles[i];
        else
            args[i].f = placing->values.floats[i];
    }
    const struct tgl_call call = {placing->id, args, placing->site};
    context->step.call = &call;
    tgl_on_matrix(context, &call);
}

TGL_INLINE void give_plane(struct tgl_context *context, const struct tgl_placing *placing)
{
    double values[4];
    read_numbers(placing, values);
    const struct tgl_call call = {placing->id, NULL, placing->site};
    context->step.call = &call;
    tgl_set_plane(context, context->state.active_unit, placing->kind, placing->coord, values);
}

/* Takes the moves up to the next call that listeners must hear of, and gives that call. */
TGL_INLINE const struct tgl_placing *move_quietly(struct tgl_context *context,
                                                  const struct tgl_placing *first,
                                                  const struct tgl_placing *end)
{
    struct tgl_matrices *matrices = &context->matrices;
    const struct tgl_placing *next = first;
    if (matrices->wants_each_move | context->watch.on)
        return first;
    while (next < end && next->operation != TGL_GIVE_PLANE && move_unheard(context, next))
        next++;
    if (next == first)
        return first;
    tgl_count_matrix_calls(context, &matrices->modelview, (unsigned)(next - first));
    tgl_announce(context, &(struct tgl_change){.kind = TGL_MATRIX_CHANGED,
                                               .unit = TGL_NO_UNIT,
                                               .operation = next[-1].operation,
                                               .stack = &matrices->modelview});
    return next;
}

void tgl_execute_placings(struct tgl_context *context, const struct tgl_placing *next,
                          const struct tgl_placing *end)
{
    context->step.trace_call = context->outer.trace_call;
    context->step.list = 0;
    while (next < end && (next = move_quietly(context, next, end)) < end) {
        if (next->operation == TGL_GIVE_PLANE)
            give_plane(context, next++);
        else
            move_aloud(context, next++);
    }
    context->step.call = NULL;
}

void tgl_execute_put_off(struct tgl_context *context)
{
    struct tgl_put_off *put_off = &context->put_off;
    if (context->repeats.is_owed)
        tgl_execute_last_repeat(context);
    tgl_execute_placings(context, put_off->first, put_off->next);
    put_off->next = put_off->first;
    put_off->pushes = 0;
    put_off->pops_to_other_shape = false;
}
