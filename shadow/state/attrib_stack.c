/* glPushAttrib, glPopAttrib and glXCopyContext (2.1 section 6.1.15 and the state tables). */
#include "shadow/context.h"
#include "shadow/support/grow.h"

#include <string.h>

static void copy_groups(struct tgl_state *to, const struct tgl_state *from, GLbitfield mask)
{
    if (mask & (GL_ENABLE_BIT | GL_TEXTURE_BIT)) {
        memcpy(to->enables, from->enables, sizeof to->enables);
        to->generating_units = from->generating_units;
        to->textured_units = from->textured_units;
    }
    if (mask & GL_TEXTURE_BIT) {
        memcpy(to->units, from->units, sizeof to->units);
        to->active_unit = from->active_unit;
        to->unit_chosen = from->unit_chosen;
    }
    if (mask & (GL_ENABLE_BIT | GL_TRANSFORM_BIT)) {
        to->normalize = from->normalize;
        to->rescale = from->rescale;
        to->normalize_at = from->normalize_at;
        to->rescale_at = from->rescale_at;
        to->blending = from->blending;
    }
    if (mask & GL_ENABLE_BIT) {
        to->program_enables = from->program_enables;
        to->eval.enables = from->eval.enables;
    }
    if (mask & GL_EVAL_BIT)
        to->eval = from->eval;
    if (mask & GL_TRANSFORM_BIT) {
        to->matrix_mode = from->matrix_mode;
        to->matrix_mode_at = from->matrix_mode_at;
    }
    if (mask & GL_VIEWPORT_BIT)
        memcpy(to->target.viewport, from->target.viewport, sizeof to->target.viewport);
    if (mask & GL_LIST_BIT)
        to->list_base = from->list_base;
}

void tgl_context_copy(struct tgl_context *to, const struct tgl_context *from, GLbitfield mask)
{
    tgl_end_era(to);
    copy_groups(&to->state, &from->state, mask);
    if (mask & GL_TEXTURE_BIT)
        tgl_textures_copy(to, from);
    if (mask & GL_CURRENT_BIT) {
        memcpy(to->immediate.current, from->immediate.current, sizeof to->immediate.current);
        memcpy(to->immediate.coords_given_at, from->immediate.coords_given_at,
               sizeof to->immediate.coords_given_at);
        to->immediate.indeterminate = from->immediate.indeterminate;
    }
}

void tgl_on_push_attrib(struct tgl_context *context, const struct tgl_call *call)
{
    struct tgl_attrib_stack *stack = &context->attrib_stack;
    if (stack->depth >= context->limits.attrib_depth) {
        tgl_reject(context, TGL_RULE_ATTRIB_STACK, TGL_NO_UNIT, GL_STACK_OVERFLOW,
                   "the attribute stack is full at %u entries, so nothing is saved", stack->depth);
        return;
    }
    if (!TGL_MAKE_ROOM(context, stack->frames, stack->capacity, stack->depth + 1))
        return;
    struct tgl_attrib_frame *frame = &stack->frames[stack->depth++];
    frame->mask = tgl_uint(call, TGL_ROLE_MASK);
    frame->pushed_at = tgl_here(context);
    for (unsigned unit = 0; unit < TGL_MAX_UNITS; unit++)
        frame->generated[unit] = context->state.enables[unit].generated;
    copy_groups(&frame->state, &context->state, frame->mask);
    if (frame->mask & GL_TEXTURE_BIT)
        frame->textures_mark = tgl_textures_save(context);
    if (frame->mask & GL_CURRENT_BIT) {
        memcpy(frame->current, context->immediate.current, sizeof frame->current);
        memcpy(frame->coords_given_at, context->immediate.coords_given_at,
               sizeof frame->coords_given_at);
        frame->indeterminate = context->immediate.indeterminate;
    }
}

void tgl_on_pop_attrib(struct tgl_context *context, const struct tgl_call *call)
{
    (void)call;
    struct tgl_attrib_stack *stack = &context->attrib_stack;
    if (stack->depth == 0) {
        tgl_reject(context, TGL_RULE_ATTRIB_STACK, TGL_NO_UNIT, GL_STACK_UNDERFLOW,
                   "nothing was pushed on the attribute stack, so nothing is restored");
        return;
    }
    const struct tgl_attrib_frame *frame = &stack->frames[--stack->depth];
    copy_groups(&context->state, &frame->state, frame->mask);
    if (frame->mask & GL_TEXTURE_BIT)
        tgl_textures_restore(context, frame->textures_mark);
    if (frame->mask & GL_CURRENT_BIT) {
        memcpy(context->immediate.current, frame->current, sizeof frame->current);
        memcpy(context->immediate.coords_given_at, frame->coords_given_at,
               sizeof frame->coords_given_at);
        context->immediate.indeterminate = frame->indeterminate;
    }
    tgl_announce(context, &(struct tgl_change){
                              .kind = TGL_ATTRIBS_POPPED, .unit = TGL_NO_UNIT, .frame = frame});
}
