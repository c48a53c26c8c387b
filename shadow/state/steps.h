/* The steps that a call takes, whether it is executed at once or was put off. */
#ifndef TGL_SHADOW_STATE_STEPS_H
#define TGL_SHADOW_STATE_STEPS_H

#include "shadow/context.h"

#include <string.h>

static inline void tgl_push_top(struct tgl_matrix_stack *stack, struct tgl_origin here)
{
    stack->below[stack->pushed++] = stack->top;
    stack->pushed_at = here;
}

static inline void tgl_pop_top(struct tgl_matrix_stack *stack)
{
    stack->top = stack->below[--stack->pushed];
    stack->changes++;
}

static inline void tgl_count_matrix_calls(struct tgl_context *context,
                                          struct tgl_matrix_stack *stack, unsigned count)
{
    stack->used_in = context->frame + 1;
    context->matrices.calls += count;
}

void tgl_execute_placings(struct tgl_context *context, const struct tgl_placing *next,
                          const struct tgl_placing *end);

/* An eye plane is fixed in eye space by the modelview of this moment. */
TGL_INLINE void tgl_set_eye_plane(struct tgl_context *context, struct tgl_unit *unit,
                                  unsigned coord, const double given[4])
{
    const struct tgl_stacked_matrix *modelview = &context->matrices.modelview.top;
    const struct tgl_inverse *inverse = tgl_modelview_inverse(&context->matrices);
    memcpy(unit->given_eye_plane[coord], given, 4 * sizeof *given);
    tgl_transform_plane(given, &inverse->matrix, unit->texgen.plane[TGL_EYE_PLANE][coord]);
    if (context->watch.on)
        unit->eye_rounding[coord] =
            tgl_eye_plane_rounding(given, &modelview->matrix, inverse, modelview->rounding);
}

TGL_INLINE void tgl_set_plane(struct tgl_context *context, unsigned unit_number,
                              enum tgl_plane_kind kind, unsigned coord, const double values[4])
{
    struct tgl_unit *unit = &context->state.units[unit_number];
    if (kind == TGL_EYE_PLANE)
        tgl_set_eye_plane(context, unit, coord, values);
    else
        memcpy(unit->texgen.plane[kind][coord], values, 4 * sizeof *values);
    unit->plane_at[kind][coord] = tgl_here(context);
    context->workspace.new_planes |= tgl_plane_bit(unit_number, kind, coord);
    tgl_announce(context, &(struct tgl_change){.kind = TGL_PLANE_SET,
                                               .unit = (int)unit_number,
                                               .coord = coord,
                                               .operation = kind,
                                               .values = values});
}

#endif
